package dev.previewnvim.preview.format.markdown.include;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.format.markdown.html.Headings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Says which lines of a file are included.
 *
 * @param region the name of a region between two marker comments, or empty for the whole file
 * @param ranges line ranges within the region, each {@code first:last} counted from 1, or none for
 *     all lines
 */
record Selection(String region, List<String> ranges) {
  static final Selection ALL = new Selection("", List.of());

  private static final String START =
      "ANCHOR:\\s*+|#?[Rr]egion\\s++|8<-++\\s*+\\[\\s*+start\\s*+:\\s*+";
  private static final Pattern OPENS = Pattern.compile("(?:" + START + ")([\\w*-]++)");
  private static final Pattern CLOSES =
      Pattern.compile(
          "(?:ANCHOR_END:\\s*+|8<-++\\s*+\\[\\s*+end\\s*+:\\s*+)([\\w-]++)|#\\s?[Ee]nd\\s?[Rr]egion\\b\\s*+([\\w*][\\w*-]*+)?");
  private static final Pattern MARKER =
      Pattern.compile(
          "ANCHOR(?:_END)?:\\s*+[\\w-]|(?<![;-])-++8<-++\\s*+\\[\\s*+(?:start|end)\\s*+:");
  private static final Pattern HEADING = Pattern.compile("(#{1,6}+) (.*)");

  /**
   * Parses what follows the colon after a file's name in MkDocs and mdBook: a region, or line
   * ranges.
   */
  static Selection afterColon(String written) {
    return written.matches("[\\d:,-]*+")
        ? new Selection("", Splitter.on(',').omitEmptyStrings().splitToList(written))
        : new Selection(written, List.of());
  }

  /**
   * Returns the numbers of the selected lines, counted from 0, or empty if the region is not found.
   */
  Optional<List<Integer>> in(List<String> lines, boolean singleIsOneLine) {
    Optional<List<Integer>> part =
        region.isEmpty()
            ? Optional.of(IntStream.range(0, lines.size()).boxed().toList())
            : region(lines).or(() -> section(lines));
    return part.map(
            all ->
                ranges.isEmpty()
                    ? all
                    : ranges.stream()
                        .flatMap(range -> slice(all, range, singleIsOneLine).stream())
                        .toList())
        .map(all -> all.stream().filter(line -> !MARKER.matcher(lines.get(line)).find()).toList());
  }

  private static List<Integer> slice(List<Integer> all, String range, boolean singleIsOneLine) {
    List<String> ends = Splitter.on(':').splitToList(range);
    int first = number(ends.get(0), 1, all.size());
    int last =
        ends.size() == 1 && singleIsOneLine
            ? first
            : number(ends.size() > 1 ? ends.get(1) : "", all.size(), all.size());
    int from = Math.min(Math.max(first - 1, 0), all.size());
    return all.subList(from, Math.max(from, Math.min(last, all.size())));
  }

  /**
   * Parses a line number, with {@code fallback} as the default. A negative number counts from the
   * end.
   */
  private static int number(String written, int fallback, int size) {
    int number = requireNonNullElse(Ints.tryParse(written), fallback);
    return number < 0 ? size + number + 1 : number;
  }

  private Optional<List<Integer>> region(List<String> lines) {
    List<Integer> kept = null;
    int depth = 0;
    for (int line = 0; line < lines.size(); line++) {
      Matcher closes = CLOSES.matcher(lines.get(line));
      Matcher opens = OPENS.matcher(lines.get(line));
      if (kept != null && closes.find()) {
        String name = closes.group(1) != null ? closes.group(1) : closes.group(2);
        if (region.equals(name) || (name == null && depth == 0)) {
          break;
        }
        depth--;
      } else if (kept == null) {
        kept =
            !closes.find() && opens.find() && opens.group(1).equals(region)
                ? new ArrayList<>()
                : null;
      } else if (lines.get(line).matches("\\W*#\\s?[Rr]egion\\b.*")) {
        depth++;
      } else {
        kept.add(line);
      }
    }
    return Optional.ofNullable(kept);
  }

  /** Returns the lines below the heading that the region names, which VitePress also accepts. */
  private Optional<List<Integer>> section(List<String> lines) {
    List<Integer> kept = new ArrayList<>();
    int level = 0;
    for (int line = 0; line < lines.size(); line++) {
      Matcher heading = HEADING.matcher(lines.get(line));
      if (heading.matches() && heading.group(1).length() <= level) {
        break;
      } else if (level > 0) {
        kept.add(line);
      } else if (heading.matches()
          && (heading.group(2).contains("{#" + region + "}")
              || Headings.letters(heading.group(2)).equals(Headings.letters(region)))) {
        level = heading.group(1).length();
      }
    }
    return level == 0 ? Optional.empty() : Optional.of(kept);
  }
}

package dev.previewnvim.preview.format.sourcecode;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds diagrams in any text: in code fences, in Org and AsciiDoc blocks, and between PlantUML's
 * own start and end marks. A diagram may be inside a comment.
 */
final class DiagramSearch {
  /** Matches the prefix of a comment line in any of the common programming languages. */
  private static final Pattern COMMENT_PREFIX =
      Pattern.compile("[ \\t]*+(?://[/!]?|/\\*++!?|\\*|#++[|']?|--[-|]?(?!-)|;++|%++|!|'|\"|>)?");

  private static final Pattern OPENING =
      Pattern.compile(
          "(?i)^([^\\p{L}\\p{N}]{0,80}?)(?:(`{3,}+|~{3,}+)[ {.]*+(\\w++)|#\\+begin_src ++(\\w++)|\\[(?:source, *+)?(\\w++)(?:,.*)?] *+$|@start([a-z]++))");

  /**
   * A diagram, with the lines of its opening and closing marks. The line in {@code source} counts
   * from the top of the text.
   */
  record Found(int first, int last, Diagrams.Source source) {}

  private DiagramSearch() {}

  static List<Found> all(List<String> lines) {
    List<Found> found = new ArrayList<>();
    for (int line = 0; line < lines.size(); line++) {
      Matcher opening = OPENING.matcher(lines.get(line));
      Optional<Found> next =
          CharMatcher.anyOf("`~+[@").matchesAnyOf(lines.get(line)) && opening.find()
              ? read(lines, line, opening)
              : Optional.empty();
      if (next.isPresent()) {
        found.add(next.get());
        line = next.get().last();
      }
    }
    return found;
  }

  private static Optional<Found> read(List<String> lines, int first, Matcher opening) {
    String prefix = commentPrefixOf(opening.group(1));
    if (opening.group(6) != null) {
      int last = closing(lines, first + 1, prefix, "@end");
      return last < 0
          ? Optional.empty()
          : Optional.of(
              new Found(
                  first,
                  last,
                  new Diagrams.Source(
                      DiagramKind.PLANTUML,
                      "@start" + opening.group(6) + "\n" + text(lines, first + 1, last + 1, prefix),
                      first)));
    }
    String language =
        Stream.of(3, 4, 5).map(opening::group).filter(Objects::nonNull).findFirst().orElse("");
    Optional<DiagramKind> kind = DiagramKind.named(Ascii.toLowerCase(language));
    int start = first + 1;
    String closer = opening.group(2) != null ? opening.group(2) : "#+end_src";
    if (opening.group(5) != null) {
      closer = start < lines.size() ? stripPrefix(prefix, lines.get(start++)).strip() : "";
      kind = closer.matches("-{4,}|\\.{4,}|--") ? kind : Optional.empty();
    }
    int last = kind.isEmpty() ? -1 : closing(lines, start, prefix, closer);
    return last < 0
        ? Optional.empty()
        : Optional.of(
            new Found(
                first,
                last,
                new Diagrams.Source(kind.orElseThrow(), text(lines, start, last, prefix), start)));
  }

  /** Returns the selected lines as one diagram, if their first words reveal its language. */
  static Optional<Diagrams.Source> selected(List<String> lines, int first, int last) {
    String top =
        lines.subList(first, last + 1).stream()
            .filter(line -> !line.isBlank())
            .findFirst()
            .orElse("");
    String prefix = commentPrefixOf(top);
    boolean isComment =
        lines.subList(first, last + 1).stream()
            .allMatch(line -> line.isBlank() || line.strip().startsWith(prefix));
    String text = text(lines, first, last + 1, isComment ? prefix : "");
    return DiagramKind.of(text).map(kind -> new Diagrams.Source(kind, text, first));
  }

  private static String commentPrefixOf(String start) {
    Matcher prefix = COMMENT_PREFIX.matcher(start);
    String mark =
        prefix.lookingAt() && !start.strip().startsWith("\"\"\"") ? prefix.group().strip() : "";
    return mark.startsWith("/*") ? "*" : mark;
  }

  private static int closing(List<String> lines, int from, String prefix, String closer) {
    for (int line = from; line < lines.size(); line++) {
      String words = Ascii.toLowerCase(stripPrefix(prefix, lines.get(line)).strip());
      // The closing delimiter of an AsciiDoc block, such as ----, must match the whole line, since
      // an arrow in the diagram may start with the same characters.
      if (CharMatcher.anyOf("-.").matchesAllOf(closer)
          ? words.equals(closer)
          : words.startsWith(closer)) {
        return line;
      }
    }
    return -1;
  }

  private static String stripPrefix(String prefix, String line) {
    return !prefix.isEmpty() && line.stripLeading().startsWith(prefix)
        ? line.stripLeading().substring(prefix.length())
        : line;
  }

  private static String text(List<String> lines, int from, int to, String prefix) {
    return lines.subList(from, to).stream()
            .map(line -> stripPrefix(prefix, line))
            .collect(Collectors.joining("\n"))
            .stripIndent()
        + "\n";
  }
}

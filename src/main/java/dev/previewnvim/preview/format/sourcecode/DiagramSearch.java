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
 * Finds diagrams in any text: in fences, in the blocks of Org and AsciiDoc, and between PlantUML's
 * own marks. Each may stand in a comment.
 */
final class DiagramSearch {
  /** What starts a line of a comment in one language or another. */
  private static final Pattern LEADER =
      Pattern.compile("[ \\t]*+(?://[/!]?|/\\*++!?|\\*|#++[|']?|--[-|]?(?!-)|;++|%++|!|'|\"|>)?");

  private static final Pattern OPENING =
      Pattern.compile(
          "(?i)^([^\\p{L}\\p{N}]{0,80}?)(?:(`{3,}+|~{3,}+)[ {.]*+(\\w++)|#\\+begin_src ++(\\w++)|\\[(?:source, *+)?(\\w++)(?:,.*)?] *+$|@start([a-z]++))");

  /** The lines from its opening mark to its closing one. The source's line counts from the top. */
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
    String leader = leaderOf(opening.group(1));
    if (opening.group(6) != null) {
      int last = closing(lines, first + 1, leader, "@end");
      return last < 0
          ? Optional.empty()
          : Optional.of(
              new Found(
                  first,
                  last,
                  new Diagrams.Source(
                      DiagramKind.PLANTUML,
                      "@start" + opening.group(6) + "\n" + text(lines, first + 1, last + 1, leader),
                      first)));
    }
    String language =
        Stream.of(3, 4, 5).map(opening::group).filter(Objects::nonNull).findFirst().orElse("");
    Optional<DiagramKind> kind = DiagramKind.named(Ascii.toLowerCase(language));
    int start = first + 1;
    String closer = opening.group(2) != null ? opening.group(2) : "#+end_src";
    if (opening.group(5) != null) {
      closer = start < lines.size() ? without(leader, lines.get(start++)).strip() : "";
      kind = closer.matches("-{4,}|\\.{4,}|--") ? kind : Optional.empty();
    }
    int last = kind.isEmpty() ? -1 : closing(lines, start, leader, closer);
    return last < 0
        ? Optional.empty()
        : Optional.of(
            new Found(
                first,
                last,
                new Diagrams.Source(kind.orElseThrow(), text(lines, start, last, leader), start)));
  }

  /** The lines as one diagram, whose language shows in its first words. */
  static Optional<Diagrams.Source> selected(List<String> lines, int first, int last) {
    String top =
        lines.subList(first, last + 1).stream()
            .filter(line -> !line.isBlank())
            .findFirst()
            .orElse("");
    String leader = leaderOf(top);
    boolean isComment =
        lines.subList(first, last + 1).stream()
            .allMatch(line -> line.isBlank() || line.strip().startsWith(leader));
    String text = text(lines, first, last + 1, isComment ? leader : "");
    return DiagramKind.of(text).map(kind -> new Diagrams.Source(kind, text, first));
  }

  private static String leaderOf(String start) {
    Matcher leader = LEADER.matcher(start);
    String mark =
        leader.lookingAt() && !start.strip().startsWith("\"\"\"") ? leader.group().strip() : "";
    return mark.startsWith("/*") ? "*" : mark;
  }

  private static int closing(List<String> lines, int from, String leader, String closer) {
    for (int line = from; line < lines.size(); line++) {
      String words = Ascii.toLowerCase(without(leader, lines.get(line)).strip());
      // An arrow may start like the line that ends an AsciiDoc block.
      if (CharMatcher.anyOf("-.").matchesAllOf(closer)
          ? words.equals(closer)
          : words.startsWith(closer)) {
        return line;
      }
    }
    return -1;
  }

  private static String without(String leader, String line) {
    return !leader.isEmpty() && line.stripLeading().startsWith(leader)
        ? line.stripLeading().substring(leader.length())
        : line;
  }

  private static String text(List<String> lines, int from, int to, String leader) {
    return lines.subList(from, to).stream()
            .map(line -> without(leader, line))
            .collect(Collectors.joining("\n"))
            .stripIndent()
        + "\n";
  }
}

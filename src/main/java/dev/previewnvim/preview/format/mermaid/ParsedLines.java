package dev.previewnvim.preview.format.mermaid;

import dev.previewnvim.preview.source.SourceText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Maps the line numbers in Mermaid's errors to source lines, since Mermaid numbers only the lines
 * that reach its parser. It first removes, in this order: front matter, directives, comments with
 * the blank lines above them, blank lines at the start, and in a flowchart the blank lines after a
 * closing brace.
 */
final class ParsedLines {
  private static final Pattern FLOWCHART = Pattern.compile("^\\s*+(?:flowchart|graph)\\b");

  /** A source line's number, and its text after directives are removed. */
  private record Line(int number, String text) {}

  private final List<Line> lines = new ArrayList<>();

  ParsedLines(SourceText source) {
    for (Line line : withoutDirectives(source, frontMatterEnd(source) + 1)) {
      String text = line.text().stripLeading();
      if (text.startsWith("%%") && text.length() > 2) {
        dropTrailingBlanks();
      } else if (!text.isEmpty() || (!lines.isEmpty() && !followsBrace())) {
        lines.add(line);
      }
    }
    dropTrailingBlanks();
  }

  /**
   * Converts Mermaid's line number (from 1) to a source line (from 0). A number past the end gives
   * the last line with text.
   */
  int sourceLine(int parsed) {
    return lines.isEmpty()
        ? 0
        : lines.get(Math.min(Math.max(parsed, 1), lines.size()) - 1).number();
  }

  private static int frontMatterEnd(SourceText source) {
    String fence = source.line(0).stripTrailing();
    if (fence.stripLeading().equals("---")) {
      for (int line = 2; line < source.lines().size(); line++) {
        if (source.line(line).stripTrailing().equals(fence)) {
          return line;
        }
      }
    }
    return -1;
  }

  /** Returns the lines without directives. A directive that spans lines joins them into one. */
  private static List<Line> withoutDirectives(SourceText source, int first) {
    List<Line> kept = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    boolean inside = false;
    for (int number = first; number < source.lines().size(); number++) {
      String line = source.line(number);
      for (int at = 0; at < line.length(); ) {
        if (line.startsWith(inside ? "}%%" : "%%{", at)) {
          inside = !inside;
          at += 3;
        } else {
          text.append(line, at, inside ? at : at + 1);
          at++;
        }
      }
      if (!inside) {
        kept.add(new Line(number, text.toString()));
        text.setLength(0);
      }
    }
    return kept;
  }

  private void dropTrailingBlanks() {
    while (!lines.isEmpty() && lines.get(lines.size() - 1).text().isBlank()) {
      lines.remove(lines.size() - 1);
    }
  }

  private boolean followsBrace() {
    return lines.get(lines.size() - 1).text().stripTrailing().endsWith("}")
        && FLOWCHART.matcher(lines.get(0).text()).lookingAt();
  }
}

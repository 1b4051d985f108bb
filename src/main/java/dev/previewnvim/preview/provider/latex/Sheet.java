package dev.previewnvim.preview.provider.latex;

import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.problem.Severity;
import dev.previewnvim.preview.text.SourceText;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of the user's files, in which to find the words that a message is about. */
final class Sheet {
  private final Path file;
  private final SourceText text;
  private final String code;
  private final int[] lineStarts;

  /** Takes the text again as {@code code}, with spaces where nothing is to be found. */
  Sheet(Path file, SourceText text, String code) {
    this.file = file;
    this.text = text;
    this.code = code;
    this.lineStarts = new int[text.lines().size()];
    for (int line = 1; line < lineStarts.length; line++) {
      lineStarts[line] = lineStarts[line - 1] + text.line(line - 1).length() + 1;
    }
  }

  Path file() {
    return file;
  }

  /** A whole line, counted from 0. */
  Span line(int line) {
    return new Span(
        file, Math.max(0, Math.min(line, lineStarts.length - 1)), Problem.UNKNOWN, Problem.UNKNOWN);
  }

  Span span(int start, int end) {
    int found = Arrays.binarySearch(lineStarts, start);
    int line = found >= 0 ? found : -found - 2;
    return new Span(
        file,
        line,
        text.columnOfChar(line, start - lineStarts[line]),
        text.columnOfChar(line, end - lineStarts[line]));
  }

  /** The first match: its first group if it has one. */
  Optional<Span> first(Pattern pattern) {
    Matcher match = pattern.matcher(code);
    return match.find() ? Optional.of(spanOf(match)) : Optional.empty();
  }

  /** The last match that ends by that offset, within so many lines above it. */
  Optional<Span> last(Pattern pattern, int offset, int lines) {
    int end = Math.min(offset, code.length());
    int first = Math.max(0, span(end, end).line() - lines);
    Matcher match = pattern.matcher(code).region(lineStarts[first], end).useTransparentBounds(true);
    return match.results().reduce((earlier, later) -> later).map(this::spanOf);
  }

  /** The first group of the first match that has one, from a line up to an offset. */
  Optional<Span> firstGroup(Pattern pattern, int line, int end) {
    return pattern
        .matcher(code)
        .region(lineStarts[line], Math.min(end, code.length()))
        .results()
        .filter(match -> match.group(1) != null)
        .findFirst()
        .map(this::spanOf);
  }

  boolean isBlank(int line) {
    return text.line(line).isBlank();
  }

  /** The number of matches in a line. */
  long count(Pattern pattern, int line) {
    if (line >= lineStarts.length) {
      return 0;
    }
    int start = lineStarts[line];
    return pattern.matcher(code).region(start, start + text.line(line).length()).results().count();
  }

  private Span spanOf(MatchResult match) {
    int group = Math.min(match.groupCount(), 1);
    return span(match.start(group), match.end(group));
  }

  /**
   * The offset at which TeX stood in a line, given what it shows as read of it. The line's end if
   * that does not match, as when it shows a character in another form.
   */
  int reached(int line, String read) {
    int at = line(line).line();
    String content = text.line(at);
    String shown = read.startsWith("...") ? read.substring(3) : read;
    // A cut may fall inside a character.
    String tail = shown.substring(shown.length() < read.length() ? Math.min(3, shown.length()) : 0);
    int index = tail.isEmpty() ? -1 : content.indexOf(tail);
    return lineStarts[at] + (index < 0 ? content.length() : index + tail.length());
  }

  /** The spans of a file, as a problem's. */
  record Span(Path file, int line, int start, int end) {
    Problem problem(Severity severity, String message) {
      return new Problem(file, line, start, line, end, severity, message, "");
    }
  }
}

package dev.previewnvim.preview.format.latex.problems;

import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of the user's files, in which to find the words that a message is about. */
final class TexSource {
  private final Path file;
  private final SourceText text;
  private final String code;

  /** Takes the text again as {@code code}, with spaces where nothing is to be found. */
  TexSource(Path file, SourceText text, String code) {
    this.file = file;
    this.text = text;
    this.code = code;
  }

  Path file() {
    return file;
  }

  /** A whole line, counted from 0. */
  Span line(int line) {
    return Span.line(file, Math.min(line, text.lines().size() - 1));
  }

  /** The range between two offsets, as far as it lies on its first line. */
  Span span(int start, int end) {
    int line = text.lineAt(start);
    return Span.between(
        file, text, start, Math.min(end, text.startOf(line) + text.line(line).length()));
  }

  /** The first match: its first group if it has one. */
  Optional<Span> first(Pattern pattern) {
    Matcher match = pattern.matcher(code);
    return match.find() ? Optional.of(spanOf(match)) : Optional.empty();
  }

  /** The last match that ends by that offset, within so many lines above it. */
  Optional<Span> last(Pattern pattern, int offset, int lines) {
    int end = Math.min(offset, code.length());
    int first = Math.max(0, text.lineAt(end) - lines);
    Matcher match =
        pattern.matcher(code).region(text.startOf(first), end).useTransparentBounds(true);
    return match.results().reduce((earlier, later) -> later).map(this::spanOf);
  }

  /** The first group of the first match that has one, from a line up to an offset. */
  Optional<Span> firstGroup(Pattern pattern, int line, int end) {
    return pattern
        .matcher(code)
        .region(text.startOf(line), Math.min(end, code.length()))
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
    if (line >= text.lines().size()) {
      return 0;
    }
    int start = text.startOf(line);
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
    return text.startOf(at) + (index < 0 ? content.length() : index + tail.length());
  }
}

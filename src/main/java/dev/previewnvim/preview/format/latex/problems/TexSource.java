package dev.previewnvim.preview.format.latex.problems;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Span;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of the user's files, in which to find the words that a message is about. Its methods take
 * lines as TeX counts them, from 0: a lone CR ends one too.
 */
final class TexSource {
  private final Path file;
  private final SourceText text;
  private final String code;
  private final Supplier<int[]> starts = Suppliers.memoize(this::findStarts);

  /** Takes the text again as {@code code}, with spaces where nothing is to be found. */
  TexSource(Path file, SourceText text, String code) {
    this.file = file;
    this.text = text;
    this.code = code;
  }

  Path file() {
    return file;
  }

  String code() {
    return code;
  }

  private int[] findStarts() {
    String all = text.text();
    IntStream.Builder found = IntStream.builder().add(0);
    for (int at = 0; at < all.length() - 1; at++) {
      if (all.charAt(at) == '\n' || all.charAt(at) == '\r') {
        found.add(at + 1);
      }
    }
    return found.build().toArray();
  }

  /** The offset of the line, or else of the nearest that there is. */
  int startOf(int line) {
    return starts.get()[Ints.constrainToRange(line, 0, starts.get().length - 1)];
  }

  private int endOf(int line) {
    int end = CharMatcher.anyOf("\r\n").indexIn(text.text(), startOf(line));
    return end < 0 ? text.text().length() : end;
  }

  private String textOf(int line) {
    return text.text().substring(startOf(line), endOf(line));
  }

  /** The line on which a span of this file starts. */
  int lineOf(Span span) {
    int offset = text.startOf(span.line()) + text.charOfColumn(span.line(), span.column());
    int found = Arrays.binarySearch(starts.get(), offset);
    return found >= 0 ? found : -found - 2;
  }

  /** A whole line. */
  Span line(int line) {
    int shown = text.lineAt(startOf(line));
    return text.line(shown).indexOf('\r') < 0
        ? Span.line(file, shown)
        : span(startOf(line), endOf(line));
  }

  /** The range between two offsets, as far as it lies on its first line. */
  Span span(int start, int end) {
    int line = text.lineAt(start);
    return Span.between(
        file, text, start, Math.min(end, text.startOf(line) + text.line(line).length()));
  }

  /** The first match: its first group if it has one. */
  Optional<Span> first(Pattern pattern) {
    return every(pattern).findFirst();
  }

  Stream<Span> every(Pattern pattern) {
    return pattern.matcher(code).results().map(this::spanOf);
  }

  /** The last match that ends by that offset, within so many lines above it. */
  Optional<Span> last(Pattern pattern, int offset, int lines) {
    int end = Math.min(offset, code.length());
    int start = startOf(lineOf(span(end, end)) - lines);
    Matcher match = pattern.matcher(code).region(start, end).useTransparentBounds(true);
    return match.results().reduce((earlier, later) -> later).map(this::spanOf);
  }

  /** The first group of the first match that has one, from a line up to an offset. */
  Optional<Span> firstGroup(Pattern pattern, int line, int end) {
    return pattern
        .matcher(code)
        .region(startOf(line), Math.min(end, code.length()))
        .results()
        .filter(match -> match.group(1) != null)
        .findFirst()
        .map(this::spanOf);
  }

  boolean isBlank(int line) {
    return textOf(line).isBlank();
  }

  /** The number of matches in a line. */
  long count(Pattern pattern, int line) {
    return line >= starts.get().length
        ? 0
        : pattern.matcher(code).region(startOf(line), endOf(line)).results().count();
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
    String content = textOf(line);
    String shown = read.startsWith("...") ? read.substring(3) : read;
    // A cut may fall inside a character.
    String tail = shown.substring(shown.length() < read.length() ? Math.min(3, shown.length()) : 0);
    int index = tail.isEmpty() ? -1 : content.indexOf(tail);
    return startOf(line) + (index < 0 ? content.length() : index + tail.length());
  }
}

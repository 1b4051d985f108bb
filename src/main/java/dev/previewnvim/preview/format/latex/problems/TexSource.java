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
 * One of the user's files, which can be searched for the text that a message is about. Its methods
 * count lines from 0 and split them as TeX does, so a lone CR also ends a line.
 */
final class TexSource {
  private final Path file;
  private final SourceText text;
  private final String code;
  private final Supplier<int[]> lineStarts = Suppliers.memoize(this::findStarts);

  /**
   * Creates a searchable source.
   *
   * @param code the same as {@code text}, with spaces in place of the parts that searches must skip
   */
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

  /**
   * Returns the offset at which {@code line} starts. A line out of range counts as the first or the
   * last.
   */
  int startOf(int line) {
    return lineStarts.get()[Ints.constrainToRange(line, 0, lineStarts.get().length - 1)];
  }

  private int endOf(int line) {
    int end = CharMatcher.anyOf("\r\n").indexIn(text.text(), startOf(line));
    return end < 0 ? text.text().length() : end;
  }

  private String textOf(int line) {
    return text.text().substring(startOf(line), endOf(line));
  }

  /** Returns the line, as TeX counts, on which {@code span} starts. */
  int lineOf(Span span) {
    int offset = span.startIn(text);
    int found = Arrays.binarySearch(lineStarts.get(), offset);
    return found >= 0 ? found : -found - 2;
  }

  /** Returns the span of the whole of {@code line}. */
  Span line(int line) {
    int shown = text.lineAt(startOf(line));
    return text.line(shown).indexOf('\r') < 0
        ? Span.line(file, shown)
        : span(startOf(line), endOf(line));
  }

  /** Returns the span from {@code start} to {@code end}, cut off at the end of its first line. */
  Span span(int start, int end) {
    int line = text.lineAt(start);
    return Span.between(
        file, text, start, Math.min(end, text.startOf(line) + text.line(line).length()));
  }

  /**
   * Returns the first match of {@code pattern}, or that match's first group if the pattern has one.
   */
  Optional<Span> first(Pattern pattern) {
    return every(pattern).findFirst();
  }

  Stream<Span> every(Pattern pattern) {
    return pattern.matcher(code).results().map(this::spanOf);
  }

  /**
   * Returns the last match of {@code pattern} that ends at or before {@code offset}, and starts at
   * most {@code lines} lines above it.
   */
  Optional<Span> last(Pattern pattern, int offset, int lines) {
    int end = Math.min(offset, code.length());
    int start = startOf(lineOf(span(end, end)) - lines);
    Matcher match = pattern.matcher(code).region(start, end).useTransparentBounds(true);
    return match.results().reduce((earlier, later) -> later).map(this::spanOf);
  }

  /**
   * Returns the first group of the first match in which that group takes part, searching from the
   * start of {@code line} to the offset {@code end}.
   */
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

  /** Returns the number of matches of {@code pattern} in {@code line}. */
  long count(Pattern pattern, int line) {
    return line >= lineStarts.get().length
        ? 0
        : pattern.matcher(code).region(startOf(line), endOf(line)).results().count();
  }

  private Span spanOf(MatchResult match) {
    int group = Math.min(match.groupCount(), 1);
    return span(match.start(group), match.end(group));
  }

  /**
   * Returns the offset that TeX had reached in {@code line}, given the text {@code read} that it
   * quotes. Returns the line's end if the quotation is not found, as when TeX prints a character in
   * another form.
   */
  int reached(int line, String read) {
    String content = textOf(line);
    String shown = read.startsWith("...") ? read.substring(3) : read;
    // TeX may have shortened the quotation inside a character, so its first characters are dropped.
    String tail = shown.substring(shown.length() < read.length() ? Math.min(3, shown.length()) : 0);
    int index = tail.isEmpty() ? -1 : content.indexOf(tail);
    if (index < 0 && !CharMatcher.ascii().matchesAllOf(tail)) {
      // The log quotes the file's bytes, which are read as Latin-1 if they are not UTF-8. In any
      // other encoding of one byte for each character, the ASCII characters still line up.
      CharMatcher others = CharMatcher.ascii().negate();
      index = others.replaceFrom(content, '\u0080').indexOf(others.replaceFrom(tail, '\u0080'));
    }
    return startOf(line) + (index < 0 ? content.length() : index + tail.length());
  }
}

package dev.previewnvim.preview.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;

/**
 * Makes the spans of many ranges of one text, as {@link Span#between} does for one. If the ranges
 * come in the order of their starts, a line with thousands of them is measured only once.
 */
public final class Spans {
  private final Path file;
  private final SourceText text;
  private int lastStart;
  private int lastColumn;

  public Spans(Path file, SourceText text) {
    this.file = file;
    this.text = text;
  }

  /** Returns the span between two character indexes, of which {@code start} is not the greater. */
  public Span between(int start, int end) {
    int line = text.lineAt(start);
    int endLine = text.lineAt(end);
    boolean follows = lastStart >= text.startOf(line) && lastStart <= start;
    lastColumn = follows ? lastColumn + bytes(lastStart, start) : bytes(text.startOf(line), start);
    lastStart = start;
    int endColumn =
        endLine == line ? lastColumn + bytes(start, end) : bytes(text.startOf(endLine), end);
    return new Span(file, line, lastColumn, endLine, endColumn);
  }

  private int bytes(int start, int end) {
    return text.text().substring(start, end).getBytes(UTF_8).length;
  }
}

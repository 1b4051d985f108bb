package dev.previewnvim.preview.source;

import java.nio.file.Path;

/**
 * A range of a file. Lines count from 0, columns count UTF-8 bytes from 0, and the end is
 * exclusive. A column may be {@link Problem#UNKNOWN}.
 */
public record Span(Path file, int line, int column, int endLine, int endColumn) {
  /** Returns the span of a whole line. A negative {@code line} means the first line. */
  public static Span line(Path file, int line) {
    return at(file, Math.max(line, 0), Problem.UNKNOWN);
  }

  /** Returns a span without a position, for a problem that concerns {@code file} as a whole. */
  public static Span nowhere(Path file) {
    return at(file, Problem.UNKNOWN, Problem.UNKNOWN);
  }

  /** Returns the span of the word that starts at {@code column}. Its end is left unknown. */
  public static Span at(Path file, int line, int column) {
    return new Span(file, line, column, line, Problem.UNKNOWN);
  }

  /** Returns the span between two character indexes into the file's text. */
  public static Span between(Path file, SourceText text, int start, int end) {
    int stop = Math.max(start, end);
    int first = text.lineAt(start);
    int last = text.lineAt(stop);
    return new Span(
        file,
        first,
        text.columnOfChar(first, start - text.startOf(first)),
        last,
        text.columnOfChar(last, stop - text.startOf(last)));
  }

  /** Returns the character index in the file's text at which this span starts. */
  public int startIn(SourceText text) {
    return text.indexOf(line, column);
  }

  /** Returns the index at which this span ends. An unknown end is that of the span's last line. */
  public int endIn(SourceText text) {
    return Math.max(
        startIn(text), text.indexOf(endLine, endColumn < 0 ? Integer.MAX_VALUE : endColumn));
  }

  public Problem problem(Severity severity, String message) {
    return new Problem(file, line, column, endLine, endColumn, severity, message, "");
  }

  public Problem error(String message) {
    return problem(Severity.ERROR, message);
  }
}

package dev.previewnvim.preview.source;

import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;

/**
 * An error, warning or note about a span of a file. Lines count from 0, columns count UTF-8 bytes
 * from 0, and the end is exclusive. Before a problem is published, its span is clamped to the file.
 * An {@link #UNKNOWN} start column then marks the whole text of the line, and an unknown end column
 * marks up to the end of the word.
 *
 * @param source the name of the tool that reports the problem, or empty for the provider itself
 */
public record Problem(
    Path file,
    int line,
    int column,
    int endLine,
    int endColumn,
    Severity severity,
    String message,
    String source) {
  public static final int UNKNOWN = -1;

  public Span span() {
    return new Span(file, line, column, endLine, endColumn);
  }

  public Problem from(String reporter) {
    return new Problem(file, line, column, endLine, endColumn, severity, message, reporter);
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** Whether the problem has a line. A problem without a line is never marked in its file. */
  public boolean hasPlace() {
    return line != UNKNOWN;
  }

  /**
   * Returns the location as {@code name:line}, with the line counted from 1, or only the file's
   * name if there is no line.
   */
  public String where() {
    return FilePaths.name(file) + (hasPlace() ? ":" + (line + 1) : "");
  }

  public String summary() {
    return where() + ": " + message;
  }
}

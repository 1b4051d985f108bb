package dev.previewnvim.preview.source;

import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;

/**
 * A message about a span of a file. Lines count from 0, columns count UTF-8 bytes from 0, and the
 * end is exclusive. Before it is published, a problem is moved inside its file, an {@link #UNKNOWN}
 * column becomes the line's text, and an unknown end becomes the end of the word.
 *
 * @param source who reports it, or empty for the provider itself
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

  /** One without a place is never marked in its file. */
  public boolean hasPlace() {
    return line != UNKNOWN;
  }

  /** The file's name and the line's number. */
  public String where() {
    return FilePaths.name(file) + (hasPlace() ? ":" + (line + 1) : "");
  }

  public String summary() {
    return where() + ": " + message;
  }
}

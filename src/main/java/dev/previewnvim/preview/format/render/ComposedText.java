package dev.previewnvim.preview.format.render;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.sourcemap.LineMap;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A text that is assembled from lines of several files, and records the origin of each line. */
public final class ComposedText {
  /** The indent recorded for a line whose columns do not match those in its source file. */
  private static final int REWRITTEN = Integer.MAX_VALUE;

  private final StringBuilder text = new StringBuilder();
  private final RenderPass pass;
  private int lines;
  private int lineStart;
  private LineMap.@Nullable Segment origin;
  private LineMap.@Nullable Segment last;
  private boolean hasWords;

  /**
   * Starts an empty text. The line numbers of problems that are later reported to {@code pass} are
   * taken as lines of this text, and mapped back to their source files.
   */
  public ComposedText(RenderPass pass) {
    this.pass = pass;
  }

  /**
   * Appends {@code piece} to the current line. The line's origin is the origin of its first piece
   * that is not blank.
   */
  public void write(String piece, Path file, int line, boolean startsItsLine) {
    if (!hasWords) {
      origin =
          new LineMap.Segment(
              lines, file, line, startsItsLine ? text.length() - lineStart : REWRITTEN);
      hasWords = !piece.isBlank();
    }
    text.append(piece);
  }

  public void endLine() {
    LineMap.Segment next = requireNonNull(origin);
    if (last == null
        || !last.file().equals(next.file())
        || last.indent() != next.indent()
        || next.line() - last.line() != lines - last.start()) {
      last = next;
      pass.segments.add(next);
    }
    lineStart = text.append('\n').length();
    hasWords = false;
    lines++;
    Limits.checkComposed(text.length(), lines - 1);
  }

  /** Appends a whole generated line, and attributes it to {@code line} of {@code file}. */
  public void writeLine(String words, Path file, int line) {
    write(words, file, line, false);
    endLine();
  }

  public int lines() {
    return lines;
  }

  @Override
  public String toString() {
    return text.toString();
  }
}

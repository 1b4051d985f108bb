package dev.previewnvim.preview.provider.latex;

import dev.previewnvim.preview.problem.Severity;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning as TeX reports it.
 *
 * @param file the file that was being read; null if none is known
 * @param line counts from 1; 0 if TeX gave none
 */
record Message(Severity severity, String text, @Nullable OpenFile file, int line, Context context) {

  Message(Severity severity, String text, @Nullable OpenFile file, int line) {
    this(severity, text, file, line, Context.NONE);
  }

  /** A file by the name that TeX printed, and the one that read it. */
  record OpenFile(String name, @Nullable OpenFile parent) {}

  /**
   * What TeX shows with an error. Each part may be empty.
   *
   * @param innermost the macro or the line that it was in, up to the point of the error
   * @param read the source line up to that point
   * @param runaway the start of an argument that never ended
   * @param closed the file that ended last
   */
  record Context(String innermost, String read, String runaway, String closed) {
    static final Context NONE = new Context("", "", "", "");
  }

  boolean isError() {
    return severity == Severity.ERROR;
  }
}

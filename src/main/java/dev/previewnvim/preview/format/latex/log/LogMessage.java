package dev.previewnvim.preview.format.latex.log;

import dev.previewnvim.preview.source.Severity;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning as TeX reports it.
 *
 * @param file the file that was being read, or null if none is known
 * @param line counts from 1, or 0 if TeX gave none
 * @param page of the PDF, from 1, for a message that has a page in place of a line, or else 0
 */
public record LogMessage(
    Severity severity, String text, @Nullable OpenFile file, int line, int page, Context context) {
  public static final String NO_DOLLAR = "Missing $ inserted";

  /** Its group is the font's name. */
  public static final Pattern NO_FONT = Pattern.compile("The font \"([^\"]{1,200}+)\" cannot be");

  LogMessage(Severity severity, String text, @Nullable OpenFile file, int line) {
    this(severity, text, file, line, 0, Context.NONE);
  }

  /** A file by the name that TeX printed, and the one that read it. */
  public record OpenFile(String name, @Nullable OpenFile parent) {}

  /**
   * What TeX shows with an error. Each part may be empty.
   *
   * @param innermost the macro or the line that it was in, up to the point of the error
   * @param read the source line up to that point
   * @param runaway the start of an argument that never ended
   * @param closed the file that ended last
   */
  public record Context(String innermost, String read, String runaway, String closed) {
    static final Context NONE = new Context("", "", "", "");
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** Whether a blank line ended a formula. */
  public boolean endsFormula() {
    return text.startsWith(NO_DOLLAR) && context.read().isBlank();
  }
}

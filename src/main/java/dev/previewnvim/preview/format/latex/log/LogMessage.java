package dev.previewnvim.preview.format.latex.log;

import dev.previewnvim.preview.source.Severity;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning as TeX reports it.
 *
 * @param file the file that TeX was reading, or null if that is not known
 * @param line counts from 1, or is 0 if TeX gave none
 * @param page the position in the PDF, from 1, of the page that a message with no line is about, or
 *     else 0
 */
public record LogMessage(
    Severity severity, String text, @Nullable OpenFile file, int line, int page, Context context) {
  public static final String NO_DOLLAR = "Missing $ inserted";

  /** Matches fontspec's error for a missing font. The group is the font's name. */
  public static final Pattern NO_FONT = Pattern.compile("The font \"([^\"]{1,200}+)\" cannot be");

  private static final Pattern MISSING =
      Pattern.compile(
          "(?:File|file) [`'\"]([^`'\"]{1,500}+)['\"](?: not found|$)|^No file (.{1,500})\\.$");
  private static final Pattern LAST_MACRO = Pattern.compile("(\\\\(?:[\\p{L}@_:]{1,200}+|.)) ?$");

  LogMessage(Severity severity, String text, @Nullable OpenFile file, int line) {
    this(severity, text, file, line, 0, Context.NONE);
  }

  /** A file that TeX has open, by the name in the log, with the file that included it. */
  public record OpenFile(String name, @Nullable OpenFile parent) {}

  /**
   * The context that TeX prints with an error. Each part may be empty.
   *
   * @param innermost the macro or the line that TeX was expanding, up to the point of the error
   * @param read the source line up to the point of the error
   * @param runaway the start of an argument that never ended
   * @param closed the name of the file that TeX closed last
   */
  public record Context(String innermost, String read, String runaway, String closed) {
    static final Context NONE = new Context("", "", "", "");
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  /** Returns the command that this error calls undefined, or empty if it is another message. */
  public Optional<String> undefinedMacro() {
    Matcher macro = LAST_MACRO.matcher(context.innermost());
    return text.startsWith("Undefined control sequence") && macro.find()
        ? Optional.of(macro.group(1))
        : Optional.empty();
  }

  /** Whether this is the error that TeX gives when a blank line occurs inside a formula. */
  public boolean endsFormula() {
    return text.startsWith(NO_DOLLAR) && context.read().isBlank();
  }

  /** Returns the name of the file that this message reports as missing. */
  public Optional<String> missingFile() {
    Matcher missing = MISSING.matcher(text);
    return missing.find()
        ? Optional.of(missing.group(missing.group(1) == null ? 2 : 1))
        : Optional.empty();
  }
}

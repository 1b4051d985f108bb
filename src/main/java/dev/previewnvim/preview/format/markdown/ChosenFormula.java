package dev.previewnvim.preview.format.markdown;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A range that the user has chosen, read as a formula. The choice shows that a formula is meant, so
 * the rules by which a dialect tells formulas from prices do not apply.
 *
 * @param source the formula without its delimiters
 * @param isBare whether the range has no delimiters around it
 * @param missingCloser the closing delimiter if the range lacks it, or else an empty string
 */
record ChosenFormula(String source, boolean display, boolean isBare, String missingCloser) {
  private record Delimiters(String opener, String closer, boolean display) {}

  /** An opener precedes those with which it starts. */
  private static final List<Delimiters> DELIMITERS =
      List.of(
          new Delimiters("$$", "$$", true),
          new Delimiters("$`", "`$", false),
          new Delimiters("$", "$", false),
          new Delimiters("\\(", "\\)", false),
          new Delimiters("\\[", "\\]", true),
          new Delimiters("\\\\(", "\\\\)", false),
          new Delimiters("\\\\[", "\\\\]", true));

  private static final Pattern ENVIRONMENT = Pattern.compile("\\\\begin(\\{[a-zA-Z*]++})");
  private static final Pattern QUOTE_MARKS = Pattern.compile("(?m)^[ >]++");

  static ChosenFormula of(String chosen) {
    String text =
        (chosen.startsWith(">") ? QUOTE_MARKS.matcher(chosen).replaceAll("") : chosen).strip();
    for (Delimiters marks : DELIMITERS) {
      if (text.startsWith(marks.opener())) {
        String body = text.substring(marks.opener().length());
        int end = body.lastIndexOf(marks.closer());
        return end < 0
            ? new ChosenFormula(body, marks.display(), false, marks.closer())
            : new ChosenFormula(body.substring(0, end), marks.display(), false, "");
      }
    }
    Matcher environment = ENVIRONMENT.matcher(text);
    String closer = environment.lookingAt() ? "\\end" + environment.group(1) : "";
    return new ChosenFormula(text, true, true, text.contains(closer) ? "" : closer);
  }
}

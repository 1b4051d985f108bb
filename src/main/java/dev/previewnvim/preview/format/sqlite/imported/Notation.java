package dev.previewnvim.preview.format.sqlite.imported;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A convention for decimal and thousands separators. Digits with a leading zero, such as 007, are
 * not a number in either convention.
 */
enum Notation {
  /** A decimal point, as in 1,234.5. */
  POINT('.', ','),
  /** A decimal comma, as in 1.234,5. */
  COMMA(',', '.');

  private static final CharMatcher UNIT = CharMatcher.anyOf("$€£¥₹%").or(CharMatcher.whitespace());
  private static final Pattern ACCOUNTED =
      Pattern.compile("\\((.*[.,].*)\\)|(.*[.,].*)-|-([$€£¥₹].*)");

  /** A longer text is never a number. Normalizing or parsing it would cost too much. */
  private static final int MAX_LENGTH = 10_000;

  private final char point;
  private final char grouping;
  private final Pattern pattern;

  Notation(char point, char grouping) {
    this.point = point;
    this.grouping = grouping;
    String thousands = "[1-9]\\d{0,2}(?:[" + grouping + "'’]\\d{3})++|[1-9]\\d{0,2}(?: \\d{3})++";
    String fraction = "[" + point + "]\\d++";
    pattern =
        Pattern.compile(
            "[-+]?(?:(?:0|[1-9]\\d*+|"
                + thousands
                + ")(?:"
                + fraction
                + ")?|"
                + fraction
                + ")(?:[eE][-+]?\\d{1,3})?");
  }

  /**
   * Returns {@code text} without currency and percent signs, with digits normalized to ASCII, and
   * with an accountant's minus (brackets, or a trailing sign) moved to the front.
   */
  static String bare(String text) {
    if (text.length() > MAX_LENGTH) {
      return text;
    }
    String ascii =
        CharMatcher.ascii().matchesAllOf(text)
            ? text
            : Normalizer.normalize(text, Normalizer.Form.NFKC).replace('\u2212', '-');
    if (ascii.startsWith("(") || ascii.startsWith("-") || ascii.endsWith("-")) {
      Matcher negative = ACCOUNTED.matcher(ascii);
      if (negative.matches()) {
        return "-" + UNIT.trimFrom(negative.replaceFirst("$1$2$3"));
      }
    }
    return UNIT.trimFrom(ascii);
  }

  /**
   * Converts a result of {@link #bare} to the form that Java parses. Returns null if the text is
   * not a number in this notation.
   */
  @Nullable String plain(String text) {
    if (text.length() > MAX_LENGTH || !pattern.matcher(text).matches()) {
      return null;
    }
    StringBuilder plain = new StringBuilder(text.length());
    for (int index = 0; index < text.length(); index++) {
      char letter = text.charAt(index);
      if (letter != grouping && " '’".indexOf(letter) < 0) {
        plain.append(letter == point ? '.' : letter);
      }
    }
    return plain.toString();
  }
}

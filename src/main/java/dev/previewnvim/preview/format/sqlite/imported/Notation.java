package dev.previewnvim.preview.format.sqlite.imported;

import com.google.common.base.CharMatcher;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A way to write numbers. One with a zero in front, such as 007, is a code in both. */
enum Notation {
  /** 1,234.5 */
  POINT('.', ','),
  /** 1.234,5 */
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

  /** The text without a currency or a percent sign, in ASCII, and with any minus in front. */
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

  /** A {@link #bare} number as Java reads it, or null if it is none in this notation. */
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

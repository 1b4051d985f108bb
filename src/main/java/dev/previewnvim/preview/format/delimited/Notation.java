package dev.previewnvim.preview.format.delimited;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A way to write numbers. One with a zero in front, such as 007, is a code in both. */
enum Notation {
  /** 1,234.5 */
  POINT('.', ','),
  /** 1.234,5 */
  COMMA(',', '.');

  private final char point;
  private final char grouping;
  private final Pattern pattern;

  Notation(char point, char grouping) {
    this.point = point;
    this.grouping = grouping;
    String whole = "(?:0|[1-9]\\d*+|[1-9]\\d{0,2}(?:[" + grouping + "' \u00A0\u202F’]\\d{3})++)";
    pattern =
        Pattern.compile(
            "[-+\u2212]?(?:"
                + whole
                + "(?:["
                + point
                + "]\\d++)?|["
                + point
                + "]\\d++)(?:[eE][-+]?\\d{1,3})?");
  }

  /** The number as Java reads it, or null if the text is none in this notation. */
  @Nullable String plain(String text) {
    if (text.isEmpty() || Character.isLetter(text.charAt(0)) || !pattern.matcher(text).matches()) {
      return null;
    }
    StringBuilder plain = new StringBuilder(text.length());
    for (int index = 0; index < text.length(); index++) {
      char letter = text.charAt(index);
      if (letter == point || letter == '\u2212') {
        plain.append(letter == point ? '.' : '-');
      } else if (letter != grouping && letter > '\'' && letter < 0x80) {
        plain.append(letter);
      }
    }
    return plain.toString();
  }
}

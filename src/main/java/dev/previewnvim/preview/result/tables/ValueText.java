package dev.previewnvim.preview.result.tables;

import dev.previewnvim.preview.source.Refusal;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Formats cell values and counts as text. */
public final class ValueText {
  private ValueText() {}

  /**
   * Returns the whole value as text: "" for null, and hexadecimal for a blob. Throws a {@link
   * Refusal} for a {@link LargeValue}.
   */
  public static String of(@Nullable Object value) {
    if (value instanceof Double number) {
      return real(number);
    } else if (value instanceof FormattedValue formatted) {
      return formatted.text();
    } else if (value instanceof LargeValue large) {
      throw new Refusal(large.reason());
    } else if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    }
    return value == null ? "" : value.toString();
  }

  /**
   * Formats a real number with enough digits to be read back exactly, and with a point or an
   * exponent so that it does not look like an integer.
   */
  private static String real(double number) {
    String text = Double.toString(number);
    if (text.indexOf('E') < 0 || Math.abs(number) >= 1e15 || Math.abs(number) < 1e-6) {
      return text.replace('E', 'e');
    }
    String plain = new BigDecimal(text).stripTrailingZeros().toPlainString();
    return plain.contains(".") ? plain : plain + ".0";
  }

  /** Returns a count with its noun, such as "1 row" or "2,000 rows". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /**
   * Folds a character's case as Java's regex engine does. A search and an engine that narrows it
   * must fold alike, or the engine would leave matches out.
   */
  public static int foldCase(int point) {
    if (point < 0x80) {
      return point >= 'A' && point <= 'Z' ? point | 0x20 : point;
    }
    return Character.toLowerCase(Character.toUpperCase(point));
  }
}

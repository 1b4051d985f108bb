package dev.previewnvim.preview.result.tables;

import dev.previewnvim.preview.source.Refusal;
import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How values and counts are written. */
public final class ValueText {
  private ValueText() {}

  /** The whole value: null as nothing, and bytes in hexadecimal. */
  public static String of(@Nullable Object value) {
    if (value instanceof Double number) {
      return real(number);
    } else if (value instanceof Spelled spelled) {
      return spelled.text();
    } else if (value instanceof LargeValue large) {
      throw new Refusal(large.reason());
    } else if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    }
    return value == null ? "" : value.toString();
  }

  /** It has enough digits to be read back as the same number, and differs from an integer. */
  private static String real(double number) {
    String text = Double.toString(number);
    if (text.indexOf('E') < 0 || Math.abs(number) >= 1e15 || Math.abs(number) < 1e-6) {
      return text.replace('E', 'e');
    }
    String plain = new BigDecimal(text).stripTrailingZeros().toPlainString();
    return plain.contains(".") ? plain : plain + ".0";
  }

  /** Such as "1 row" or "2,000 rows". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}

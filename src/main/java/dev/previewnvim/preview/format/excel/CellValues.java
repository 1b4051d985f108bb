package dev.previewnvim.preview.format.excel;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.result.tables.FormattedValue;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Converts a workbook's cells to values. Excel stores a date as a number, so only the cell's number
 * format shows that it is a date.
 */
final class CellValues {
  private enum Meaning {
    NUMBER,
    CODE,
    DATE,
    TIME,
    DURATION
  }

  /**
   * Matches the parts of a number format that say nothing about dates: quoted and escaped text,
   * padding, colours, conditions and locales.
   */
  private static final Pattern DECORATION =
      Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general|am/pm|a/p|e[-+]");

  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern ERROR = Pattern.compile("#(?:N/A|[A-Z/0_]+[!?])");
  private static final long MILLIS_IN_A_DAY = 86_400_000;
  private static final int DAYS_UNTIL_10000 = 2_958_466;

  /** The most characters in a number. Parsing a longer one would take quadratic time. */
  private static final int MAX_DIGITS = 400;

  private static final Pattern ISO_DATE =
      Pattern.compile(
          "(\\d{4}-\\d\\d-\\d\\d)?T?(?:(\\d\\d):(\\d\\d)(?::(\\d\\d(?:\\.\\d+)?))?)?Z?");

  private final boolean from1904;
  private final Map<String, Meaning> meanings = new HashMap<>();

  /**
   * Prepares the conversion for one workbook.
   *
   * @param from1904 whether the workbook counts days from 1904 rather than 1900
   */
  CellValues(boolean from1904) {
    this.from1904 = from1904;
  }

  static boolean isTrue(String value) {
    return value.equals("1") || Ascii.equalsIgnoreCase(value, "true");
  }

  static Object truth(String saved) {
    if (isTrue(saved)) {
      return new FormattedValue("TRUE", 1L);
    }
    return saved.matches("(?i)0|false") ? new FormattedValue("FALSE", 0L) : saved;
  }

  static @Nullable Object text(String saved) {
    return saved.isEmpty() ? null : unescaped(saved);
  }

  static @Nullable Object textOrError(String saved) {
    return ERROR.matcher(saved).matches() ? new FormattedValue(saved, null) : text(saved);
  }

  /**
   * Converts a date, a time or a duration that is saved as ISO text, as in a Strict workbook. Excel
   * writes such a time with its rounding error, as in 09:59:59.9999999999968.
   */
  static String isoDate(String saved) {
    Matcher iso = ISO_DATE.matcher(saved);
    try {
      if (!iso.matches()) {
        return saved.startsWith("PT") || saved.startsWith("-PT")
            ? clock(Duration.parse(saved).toMillis())
            : saved;
      } else if (iso.group(2) == null) {
        return requireNonNullElse(iso.group(1), saved);
      }
      long millis =
          Integer.parseInt(iso.group(2)) * 3_600_000L
              + Integer.parseInt(iso.group(3)) * 60_000L
              + Math.round(Double.parseDouble(requireNonNullElse(iso.group(4), "0")) * 1000);
      return iso.group(1) == null
          ? clock(millis)
          : dateAndTime(LocalDate.parse(iso.group(1)), millis, false);
    } catch (DateTimeException | ArithmeticException e) {
      return saved;
    }
  }

  /**
   * Converts a number as its format says. A value that is no number is returned as it was saved.
   *
   * @param format the code of the number format, or an empty string if the file has only its id
   */
  Object number(String saved, String formatId, String format) {
    BigDecimal number;
    try {
      number = saved.length() > MAX_DIGITS ? null : new BigDecimal(saved.strip());
    } catch (NumberFormatException e) {
      number = null;
    }
    return number == null
        ? saved
        : number(number, requireNonNullElse(Ints.tryParse(formatId), 0), format);
  }

  private static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                found ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(found.group(1), 16))))
            .replace("\r\n", "\n");
  }

  private Object number(BigDecimal number, int formatId, String format) {
    double real = number.doubleValue();
    boolean whole =
        real == Math.rint(real)
            && Math.abs(real) < 9e18
            && number.stripTrailingZeros().scale() <= 0;
    Meaning meaning =
        format.isEmpty()
            ? builtIn(formatId)
            : meanings.computeIfAbsent(format, CellValues::meaningOf);
    long millis = Math.round(real * MILLIS_IN_A_DAY);
    if (meaning == Meaning.CODE && whole && real >= 0) {
      return new FormattedValue(
          Strings.padStart(Long.toString(number.longValue()), format.length(), '0'),
          number.longValue());
    } else if ((meaning == Meaning.DURATION && Math.abs(real) < DAYS_UNTIL_10000)
        || (meaning == Meaning.TIME && millis > -MILLIS_IN_A_DAY && millis < MILLIS_IN_A_DAY)) {
      return clock(millis);
    } else if (meaning == Meaning.NUMBER
        || meaning == Meaning.CODE
        || real < 0
        || real >= DAYS_UNTIL_10000) {
      return whole ? (Object) number.longValue() : (Object) real;
    } else if (millis < MILLIS_IN_A_DAY && !from1904) {
      return clock(millis);
    }
    long days = millis / MILLIS_IN_A_DAY;
    // Excel counts 29 February 1900, a day that did not exist.
    LocalDate epoch =
        from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days > 60 ? 30 : 31);
    return dateAndTime(epoch, millis, meaning == Meaning.TIME);
  }

  private static String dateAndTime(LocalDate start, long millis, boolean showsMidnight) {
    long time = millis % MILLIS_IN_A_DAY;
    return start.plusDays(millis / MILLIS_IN_A_DAY)
        + (showsMidnight || time != 0 ? " " + clock(time) : "");
  }

  private static String clock(long millis) {
    if (millis < 0) {
      return "-" + clock(Math.negateExact(millis));
    }
    String time =
        two(millis / 3_600_000) + ":" + two(millis / 60_000 % 60) + ":" + two(millis / 1000 % 60);
    return millis % 1000 == 0 ? time : time + "." + Strings.padStart("" + millis % 1000, 3, '0');
  }

  private static String two(long number) {
    return (number < 10 ? "0" : "") + number;
  }

  /**
   * Classifies a built-in format, which has only an id in the file. The ids from 27 to 36, and from
   * 50 on, are East Asian and Thai dates.
   */
  private static Meaning builtIn(int id) {
    if (id == 46) {
      return Meaning.DURATION;
    } else if ((id >= 18 && id <= 22) || id == 45 || id == 47) {
      return Meaning.TIME;
    }
    return (id >= 14 && id <= 17)
            || (id >= 27 && id <= 36)
            || (id >= 50 && id <= 58)
            || (id >= 71 && id <= 81)
        ? Meaning.DATE
        : Meaning.NUMBER;
  }

  private static Meaning meaningOf(String format) {
    String code = DECORATION.matcher(Ascii.toLowerCase(format)).replaceAll("");
    if (format.matches("00+")) {
      return Meaning.CODE;
    } else if (code.contains("[")) {
      return Meaning.DURATION;
    } else if (CharMatcher.anyOf("hs").matchesAnyOf(code)) {
      return Meaning.TIME;
    }
    return CharMatcher.anyOf("ymd").matchesAnyOf(code) ? Meaning.DATE : Meaning.NUMBER;
  }
}

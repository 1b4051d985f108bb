package dev.previewnvim.preview.format.excel;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Strings;
import dev.previewnvim.preview.result.tables.FormattedValue;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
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

  private final boolean from1904;
  private final boolean calculated;
  private final Map<String, Meaning> meanings = new HashMap<>();

  /**
   * Prepares the conversion for one workbook.
   *
   * @param from1904 whether the workbook counts days from 1904 rather than 1900
   * @param calculated whether formulas were calculated before saving; if not, a formula with an
   *     empty value is shown as its own text
   */
  CellValues(boolean from1904, boolean calculated) {
    this.calculated = calculated;
    this.from1904 = from1904;
  }

  @Nullable Object of(@Nullable Cell cell) {
    Object value = cell == null ? null : cell.getValue();
    if (cell == null) {
      return null;
    } else if (value instanceof BigDecimal number) {
      return number(
          number,
          requireNonNullElse(cell.getDataFormatId(), 0),
          requireNonNullElse(cell.getDataFormatString(), ""));
    } else if (value instanceof Boolean truth) {
      return new FormattedValue(truth ? "TRUE" : "FALSE", truth ? 1L : 0L);
    } else if (value instanceof String text) {
      boolean error = cell.getType() != CellType.STRING && ERROR.matcher(text).matches();
      return error ? new FormattedValue(text, null) : text.isEmpty() ? null : unescaped(text);
    }
    String raw = cell.getRawValue();
    if (raw != null && !raw.isEmpty()) {
      // The value does not parse as the cell's declared type, so its raw text is shown.
      return raw;
    }
    return cell.getFormula() != null && (raw == null || !calculated)
        ? new FormattedValue("=" + cell.getFormula(), null)
        : null;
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
    } else if (meaning == Meaning.NUMBER
        || meaning == Meaning.CODE
        || real < 0
        || real >= DAYS_UNTIL_10000) {
      return whole ? (Object) number.longValue() : (Object) real;
    } else if (meaning == Meaning.DURATION
        || (millis < MILLIS_IN_A_DAY && (meaning == Meaning.TIME || !from1904))) {
      return clock(millis);
    }
    long days = millis / MILLIS_IN_A_DAY;
    // Excel counts 29 February 1900, a day that did not exist.
    LocalDate date =
        from1904
            ? LocalDate.of(1904, 1, 1).plusDays(days)
            : LocalDate.of(1899, 12, days > 60 ? 30 : 31).plusDays(days);
    boolean timed = meaning == Meaning.TIME || millis % MILLIS_IN_A_DAY != 0;
    return date + (timed ? " " + clock(millis % MILLIS_IN_A_DAY) : "");
  }

  private static String clock(long millis) {
    String time =
        two(millis / 3_600_000) + ":" + two(millis / 60_000 % 60) + ":" + two(millis / 1000 % 60);
    return millis % 1000 == 0 ? time : time + "." + Strings.padStart("" + millis % 1000, 3, '0');
  }

  private static String two(long number) {
    return (number < 10 ? "0" : "") + number;
  }

  /**
   * Classifies a built-in format by its id. East Asian and Thai date formats have only an id, and
   * no format code in the file.
   */
  private static Meaning builtIn(int id) {
    return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81)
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

package dev.previewnvim.preview.format.sqlite.imported;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Comparators;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Longs;
import dev.previewnvim.preview.format.sqlite.imported.SourceTable.Storage;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.ValueText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Infers a column's type from all of its cells. A column is numeric if most cells are numbers and
 * none is a code such as 007. The few other cells of a numeric column, such as the word "Total",
 * stay text.
 */
final class ColumnProfile {
  /** The markers that programs write in place of a missing number. */
  private static final Pattern MISSING =
      Pattern.compile("(?i)na|#?n/a|nan|null|none|\\\\N|[-.?]|#[A-Z/0]+[!?]|");

  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?inf(?:inity)?");

  /** Matches digits that must stay text: a number with leading zeros, or a telephone number. */
  private static final Pattern CODE = Pattern.compile("[-+]?0\\d[\\d.]*|\\+\\d[\\d ]{6,}");

  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');
  private static final int DIGITS_IN_A_REAL = 17;

  /**
   * Once a column's texts outnumber its numbers by this many, it counts as text and its remaining
   * cells are skipped.
   */
  private static final int MAX_EXCESS_TEXTS = 1000;

  /**
   * Counts the cells that are and are not numbers in one {@link Notation} (decimal point or decimal
   * comma), and tracks which SQLite type the numbers need.
   */
  private static final class Tally {
    Storage storage = Storage.INTEGER;
    long numbers;
    long others;

    void add(@Nullable Storage needed) {
      if (needed == null) {
        others++;
      } else {
        numbers++;
        storage = Comparators.max(storage, needed);
      }
    }
  }

  private final Tally point = new Tally();
  private final Tally comma = new Tally();
  private boolean isText;
  private boolean hasComma;
  private @Nullable Notation notation;
  private boolean ambiguous;
  private long uncalculated;

  static boolean isNumber(Object cell) {
    if (!(cell instanceof String text)) {
      return true;
    }
    String bare = Notation.bare(text);
    return Notation.POINT.plain(bare) != null || Notation.COMMA.plain(bare) != null;
  }

  void observe(Object cell) {
    uncalculated += cell instanceof FormattedValue formula && formula.isUncalculated() ? 1 : 0;
    Object value = cell instanceof FormattedValue formatted ? formatted.value() : cell;
    if (isText || value == null) {
      return;
    }
    if (!(value instanceof String text) || isSmallInteger(text)) {
      addToBoth(value instanceof Double ? Storage.REAL : Storage.INTEGER);
      return;
    }
    String bare = Notation.bare(text);
    if (!DIGIT.matchesAnyOf(bare) && INFINITE.matcher(bare).matches()) {
      addToBoth(Storage.REAL);
    } else if (!MISSING.matcher(bare).matches()) {
      hasComma |= bare.indexOf(',') >= 0 && isNumber(bare);
      point.add(storageFor(Notation.POINT.plain(bare)));
      comma.add(storageFor(Notation.COMMA.plain(bare)));
      isText =
          CODE.matcher(bare).matches()
              || (point.others > point.numbers + MAX_EXCESS_TEXTS
                  && comma.others > comma.numbers + MAX_EXCESS_TEXTS);
    }
  }

  private void addToBoth(Storage needed) {
    point.add(needed);
    comma.add(needed);
  }

  private static boolean isSmallInteger(String text) {
    return !text.isEmpty()
        && text.length() < 16
        && (text.length() == 1 || !text.startsWith("0"))
        && DIGIT.matchesAllOf(text);
  }

  private static @Nullable Storage storageFor(@Nullable String plain) {
    if (plain == null) {
      return null;
    } else if (CharMatcher.anyOf(".eE").matchesNoneOf(plain)) {
      return new BigInteger(plain).bitLength() < Long.SIZE ? Storage.INTEGER : Storage.EXACT;
    }
    boolean fits =
        plain.length() <= DIGITS_IN_A_REAL
            || new BigDecimal(plain).stripTrailingZeros().precision() <= DIGITS_IN_A_REAL;
    return fits && Double.isFinite(Double.parseDouble(plain)) ? Storage.REAL : Storage.EXACT;
  }

  private boolean holdsNumbers() {
    return !isText && (point.numbers > point.others || comma.numbers > comma.others);
  }

  /**
   * Returns the notation (decimal point or decimal comma) in which more of the column's cells are
   * numbers, or nothing if there is a tie or the column is not numeric.
   */
  Optional<Notation> evidentNotation() {
    return !holdsNumbers() || point.numbers == comma.numbers
        ? Optional.empty()
        : Optional.of(point.numbers > comma.numbers ? Notation.POINT : Notation.COMMA);
  }

  /**
   * Chooses the column's notation (decimal point or decimal comma) after all cells have been seen.
   * Cells such as 1,234 fit both notations, and then the table's other columns decide.
   *
   * @param tableNotations the notations that are evident in the table's columns
   */
  void chooseNotation(Set<Notation> tableNotations) {
    Notation usual =
        tableNotations.size() == 1
            ? Iterables.getOnlyElement(tableNotations)
            : hasComma ? null : Notation.POINT;
    notation = holdsNumbers() ? evidentNotation().orElse(usual) : null;
    ambiguous = holdsNumbers() && notation == null;
  }

  private Tally tally() {
    return notation == Notation.COMMA ? comma : point;
  }

  Storage storage() {
    return notation == null ? Storage.TEXT : tally().storage;
  }

  /** Returns a warning for a user who calculates with this column, or "" if there is none. */
  String caveat() {
    String formulas =
        uncalculated == 0 ? "" : "has " + ValueText.count(uncalculated, "uncalculated formula");
    String texts = caveatOfTexts();
    return formulas + (formulas.isEmpty() || texts.isEmpty() ? "" : " and ") + texts;
  }

  private String caveatOfTexts() {
    if (ambiguous) {
      return "is taken as text, since its commas may mark thousands or decimals";
    }
    return notation == null || tally().others == 0
        ? ""
        : "holds text in " + ValueText.count(tally().others, "row");
  }

  Object convert(Object cell) {
    if (notation == null) {
      // Numbers in a text column are formatted here, since SQLite would format a real number
      // differently and drop a code's leading zeros.
      boolean isMissing = cell instanceof FormattedValue formatted && formatted.value() == null;
      return cell instanceof String || isMissing ? cell : ValueText.of(cell);
    }
    if (!(cell instanceof String text)) {
      return cell;
    }
    String bare = isSmallInteger(text) ? text : Notation.bare(text);
    String plain = isSmallInteger(bare) ? bare : notation.plain(bare);
    if (plain == null && INFINITE.matcher(bare).matches()) {
      return new FormattedValue(
          text.strip(), bare.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    } else if (plain == null) {
      return MISSING.matcher(bare).matches() ? new FormattedValue(text.strip(), null) : text;
    }
    // A cell of an integer column can fail to parse only if the file has changed since the type was
    // inferred. The value is then null, which is harmless, as the file is about to be read again.
    Object value =
        switch (storage()) {
          case INTEGER -> Longs.tryParse(plain.startsWith("+") ? plain.substring(1) : plain);
          case REAL -> Double.valueOf(plain);
          default -> plain;
        };
    return new FormattedValue(text.strip(), value);
  }
}

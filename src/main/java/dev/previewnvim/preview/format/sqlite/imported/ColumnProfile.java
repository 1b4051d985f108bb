package dev.previewnvim.preview.format.sqlite.imported;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Comparators;
import com.google.common.collect.Iterables;
import com.google.common.primitives.Longs;
import dev.previewnvim.preview.format.sqlite.imported.SourceTable.Storage;
import dev.previewnvim.preview.result.tables.Spelled;
import dev.previewnvim.preview.result.tables.ValueText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Works out a column's type from all of its cells. It is one of numbers if most are, and none is a
 * code such as 007. The few others, such as the word "Total", stay text in it.
 */
final class ColumnProfile {
  /** What programs write for a number that is missing. */
  private static final Pattern MISSING =
      Pattern.compile("(?i)na|#?n/a|nan|null|none|\\\\N|[-.?]|#[A-Z/0]+[!?]|");

  private static final Pattern INFINITE = Pattern.compile("(?i)[-+]?inf(?:inity)?");

  /** A number with zeros in front, or a telephone number. */
  private static final Pattern CODE = Pattern.compile("[-+]?0\\d[\\d.]*|\\+\\d[\\d ]{6,}");

  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');
  private static final int DIGITS_IN_A_REAL = 17;

  /** After so many more texts than numbers, the rest of the column is not looked at. */
  private static final int HOPELESS = 1000;

  /** What the cells come to in one notation. */
  private static final class Reading {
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

  private final Reading point = new Reading();
  private final Reading comma = new Reading();
  private boolean isText;
  private boolean hasComma;
  private @Nullable Notation notation;
  private boolean unclear;

  static boolean isNumber(Object cell) {
    if (!(cell instanceof String text)) {
      return true;
    }
    String bare = Notation.bare(text);
    return Notation.POINT.plain(bare) != null || Notation.COMMA.plain(bare) != null;
  }

  void see(Object cell) {
    Object value = cell instanceof Spelled spelled ? spelled.value() : cell;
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
      hasComma |= bare.indexOf(',') >= 0;
      point.add(needs(Notation.POINT.plain(bare)));
      comma.add(needs(Notation.COMMA.plain(bare)));
      isText =
          CODE.matcher(bare).matches()
              || (point.others > point.numbers + HOPELESS
                  && comma.others > comma.numbers + HOPELESS);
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

  private static @Nullable Storage needs(@Nullable String plain) {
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

  /** The notation that fits its cells better than the other, if one does. */
  Optional<Notation> evident() {
    return !holdsNumbers() || point.numbers == comma.numbers
        ? Optional.empty()
        : Optional.of(point.numbers > comma.numbers ? Notation.POINT : Notation.COMMA);
  }

  /** Ends the survey. Cells such as 1,234 fit both notations, so the other columns decide. */
  void settle(Set<Notation> ofOthers) {
    Notation usual =
        ofOthers.size() == 1
            ? Iterables.getOnlyElement(ofOthers)
            : hasComma ? null : Notation.POINT;
    notation = holdsNumbers() ? evident().orElse(usual) : null;
    unclear = holdsNumbers() && notation == null;
  }

  private Reading reading() {
    return notation == Notation.COMMA ? comma : point;
  }

  Storage storage() {
    return notation == null ? Storage.TEXT : reading().storage;
  }

  /** What the user should know before calculating with it, or an empty text. */
  String caveat() {
    if (unclear) {
      return "is taken as text, since its commas may mark thousands or decimals";
    }
    return notation == null || reading().others == 0
        ? ""
        : "holds text in " + ValueText.count(reading().others, "row");
  }

  Object convert(Object cell) {
    if (notation == null) {
      // In a column of text, SQLite would write a real number its own way, and drop a code's zeros.
      return cell instanceof String ? cell : ValueText.of(cell);
    }
    if (!(cell instanceof String text)) {
      return cell;
    }
    String bare = isSmallInteger(text) ? text : Notation.bare(text);
    String plain = isSmallInteger(bare) ? bare : notation.plain(bare);
    if (plain == null && INFINITE.matcher(bare).matches()) {
      return new Spelled(
          text.strip(), bare.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
    } else if (plain == null) {
      return MISSING.matcher(bare).matches() ? new Spelled(text.strip(), null) : text;
    }
    // An integer that is none means that the file has changed, and is about to be read again.
    Object value =
        switch (storage()) {
          case INTEGER -> Longs.tryParse(plain.startsWith("+") ? plain.substring(1) : plain);
          case REAL -> Double.valueOf(plain);
          default -> plain;
        };
    return new Spelled(text.strip(), value);
  }
}

package dev.previewnvim.preview.format.delimited;

import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Suppliers;
import com.google.common.collect.Comparators;
import com.google.common.collect.ImmutableSet;
import dev.previewnvim.preview.format.sqlite.imported.ColumnTypes;
import dev.previewnvim.preview.format.sqlite.imported.SourceTable.Storage;
import dev.previewnvim.preview.result.tables.Spelled;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/** Takes a column of text for numbers if every value in it is one, in the same notation. */
final class TextTypes implements ColumnTypes {
  /** What programs write for a number that is missing. */
  private static final ImmutableSet<String> MISSING =
      ImmutableSet.of(
          "NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "None", "\\N", "-", ".", "?");

  private static final int DIGITS_IN_A_REAL = 17;
  private static final CharMatcher BLANK = CharMatcher.whitespace();

  /** What a column's values allow. */
  private static final class Profile {
    /** The notations that all values fit, and what each would need. */
    final Map<Notation, Storage> fitting =
        new EnumMap<>(Map.of(Notation.POINT, Storage.INTEGER, Notation.COMMA, Storage.INTEGER));

    boolean hasNumber;
    boolean hasComma;
  }

  private final Map<Integer, Profile> profiles = new HashMap<>();
  private final Supplier<Map<Integer, Notation>> notations = Suppliers.memoize(this::choose);
  private final Set<Integer> unclear = new TreeSet<>();

  @Override
  public boolean isNumber(Object value) {
    String text = BLANK.trimFrom(value.toString());
    return Notation.POINT.plain(text) != null || Notation.COMMA.plain(text) != null;
  }

  @Override
  public void see(int column, Object value) {
    Profile profile = profiles.computeIfAbsent(column, any -> new Profile());
    String text = profile.fitting.isEmpty() ? "" : BLANK.trimFrom(value.toString());
    if (text.isEmpty() || MISSING.contains(text)) {
      return;
    }
    profile.hasNumber = true;
    if (isSmallInteger(text)) {
      return;
    }
    profile.hasComma |= text.indexOf(',') >= 0;
    for (Notation notation : List.copyOf(profile.fitting.keySet())) {
      String plain = notation.plain(text);
      if (plain == null) {
        profile.fitting.remove(notation);
      } else {
        profile.fitting.merge(notation, needs(plain), Comparators::max);
      }
    }
  }

  private static boolean isSmallInteger(String text) {
    return text.length() < 16
        && (text.length() == 1 || text.charAt(0) != '0')
        && CharMatcher.inRange('0', '9').matchesAllOf(text);
  }

  private static Storage needs(String plain) {
    if (plain.charAt(0) == '+'
        && CharMatcher.anyOf(".eE").matchesNoneOf(plain)
        && plain.length() > 7) {
      // It is more likely to be a telephone number.
      return Storage.TEXT;
    } else if (CharMatcher.anyOf(".eE").matchesNoneOf(plain)) {
      return new BigInteger(plain).bitLength() < Long.SIZE ? Storage.INTEGER : Storage.EXACT;
    }
    boolean fits =
        plain.length() <= DIGITS_IN_A_REAL
            || new BigDecimal(plain).stripTrailingZeros().precision() <= DIGITS_IN_A_REAL;
    return fits && Double.isFinite(Double.parseDouble(plain)) ? Storage.REAL : Storage.EXACT;
  }

  /** A column such as 1,234 fits both notations. It takes that of the columns that fit only one. */
  private Map<Integer, Notation> choose() {
    Set<Notation> seen = EnumSet.noneOf(Notation.class);
    profiles.values().stream()
        .filter(each -> each.fitting.size() == 1)
        .forEach(each -> seen.addAll(each.fitting.keySet()));
    Map<Integer, Notation> chosen = new HashMap<>();
    profiles.forEach(
        (column, profile) -> {
          Set<Notation> possible = profile.fitting.keySet();
          if (possible.size() > 1) {
            possible =
                seen.size() == 1 ? seen : profile.hasComma ? Set.of() : Set.of(Notation.POINT);
            if (possible.isEmpty()) {
              unclear.add(column);
            }
          }
          possible.stream()
              .filter(
                  notation -> profile.hasNumber && profile.fitting.get(notation) != Storage.TEXT)
              .forEach(notation -> chosen.put(column, notation));
        });
    return chosen;
  }

  /** The columns that are kept as text because their commas may mean either thing. */
  Set<Integer> unclear() {
    var unused = notations.get();
    return unclear;
  }

  @Override
  public Storage storageOf(int column) {
    Notation notation = notations.get().get(column);
    return notation == null
        ? Storage.TEXT
        : requireNonNull(requireNonNull(profiles.get(column)).fitting.get(notation));
  }

  @Override
  public Object convert(int column, Object value) {
    Notation notation = notations.get().get(column);
    if (notation == null) {
      return value;
    }
    String text = BLANK.trimFrom(value.toString());
    String plain = isSmallInteger(text) ? text : notation.plain(text);
    if (plain == null) {
      return new Spelled(text, null);
    }
    try {
      return new Spelled(
          text,
          switch (storageOf(column)) {
            case INTEGER -> Long.valueOf(plain);
            case REAL -> Double.valueOf(plain);
            default -> plain;
          });
    } catch (NumberFormatException e) {
      // The file has changed since it was scanned, and is about to be scanned again.
      return text;
    }
  }
}

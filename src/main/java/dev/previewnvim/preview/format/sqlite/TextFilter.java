package dev.previewnvim.preview.format.sqlite;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.sqlite.sql.SqliteDialect;
import dev.previewnvim.preview.result.tables.ValueText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes the SQL that tells whether a value may contain a text, ignoring case. The SQL may accept a
 * value too many, but never one too few.
 */
final class TextFilter {
  /** Only the start of a longer text is looked for, since SQLite limits a pattern's length. */
  private static final int MAX_LENGTH = 100;

  /** No character from here on has another case. */
  private static final int END_OF_CASES = 0x20000;

  /** The remainder of a division by this is a whole number that a real number holds exactly. */
  private static final String FIFTEEN_DIGITS = "1000000000000000";

  private static final CharMatcher IN_NUMBER = CharMatcher.anyOf("-.0123456789e");

  /** The text in lower case. */
  private final String text;

  /** The spellings of each of the text's letters, in every case. */
  private final List<String> cases;

  private TextFilter(int[] letters) {
    text = new String(letters, 0, letters.length);
    cases = casesOf(letters);
  }

  /** Returns nothing if the text is empty, or has a character that SQLite would read otherwise. */
  static Optional<TextFilter> of(String text) {
    int[] letters = text.codePoints().limit(MAX_LENGTH).map(ValueText::foldCase).toArray();
    boolean unreadable =
        IntStream.of(letters)
            .anyMatch(
                letter ->
                    letter == 0
                        || (letter >= 0xFFFD && letter <= 0xFFFF)
                        || Character.getType(letter) == Character.SURROGATE);
    return text.isEmpty() || unreadable ? Optional.empty() : Optional.of(new TextFilter(letters));
  }

  private static List<String> casesOf(int[] letters) {
    Map<Integer, StringBuilder> cases = new HashMap<>();
    IntStream.of(letters)
        .forEach(each -> cases.put(each, new StringBuilder().appendCodePoint(each)));
    for (int other = 0; other < END_OF_CASES; other++) {
      int folded = ValueText.foldCase(other);
      StringBuilder known = folded == other ? null : cases.get(folded);
      if (known != null) {
        known.appendCodePoint(other);
      }
    }
    return IntStream.of(letters).mapToObj(letter -> String.valueOf(cases.get(letter))).toList();
  }

  /**
   * Returns an expression that is 1 if any of the columns may contain the text, and otherwise 0.
   */
  String anyOf(List<String> columns) {
    // A chain of ORs would pass SQLite's limit on an expression's depth in a wide table.
    return columns.stream()
        .map(column -> " WHEN " + inValue("+" + column) + " THEN 1")
        .collect(Collectors.joining("", "CASE", " ELSE 0 END"));
  }

  /**
   * Tells a value's type by comparing it, which takes a fraction of the time of a call to typeof().
   * Numbers sort before all texts, and blobs after them.
   *
   * @param value a column with a plus sign, which keeps comparisons from converting its value
   */
  private String inValue(String value) {
    if (IN_NUMBER.matchesAllOf(text) || "-infinity".contains(text)) {
      return "CASE WHEN %s COLLATE BINARY < '' THEN %s WHEN %s THEN 1 END"
              .formatted(value, inNumber(value), inText(value))
          + orNull(value);
    }
    return "%1$s COLLATE BINARY >= '' AND (%2$s) AND %1$s < x''".formatted(value, inText(value))
        + orNull(value);
  }

  private String orNull(String value) {
    return "null".contains(text) ? " OR " + value + " IS NULL" : "";
  }

  /**
   * LIKE is quick but knows only the cases of ASCII, so it takes any character for a letter that
   * has other cases, and GLOB then checks the match. Both stop at a NUL. A text without cases needs
   * neither.
   */
  private String inText(String value) {
    if (String.join("", cases).equals(text)) {
      return "instr(" + value + ", " + literal(text) + ")";
    }
    StringBuilder like = new StringBuilder("%");
    StringBuilder glob = new StringBuilder("*");
    for (String letter : cases) {
      boolean known = letter.length() == 1 || CharMatcher.ascii().matchesAllOf(letter);
      like.append(known && !letter.equals("%") ? letter.charAt(0) : '_');
      glob.append(letter.length() > 1 || "*?[".contains(letter) ? "[" + letter + "]" : letter);
    }
    return "(%1$s LIKE %2$s AND %1$s GLOB %3$s) OR instr(%1$s, char(0))"
        .formatted(value, literal(like + "%"), literal(glob + "*"));
  }

  /**
   * SQLite and Java may write a real number with different digits. But one below a billion with at
   * most six decimals has the digits of its millionths, apart from leading zeros. Any other real
   * number is accepted.
   */
  private String inNumber(String value) {
    String digits = CharMatcher.is('0').trimLeadingFrom(CharMatcher.anyOf("-.").removeFrom(text));
    StringBuilder sql = new StringBuilder("CASE");
    // A whole number may be a real one, which ends in ".0" and may be a negative zero.
    if (!text.contains(".") && !"-0".contains(text)) {
      sql.append(
          " WHEN %1$s = %1$s %% %2$s THEN instr(CAST(%1$s AS INTEGER), %3$s)"
              .formatted(value, FIFTEEN_DIGITS, literal(text)));
    }
    // Adding or subtracting a half rounds a positive or a negative number, without a function call.
    for (String half : List.of("+ 0.5", "- 0.5")) {
      sql.append(
          " WHEN (%1$s * 1e6 %2$s) %% %3$s / 1e6 = %1$s THEN instr(CAST(%1$s * 1e6 %2$s AS INTEGER), %4$s)"
              .formatted(value, half, FIFTEEN_DIGITS, literal(digits)));
    }
    return sql
        + " ELSE typeof(%1$s) = 'real' OR instr(%1$s, %2$s) END".formatted(value, literal(text));
  }

  private static String literal(String text) {
    return SqliteDialect.INSTANCE.literal(text);
  }
}

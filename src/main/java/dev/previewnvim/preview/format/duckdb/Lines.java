package dev.previewnvim.preview.format.duckdb;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.Comparator;

/**
 * Writes the SQL that turns each row into one line. The shell's own output modes lose types or
 * characters. A line has tabs between its fields, each of which is NULL or a JSON string.
 */
final class Lines {
  /** The expression for the line of the current row. */
  static final String LINE =
      "concat_ws(chr(9), UNPACK(coalesce(to_json(COLUMNS(*)::VARCHAR)::VARCHAR, 'NULL')))";

  /**
   * Splits a text at the characters that SQL cannot be trusted to find: those that a line escapes,
   * and letters such as the Greek sigma whose lower case Java and DuckDB may choose differently.
   */
  private static final Splitter UNCERTAIN =
      Splitter.on(
          CharMatcher.anyOf("\"\\Σσςİıſµ")
              .or(CharMatcher.javaIsoControl())
              .or(CharMatcher.inRange('\uD800', '\uDFFF')));

  /** Matches a line with a real number that DuckDB and the workspace write differently. */
  private static final String OTHER_REAL = "\\d(e[+-]\\d+|\\d{15}\\.\\d+)\"|inf\"";

  private Lines() {}

  static SentSql of(SentSql query) {
    return query.within("SELECT " + LINE + " AS line FROM (", ")");
  }

  /** Returns the LIMIT clause for a range. DuckDB refuses numbers near the largest long. */
  static String limit(long from, long limit) {
    long most = 1L << 60;
    return (limit < most ? " LIMIT " + limit : "")
        + (from > 0 ? " OFFSET " + Math.min(from, most) : "");
  }

  /** Returns the lines of {@code numbered}, which selects n and line, with n as the first field. */
  static SentSql withNumbers(SentSql numbered, String condition) {
    return numbered.within(
        "SELECT '\"' || n || '\"' || chr(9) || line FROM (", ") WHERE " + condition);
  }

  /** Returns a condition that holds for every line that may contain {@code text} in any case. */
  static String mayContain(String text) {
    String part =
        UNCERTAIN.splitToStream(text).max(Comparator.comparingInt(String::length)).orElse("");
    String lower = Ascii.toLowerCase(text);
    boolean inReal = lower.matches("[-\\d.e]+") || "-infinity".contains(lower);
    return "(contains(lower(line), lower(%s))%s)"
        .formatted(
            DuckDialect.string(part),
            inReal ? " OR regexp_matches(line, '" + OTHER_REAL + "')" : "");
  }
}

package dev.previewnvim.preview.format.sqlite.sql;

import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.format.sql.SqlDialect;
import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.ValueText;
import java.util.HexFormat;

/** SQLite's syntax. */
public enum SqliteDialect implements SqlDialect {
  INSTANCE;

  private static final CharMatcher CONTROL = CharMatcher.javaIsoControl();

  @Override
  public Iterable<Token> tokens(Excerpt sql) {
    return Token.in(sql);
  }

  @Override
  public String name(String name) {
    return SqlNames.written(name);
  }

  @Override
  public String literal(Object value) {
    if (value instanceof byte[] bytes) {
      return "x'" + HexFormat.of().formatHex(bytes) + "'";
    } else if (value instanceof String text) {
      return text(text);
    } else if (value instanceof Double real && !Double.isFinite(real)) {
      // SQLite stores NaN as NULL, and reads a number that is too large as infinity.
      return real.isNaN() ? "NULL" : real > 0 ? "9e999" : "-9e999";
    }
    return ValueText.of(value);
  }

  private static String text(String text) {
    String quoted = "'" + text.replace("'", "''") + "'";
    if (CONTROL.matchesNoneOf(text)) {
      return quoted;
    }
    StringBuilder escaped = new StringBuilder("unistr(");
    for (int index = 0; index < quoted.length(); index++) {
      char letter = quoted.charAt(index);
      if (CONTROL.matches(letter)) {
        escaped.append("\\u").append(HexFormat.of().toHexDigits(letter));
      } else {
        escaped.append(letter).append(letter == '\\' ? "\\" : "");
      }
    }
    return escaped.append(')').toString();
  }

  /**
   * {@inheritDoc} An exact number is stored as text. Its column's collation gives it away, since
   * under no other collation does a text equal a longer spelling of the same number.
   */
  @Override
  public String numberIn(String column) {
    return ("CASE WHEN typeof(@) IN ('integer', 'real') OR @ IN (@ || 'e0', '+' || @)"
            + " THEN CAST(@ AS REAL) END")
        .replace("@", column);
  }
}

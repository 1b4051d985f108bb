package dev.previewnvim.preview.format.duckdb;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.SqlError;

/** Makes the user's SQL safe for DuckDB's shell, which has commands of its own. */
final class ShellText {
  private ShellText() {}

  /**
   * Returns a statement with the same length and meaning, but without the comments and escaped
   * quotes that could make the shell see its end in another place.
   */
  static String of(DuckStatement statement) {
    StringBuilder text = new StringBuilder();
    Excerpt sql = statement.sql();
    for (Token token : statement.tokens()) {
      for (int at = sql.start() + text.length(); at < token.place().start(); at++) {
        text.append(sql.whole().charAt(at) == '\n' ? '\n' : ' ');
      }
      int start = text.length();
      text.append(token.place().text());
      int escape = DuckLexer.isEscapeString(token) ? text.indexOf("\\", start) : -1;
      for (; escape >= 0 && escape + 1 < text.length(); escape = text.indexOf("\\", escape + 2)) {
        if (text.charAt(escape + 1) == '\'') {
          text.setCharAt(escape, '\'');
        }
      }
    }
    return text.toString();
  }

  /** Throws an {@link SqlError} for a command of the shell, or a quote that is never closed. */
  static void check(Excerpt sql) {
    DuckLexer lexer = new DuckLexer(sql);
    DuckStatement all = new DuckStatement(Lists.newArrayList(lexer));
    for (int index = 0; index < all.tokens().size(); index++) {
      Excerpt place = all.tokens().get(index).place();
      if (isCommand(all, index)) {
        int lineEnd = sql.whole().indexOf('\n', place.start());
        throw new SqlError(
            sql.between(place.start(), lineEnd < 0 ? sql.end() : Math.min(lineEnd, sql.end())),
            all.has(index, ".")
                ? "DuckDB's dot commands are not run here, only SQL"
                : "# starts no comment here: use --");
      } else if (index > 0
          && place.text().startsWith("'")
          && DuckLexer.isEscapeString(all.tokens().get(index - 1))) {
        throw new SqlError(place, "join this string to the one before it with ||");
      }
    }
    Excerpt unclosed = lexer.unclosed();
    if (unclosed != null) {
      throw new SqlError(unclosed, "this " + unclosed.text() + " is never closed");
    }
  }

  /** Inside a statement, a line may start with {@code .5}, {@code #1} or {@code .lower()}. */
  private static boolean isCommand(DuckStatement all, int index) {
    if (!all.has(index, ".", "#")) {
      return false;
    } else if (index == 0 || all.has(index - 1, ";")) {
      return true;
    }
    Excerpt place = all.tokens().get(index).place();
    boolean startsLine =
        place
            .between(all.tokens().get(index - 1).place().end(), place.start())
            .text()
            .contains("\n");
    boolean isNumber =
        place.end() < place.whole().length()
            && Character.isDigit(place.whole().charAt(place.end()));
    return startsLine && !isNumber && !(all.has(index, ".") && all.has(index + 2, "("));
  }
}

package dev.previewnvim.preview.format.sqlite.sql;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.source.Refusal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Splits SQL into statements, by the rule of SQLite's own shell. */
public final class SqlScript {
  private SqlScript() {}

  public static List<SqlStatement> split(Excerpt sql) {
    List<SqlStatement> statements = new ArrayList<>();
    Iterator<Token> tokens = Token.in(sql).iterator();
    while (tokens.hasNext()) {
      Token first = tokens.next();
      if (!first.is(";")) {
        statements.add(SqlStatement.of(sql.between(first.place().start(), endOf(first, tokens))));
      }
    }
    return statements;
  }

  /**
   * Consumes the rest of the statement that starts with {@code first}, and returns its end index
   * without the semicolon. CREATE TRIGGER contains semicolons, and ends only at "; END ;".
   */
  private static int endOf(Token first, Iterator<Token> rest) {
    boolean inHead = isHead(first);
    boolean trigger = false;
    boolean ended = false;
    Token last = first;
    while (rest.hasNext()) {
      Token token = rest.next();
      if (token.is(";") && (!trigger || ended)) {
        break;
      }
      trigger |= inHead && token.is("TRIGGER");
      inHead &= isHead(token);
      ended = token.is("END") && last.is(";");
      last = token;
    }
    return last.place().end();
  }

  private static boolean isHead(Token token) {
    return token.is("CREATE") || token.is("TEMP") || token.is("TEMPORARY") || token.is("EXPLAIN");
  }

  /**
   * Returns the statement that contains {@code index}, or else a statement on the same line. Throws
   * a {@link Refusal} if that line has none.
   */
  public static Excerpt statementAt(String text, int index) {
    int lineStart = text.lastIndexOf('\n', index - 1) + 1;
    int lineEnd = text.indexOf('\n', index);
    Excerpt found = null;
    for (SqlStatement statement : split(Excerpt.of(text))) {
      Excerpt sql = statement.sql();
      // A statement's semicolon may be on a later line, which then belongs to the statement.
      Token next = Iterables.getFirst(Token.in(sql.between(sql.end(), text.length())), null);
      int reach = next == null ? sql.end() : next.place().end();
      boolean onLine = reach >= lineStart && (lineEnd < 0 || sql.start() <= lineEnd);
      if (onLine && (found == null || sql.start() <= index)) {
        found = sql;
      }
    }
    if (found == null) {
      throw new Refusal("there is no statement under the cursor");
    }
    return found;
  }
}

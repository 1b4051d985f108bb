package dev.previewnvim.preview.format.sqlite.sql;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.sql.StatementSearch;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.result.tables.Excerpt;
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

  public static Excerpt statementAt(String text, int index) {
    List<Excerpt> statements = Lists.transform(split(Excerpt.of(text)), SqlStatement::sql);
    return StatementSearch.at(text, index, statements, SqliteDialect.INSTANCE);
  }
}

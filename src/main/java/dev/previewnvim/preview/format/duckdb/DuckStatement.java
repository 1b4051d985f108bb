package dev.previewnvim.preview.format.duckdb;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.sql.Clause;
import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.format.sql.StatementSearch;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.result.tables.Excerpt;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** One statement, without its semicolon. It has at least one token. */
record DuckStatement(List<Token> tokens) {
  private static final String[] CHANGES = {"INSERT", "UPDATE", "DELETE", "MERGE", "TRUNCATE"};
  private static final String[] REPORTS = {"DESCRIBE", "DESC", "SHOW", "SUMMARIZE"};
  private static final String[] QUERIES = {
    "SELECT",
    "FROM",
    "WITH",
    "VALUES",
    "TABLE",
    "(",
    "PIVOT",
    "UNPIVOT",
    "PIVOT_WIDER",
    "PIVOT_LONGER"
  };

  static List<DuckStatement> split(Excerpt sql) {
    List<DuckStatement> statements = new ArrayList<>();
    List<Token> tokens = new ArrayList<>();
    for (Token token :
        Iterables.concat(DuckDialect.INSTANCE.tokens(sql), List.of(new Token(Excerpt.of(";"))))) {
      if (!token.is(";")) {
        tokens.add(token);
      } else if (!tokens.isEmpty()) {
        statements.add(new DuckStatement(List.copyOf(tokens)));
        tokens.clear();
      }
    }
    return statements;
  }

  /** Returns the statement in a text that the host has written. */
  static DuckStatement of(String sql) {
    return split(Excerpt.of(sql)).get(0);
  }

  static Excerpt at(String text, int index) {
    List<Excerpt> statements = Lists.transform(split(Excerpt.of(text)), DuckStatement::sql);
    return StatementSearch.at(text, index, statements, DuckDialect.INSTANCE);
  }

  Token last() {
    return tokens.get(tokens.size() - 1);
  }

  Excerpt sql() {
    Excerpt first = tokens.get(0).place();
    return first.between(first.start(), last().place().end());
  }

  /** Whether there is a token at {@code index}, and it is one of {@code words}. */
  boolean has(int index, String... words) {
    return index >= 0 && index < tokens.size() && tokens.get(index).isAny(words);
  }

  /** Returns the name at {@code index} in lower case and without quotes, or "" past the end. */
  String word(int index) {
    return index < tokens.size() ? SqlNames.folded(tokens.get(index).name()) : "";
  }

  /** Returns the statement that starts at the token {@code index}, which must exist. */
  DuckStatement from(int index) {
    return new DuckStatement(tokens.subList(index, tokens.size()));
  }

  Clause clause() {
    return Clause.of(tokens);
  }

  /** Whether this is an INSERT, an UPDATE or the like, with or without a WITH clause. */
  boolean changesRows() {
    if (!has(0, "WITH")) {
      return has(0, CHANGES);
    }
    DuckStatement outer = new DuckStatement(clause().tokens());
    return IntStream.range(1, outer.tokens.size())
        .takeWhile(index -> !outer.has(index, "SELECT", "FROM"))
        .anyMatch(index -> outer.has(index - 1, ")") && outer.has(index, CHANGES));
  }

  /** Whether the statement gives rows that {@link #asQuery} can select. */
  boolean isQuery() {
    return (has(0, QUERIES) || has(0, REPORTS) || has(0, "CALL"))
        && !changesRows()
        && clause().balanced();
  }

  /** Whether the statement may give rows, although it cannot stand in a subquery. */
  boolean printsRows() {
    return has(0, "EXPLAIN", "EXECUTE")
        || (has(0, "PRAGMA") && !has(2, "="))
        || (changesRows() && clause().has("RETURNING"));
  }

  /** Returns the statement as the shell is sent it. */
  SentSql asIs() {
    return new SentSql(ShellText.of(this), this, 0);
  }

  /** Returns a query in a form that may stand in brackets or after DESCRIBE. */
  SentSql asQuery() {
    if (has(0, "CALL")) {
      return new SentSql("FROM" + ShellText.of(this).substring("CALL".length()), this, 0);
    }
    return has(0, REPORTS) ? asIs().within("FROM (", ")") : asIs();
  }
}

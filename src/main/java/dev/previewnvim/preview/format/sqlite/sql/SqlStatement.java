package dev.previewnvim.preview.format.sqlite.sql;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.result.tables.Excerpt;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;

/**
 * One SQL statement, without its semicolon.
 *
 * @param verb the first word in upper case; for a statement that starts with WITH, the first word
 *     after the WITH clause
 */
public record SqlStatement(Excerpt sql, String verb) {
  private static final ImmutableSet<String> CHANGES_ROWS =
      ImmutableSet.of("INSERT", "REPLACE", "UPDATE", "DELETE");

  private static final ImmutableSet<String> WRITING_PRAGMAS =
      ImmutableSet.of(
          "application_id",
          "auto_vacuum",
          "default_cache_size",
          "incremental_vacuum",
          "optimize",
          "schema_version",
          "user_version");

  static SqlStatement of(Excerpt sql) {
    Iterator<Token> tokens = Token.in(sql).iterator();
    Token token = tokens.next();
    if (token.is("WITH")) {
      // The main verb is the first word after a top-level closing bracket, other than AS or a
      // comma.
      int depth = 0;
      for (boolean closed = false; tokens.hasNext(); closed = depth == 0 && token.is(")")) {
        token = tokens.next();
        if (closed && !token.is("AS") && !token.is(",")) {
          break;
        }
        depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      }
    }
    return new SqlStatement(sql, Ascii.toUpperCase(token.place().text()));
  }

  /** Returns a query that the host has written. */
  public static SqlStatement select(String sql) {
    return new SqlStatement(Excerpt.of(sql), "SELECT");
  }

  /** Whether this statement only reads rows, and may stand in the brackets of a subquery. */
  public boolean isQuery() {
    return is("SELECT", "VALUES");
  }

  public boolean is(String... verbs) {
    return Arrays.asList(verbs).contains(verb);
  }

  public boolean changesRows() {
    return CHANGES_ROWS.contains(verb);
  }

  /**
   * Whether this is BEGIN, COMMIT, END or ROLLBACK. ROLLBACK TO does not count, since it leaves the
   * transaction open.
   */
  public boolean managesTransaction() {
    return is("BEGIN", "COMMIT", "END") || (is("ROLLBACK") && !mentions("TO"));
  }

  /** Whether this is a connection setting that takes effect only outside a transaction. */
  public boolean precedesTransaction() {
    return isPragma("foreign_keys", "synchronous", "temp_store");
  }

  /** Whether this statement can fail, or do nothing, merely because a transaction is open. */
  public boolean needsAutocommit() {
    return is("VACUUM", "DETACH")
        || isPragma("journal_mode", "wal_checkpoint", "locking_mode", "page_size", "auto_vacuum");
  }

  /** Whether this kind of statement can change a table, the schema or the file's header. */
  public boolean mayWrite() {
    return is("PRAGMA")
        ? WRITING_PRAGMAS.stream().anyMatch(this::isPragma)
        : !is(
            "SELECT",
            "VALUES",
            "EXPLAIN",
            "ATTACH",
            "DETACH",
            "BEGIN",
            "COMMIT",
            "END",
            "ROLLBACK",
            "SAVEPOINT",
            "RELEASE");
  }

  /** Whether this is a PRAGMA with one of the given names, with or without a schema's name. */
  public boolean isPragma(String... names) {
    if (!is("PRAGMA")) {
      return false;
    }
    List<Token> tokens = Lists.newArrayList(Token.in(sql));
    int name = tokens.size() > 3 && tokens.get(2).is(".") ? 3 : 1;
    return name < tokens.size()
        && Arrays.asList(names).contains(SqlNames.folded(tokens.get(name).name()));
  }

  /** Returns the value that a PRAGMA assigns, in lower case, or nothing if it only asks. */
  public Optional<String> pragmaValue() {
    return mentions("=") || mentions("(") ? Optional.of(lastName()) : Optional.empty();
  }

  /** Returns the statement's last word in lower case, such as the name of a savepoint. */
  public String lastName() {
    return SqlNames.folded(lastWord().name());
  }

  private Token lastWord() {
    return Lists.reverse(Lists.newArrayList(Token.in(sql))).stream()
        .filter(token -> !token.is(")"))
        .findFirst()
        .orElseThrow();
  }

  /**
   * Returns the SQL to give SQLite. {@code journal_mode = OFF} becomes {@code DELETE}, because
   * nothing can be rolled back without a journal. SQLite accepts any prefix of a mode's name.
   */
  public String executableText() {
    if (isPragma("journal_mode")
        && pragmaValue().filter(mode -> mode.matches("of{0,2}")).isPresent()) {
      Excerpt mode = lastWord().place();
      return sql.between(sql.start(), mode.start()).text()
          + "DELETE"
          + sql.between(mode.end(), sql.end()).text();
    }
    return sql.text();
  }

  private boolean mentions(String word) {
    return Iterables.any(Token.in(sql), token -> token.is(word));
  }
}

package dev.previewnvim.preview.format.sqlite.sql;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Iterables;
import dev.previewnvim.preview.result.tables.Excerpt;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.Stream;

/**
 * One statement, without its semicolon.
 *
 * @param verb its first word in upper case; after WITH, that of the statement proper
 */
public record SqlStatement(Excerpt sql, String verb) {
  private static final ImmutableSet<String> CHANGES_ROWS =
      ImmutableSet.of("INSERT", "REPLACE", "UPDATE", "DELETE");

  static SqlStatement of(Excerpt sql) {
    Iterator<Token> tokens = Token.in(sql).iterator();
    Token token = tokens.next();
    if (token.is("WITH")) {
      // The statement proper follows a closing bracket, as only AS and a comma do besides.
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

  public boolean is(String... verbs) {
    return Arrays.asList(verbs).contains(verb);
  }

  public boolean changesRows() {
    return CHANGES_ROWS.contains(verb);
  }

  /** Whether it begins or ends a transaction. Going back to a savepoint does neither. */
  public boolean managesTransaction() {
    return is("BEGIN", "COMMIT", "END") || (is("ROLLBACK") && !mentions("TO"));
  }

  /** Whether it is a setting of the connection that works only outside a transaction. */
  public boolean precedesTransaction() {
    return is("PRAGMA")
        && Stream.of("foreign_keys", "synchronous", "temp_store").anyMatch(this::mentions);
  }

  private boolean mentions(String word) {
    return Iterables.any(Token.in(sql), token -> token.is(word));
  }
}

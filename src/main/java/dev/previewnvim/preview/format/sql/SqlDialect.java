package dev.previewnvim.preview.format.sql;

import dev.previewnvim.preview.result.tables.Excerpt;

/** The parts of SQL's syntax that differ between engines. */
public interface SqlDialect {
  /** Returns the tokens of {@code sql}, without whitespace and comments. */
  Iterable<Token> tokens(Excerpt sql);

  /** Returns the name of a table or a column as a person would type it, in quotes if need be. */
  String name(String name);

  /**
   * Returns an expression, on one line, that equals a value which the engine has given. The value
   * is a {@code Long}, a {@code Double}, a {@code String} or a {@code byte[]}.
   */
  String literal(Object value);

  /**
   * Returns an expression for the value of {@code column} as a real number, which is NULL for any
   * value that is no number.
   */
  String numberIn(String column);
}

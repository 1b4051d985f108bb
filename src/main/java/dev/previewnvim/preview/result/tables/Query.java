package dev.previewnvim.preview.result.tables;

import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A SELECT from which others can be derived. A query never changes, and deriving another runs no
 * SQL. Columns count from 0, in the order in which {@link #rows} gives them. A method throws a
 * {@code Refusal} if its request makes no sense.
 */
public interface Query {
  /**
   * The row that a foreign key refers to. The first three components are SQL text.
   *
   * @param condition what the row of {@code table} must meet
   * @param sql the whole statement that gives {@code rows}
   */
  record Reference(String table, String condition, String sql, RowSource rows) {}

  /** Returns the SQL that a user would write to get these rows. */
  String sql();

  RowSource rows();

  /** Returns the query sorted by a column. Rows that tie stay in the order of an earlier sort. */
  Query sorted(int column, boolean descending);

  /**
   * Returns the query with only the rows that meet a condition which the user typed: a whole one,
   * the part that follows the column's name, or merely a value.
   */
  Query filtered(int column, String condition);

  /** Returns the query with only the rows that have {@code value} in a column. */
  Query withValue(int column, @Nullable Object value);

  Query without(int column);

  ColumnSummary summary(int column, Activity activity);

  /**
   * Returns what a cell refers to, or nothing if the cell is no part of a foreign key or is NULL.
   *
   * @param row returns the value in each column of the cell's row
   */
  Optional<Reference> follow(int column, IntFunction<@Nullable Object> row, Activity activity);
}

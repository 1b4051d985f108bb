package dev.previewnvim.preview.format.sql;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.RowSource;
import java.util.List;

/** Runs the SELECT statements that are derived from one result. */
public interface SqlEngine {
  /**
   * A foreign key whose columns are all in a result.
   *
   * @param columns the indexes of the key's columns in the result
   * @param targets the names of the columns of {@code table} that the key refers to, in that order
   */
  record ForeignKey(List<Integer> columns, String table, List<String> targets) {}

  SqlDialect dialect();

  /**
   * Returns the statements that run before each SELECT, such as an ATTACH. Each ends with a
   * semicolon and a line break.
   */
  String preamble();

  /** Returns the rows of a SELECT. Reading them never changes data. */
  RowSource rowsOf(String select);

  default List<ForeignKey> foreignKeysOf(String select, Activity activity) {
    return List.of();
  }
}

package dev.previewnvim.preview.result.tables;

import java.util.List;
import java.util.function.ObjLongConsumer;

/**
 * Tables that answer SQL. Its methods block, and nothing stays open or locked after one returns.
 * Each may throw a {@link Refusal}, or a {@link CancellationException} once its activity is
 * stopped.
 */
public interface Database {
  /** Whether SQL may change it. Other programs may then be waiting to do so too. */
  boolean isWritable();

  /** Differs after each change to the tables. */
  String version();

  /** The tables, then the views, indexes and triggers. No table is read for it. */
  List<SchemaEntry> schema(Activity activity);

  /** Counts the rows of each of these tables. One that cannot be read gets -1. */
  void count(List<String> tables, ObjLongConsumer<String> counted, Activity activity);

  /** All of a table or a view. */
  RowSource rowsOf(String name);

  /** The statement that a cursor at this index of the text stands for. */
  Excerpt statementAt(String text, int index);

  /**
   * Runs the statements. The sink is left with the first rows of the last one that gives any.
   *
   * @throws SqlError for the first statement that fails
   * @throws ConsentNeeded if one would change data and may not; nothing has changed then
   */
  Answer run(Excerpt sql, boolean mayChange, RowSink sink, Activity activity);
}

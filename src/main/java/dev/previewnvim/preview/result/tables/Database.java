package dev.previewnvim.preview.result.tables;

import dev.previewnvim.preview.source.Refusal;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/**
 * A set of tables that can be queried with SQL. All methods block, and leave nothing open or locked
 * when they return. Any method may throw a {@code Refusal}, or a {@code CancellationException} once
 * another thread stops the work through the {@link Activity} that the method was given.
 */
public interface Database {
  /**
   * Whether SQL may change this database. If so, other programs may be waiting to write to it too.
   */
  boolean isWritable();

  /** Returns a value that differs after each change to the tables. */
  String version();

  /** Returns the tables, followed by the views, indexes and triggers. No table's rows are read. */
  List<SchemaEntry> schema(Activity activity);

  /**
   * Gives {@code counted} the number of rows in each of {@code tables}, or -1 for a table that
   * cannot be read.
   */
  void count(List<String> tables, ObjLongConsumer<String> counted, Activity activity);

  /** Returns a source of all rows of the named table or view. */
  RowSource rowsOf(String name);

  /** Returns the statement to run when the cursor is at {@code index} in {@code text}. */
  Excerpt statementAt(String text, int index);

  /**
   * Runs the statements in {@code sql}. Afterwards {@code sink} holds the first rows of the last
   * statement that returned a result.
   *
   * @throws SqlError for the first statement that fails
   * @throws ConsentNeeded if a statement would change data and {@code mayChange} is false, in which
   *     case nothing has changed
   */
  Answer run(Excerpt sql, boolean mayChange, RowSink sink, Activity activity);

  /**
   * Chooses the header of a table whose header had to be guessed. The choice outlasts changes to
   * the file. The rows above the header are left out.
   *
   * @param row the index of the row of {@link #rowsOf} that becomes the header, or -1 for no
   *     header, which makes data of every row in the file
   * @return the action that brings the previous header back
   */
  default Consumer<Activity> chooseHeader(String table, long row, Activity activity) {
    throw new Refusal("this table names its own columns, so there is no header to choose");
  }
}

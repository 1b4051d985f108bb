package dev.previewnvim.preview.format.sqlite.imported;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.format.sqlite.BoundedStatement;
import dev.previewnvim.preview.format.sqlite.ScriptRun;
import dev.previewnvim.preview.format.sqlite.ScriptRunner;
import dev.previewnvim.preview.format.sqlite.SelectRows;
import dev.previewnvim.preview.format.sqlite.Session;
import dev.previewnvim.preview.format.sqlite.SqliteFaults;
import dev.previewnvim.preview.format.sqlite.sql.SqlScript;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Answer;
import dev.previewnvim.preview.result.tables.ConsentNeeded;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Read-only SQL access to the tables of a file that is not a database, such as CSV. A whole table,
 * or some of its columns, is read straight from the file, and any other query runs on a copy in
 * SQLite. This object and its row sources stay valid when the file changes, and then give the new
 * rows.
 */
final class ImportedDatabase implements Database, ScriptRunner, AutoCloseable {
  /** A copy of more values than this takes long enough for advice on how to avoid it. */
  private static final long SLOW_COPY = 5_000_000;

  private final String fileName;
  private final TableCopies copies;
  private final AtomicReference<ImportedTables> tables =
      new AtomicReference<>(new ImportedTables());
  private volatile String slowCopyAdvice = "";
  private boolean closed;

  ImportedDatabase(String fileName, Path cache) {
    this.fileName = fileName;
    this.copies = new TableCopies(cache);
  }

  void use(List<? extends SourceTable> sources) {
    tables.updateAndGet(old -> old.withSources(sources));
  }

  /**
   * Sets the advice that the user sees when a query must first copy millions of values into SQLite,
   * or "" for no advice.
   */
  void adviseOnSlowCopy(String line) {
    slowCopyAdvice = line;
  }

  private ImportedTables tables() {
    return requireNonNull(tables.get());
  }

  @Override
  public boolean isWritable() {
    return false;
  }

  @Override
  public boolean hasForeignKeys() {
    return false;
  }

  @Override
  public String version() {
    return Long.toString(tables().version());
  }

  @Override
  public List<SchemaEntry> schema(Activity activity) {
    return tables().all(activity).stream().map(NamedTable::entry).toList();
  }

  @Override
  public void count(List<String> names, ObjLongConsumer<String> counted, Activity activity) {
    for (String name : names) {
      counted.accept(
          name, tables().find(name, activity).map(table -> table.source().count()).orElse(-1L));
    }
  }

  @Override
  public Consumer<Activity> chooseHeader(String table, long row, Activity activity) {
    Integer previous = tables().headerOf(table);
    setHeader(table, tables().numberOf(table, row, activity), activity);
    return later -> setHeader(table, previous, later);
  }

  /**
   * Scans the table before it changes anything, so that a stop or an error leaves the old header.
   */
  private void setHeader(String table, @Nullable Integer header, Activity activity) {
    ImportedTables before = tables();
    ImportedTables after = before.withHeader(table, header);
    var unused = after.all(activity);
    tables.updateAndGet(now -> now.equals(before) ? after : now.withHeader(table, header));
  }

  @Override
  public RowSource rowsOf(String name) {
    return rowsOfTable(name);
  }

  @Override
  public RowSource quickest(SelectRows rows) {
    return FileSelect.of(rows.script())
        .<RowSource>map(select -> new FileRows(select, this::tables, rows))
        .orElse(rows);
  }

  @Override
  public Excerpt statementAt(String text, int index) {
    return SqlScript.statementAt(text, index);
  }

  @Override
  public Answer run(Excerpt sql, boolean mayChange, RowSink sink, Activity activity) {
    List<SqlStatement> statements = ScriptRun.statementsOf(sql);
    if (FileSelect.of(statements).isEmpty()) {
      return query(statements, BoundedStatement::run, sink, activity);
    }
    RowSource rows = rowsOfScript(statements);
    rows.read(sink, activity);
    return new Answer(rows, List.of(), false);
  }

  @Override
  public void read(
      List<SqlStatement> script, ScriptRun.Execution execution, RowSink sink, Activity activity) {
    var unused = query(script, execution, sink, activity);
  }

  private synchronized Answer query(
      List<SqlStatement> statements,
      ScriptRun.Execution execution,
      RowSink sink,
      Activity activity) {
    if (closed) {
      throw new CancellationException();
    }
    try {
      Map<NamedTable, List<Integer>> missing =
          copies.missing(tables().all(activity), new ColumnUsage(statements));
      long values =
          missing.entrySet().stream()
              .mapToLong(each -> each.getKey().source().count() * each.getValue().size())
              .sum();
      String advice = values > SLOW_COPY ? slowCopyAdvice : "";
      Path file = copies.copy(missing, advice, activity);
      ImportedQuery query = new ImportedQuery(copies.all(), execution, advice);
      return Session.with(
          file,
          Session.Mode.READ,
          activity,
          session ->
              new ScriptRun(session, fileName, false, query, activity)
                  .run(statements, sink, this::rowsOfScript));
    } catch (ConsentNeeded e) {
      throw new Refusal(fileName + " is read-only here: SQL changes only SQLite files");
    } catch (SQLException e) {
      activity.check();
      throw new Refusal(SqliteFaults.explain(e, "the copy of " + fileName));
    } catch (IOException e) {
      throw new Refusal(fileName + " cannot be copied into the cache: " + e.getMessage());
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    copies.close();
  }
}

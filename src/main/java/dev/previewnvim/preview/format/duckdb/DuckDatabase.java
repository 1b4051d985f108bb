package dev.previewnvim.preview.format.duckdb;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.sql.Select;
import dev.previewnvim.preview.format.sql.SqlDialect;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Answer;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ObjLongConsumer;

/**
 * A Parquet or CSV file that the user's {@code duckdb} queries. This object and its row sources
 * stay valid when the file changes, and then give the new rows.
 */
public final class DuckDatabase implements Database, AutoCloseable {
  private final Processes processes = new Processes();
  private final StoredResults stored = new StoredResults();
  private final ViewedTable table;
  private final DuckEngine engine;

  /** The program whose version was accepted, with the fingerprint of its file. */
  private String checked = "";

  /** Opens the job's file. Throws a {@link Refusal} if {@code duckdb} is missing or too old. */
  public DuckDatabase(Job job, Runner runner, DuckInput input) {
    table = new ViewedTable(job.main(), input, shellOf(job, runner));
    engine = new DuckEngine(table, stored, List.of());
  }

  /** Takes the file as a later build has seen it. */
  public void use(Job job, Runner runner, DuckInput input) {
    table.use(job.main(), input, shellOf(job, runner));
  }

  private DuckShell shellOf(Job job, Runner runner) {
    Path program = DuckProgram.find(job);
    String identity = program + Fingerprint.identity(program);
    if (!identity.equals(checked)) {
      DuckProgram.checkVersion(program, job, runner);
      checked = identity;
    }
    return new DuckShell(
        processes,
        program,
        FilePaths.folder(job.main()),
        job.project().env(),
        job.project().cache());
  }

  @Override
  public boolean isWritable() {
    return false;
  }

  @Override
  public String version() {
    return "duckdb " + table.generation();
  }

  @Override
  public List<SchemaEntry> schema(Activity activity) {
    SqlDialect dialect = engine.dialect();
    List<SchemaEntry.Field> fields = new ArrayList<>();
    ShellScript script = engine.newScript(activity);
    script.describe(
        SentSql.own(allOf(table.name())),
        columns ->
            columns.forEach(
                column ->
                    fields.add(
                        new SchemaEntry.Field(
                            column.name(), dialect.name(column.name()), column.type(), ""))));
    engine.run(script, activity);
    String remark = table.view(activity).remark();
    return List.of(
        new SchemaEntry(
            SchemaEntry.Type.TABLE,
            table.name(),
            dialect.name(table.name()),
            fields,
            remark,
            remark));
  }

  private String allOf(String name) {
    return Select.all(engine.dialect().name(name)).text();
  }

  @Override
  public void count(List<String> tables, ObjLongConsumer<String> counted, Activity activity) {
    for (String name : tables) {
      long count;
      try {
        count = rowsOf(name).count(activity);
      } catch (Refusal e) {
        count = -1;
      }
      counted.accept(name, count);
    }
  }

  @Override
  public RowSource rowsOf(String name) {
    return engine.rowsOf(allOf(name));
  }

  @Override
  public Excerpt statementAt(String text, int index) {
    return DuckStatement.at(text, index);
  }

  @Override
  public Answer run(Excerpt sql, boolean mayChange, RowSink sink, Activity activity) {
    return new DuckRun(engine, sql, activity).run(mayChange, sink);
  }

  @Override
  public Consumer<Activity> chooseHeader(String name, long row, Activity activity) {
    return table.chooseHeader(row);
  }

  @Override
  public void close() {
    processes.close();
    table.close();
    stored.close();
  }
}

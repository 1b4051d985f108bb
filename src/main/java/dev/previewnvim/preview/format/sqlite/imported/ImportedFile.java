package dev.previewnvim.preview.format.sqlite.imported;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.ViewedFile;
import dev.previewnvim.preview.format.duckdb.DuckDatabase;
import dev.previewnvim.preview.format.duckdb.DuckInput;
import dev.previewnvim.preview.format.duckdb.DuckProgram;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The base class of converters for files that hold tables but are not databases. When the user
 * changes the engine, the previous database stays open, since a display may still be reading it.
 */
public abstract class ImportedFile extends ViewedFile {
  private @Nullable ImportedDatabase database;
  private @Nullable DuckDatabase duck;

  /** Returns the file's tables, and adds any warnings about the file to {@code problems}. */
  protected abstract List<? extends SourceTable> tablesOf(
      Job job, Runner runner, List<Problem> problems) throws IOException;

  /** Whether DuckDB reads this kind of file. If so, {@link #duckInputOf} must be overridden. */
  protected boolean suitsDuckDb() {
    return false;
  }

  /** Returns the file as DuckDB is to read it, or nothing if SQLite answers in any case. */
  protected Optional<DuckInput> duckInputOf(Job job, Runner runner) throws IOException {
    return Optional.empty();
  }

  @Override
  public final Result build(Job job, Runner runner) throws IOException {
    List<Problem> problems = new ArrayList<>();
    Optional<DuckInput> input =
        DuckProgram.isChosen(job) ? duckInputOf(job, runner) : Optional.empty();
    Database chosen =
        input.isPresent() ? inDuckDb(job, runner, input.get()) : inSqlite(job, runner, problems);
    Result result = job.tables(chosen, problems, Set.of());
    String notice = noticeOf(job);
    return notice == null ? result : result.withNotice(notice);
  }

  private Database inDuckDb(Job job, Runner runner, DuckInput input) {
    if (duck == null) {
      duck = new DuckDatabase(job, runner, input);
    } else {
      duck.use(job, runner, input);
    }
    return duck;
  }

  private Database inSqlite(Job job, Runner runner, List<Problem> problems) throws IOException {
    List<? extends SourceTable> tables = tablesOf(job, runner, problems);
    if (database == null) {
      database = new ImportedDatabase(FilePaths.name(job.main()), job.project().cache());
    }
    database.use(tables);
    database.adviseOnSlowCopy(
        suitsDuckDb() && DuckProgram.isInstalled(job) ? DuckProgram.ADVICE : "");
    return database;
  }

  /** Returns a notice to show the user once, or null if there is none. */
  protected @Nullable String noticeOf(Job job) {
    return null;
  }

  /**
   * Derives a table's name from its file's name. The result needs no quotes in SQL unless it is a
   * keyword.
   */
  protected static String tableName(Path file) {
    String name = FilePaths.stem(file).replaceAll("[^\\p{L}\\p{M}\\p{N}]+", "_");
    // SQLite reserves names that start with "sqlite_", and every engine is to use the same name.
    return name.matches("(?i)|(?:\\p{Nd}|sqlite_).*") ? "_" + name : name;
  }

  @Override
  public void close() {
    if (database != null) {
      database.close();
      database = null;
    }
    if (duck != null) {
      duck.close();
      duck = null;
    }
  }
}

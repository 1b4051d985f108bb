package dev.previewnvim.preview.format.sqlite.imported;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.ViewedFile;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The base class of converters for files that hold tables but are not databases. */
public abstract class ImportedFile extends ViewedFile {
  private @Nullable ImportedDatabase database;

  /** Returns the file's tables, and adds any warnings about the file to {@code problems}. */
  protected abstract List<? extends SourceTable> tablesOf(
      Job job, Runner runner, List<Problem> problems) throws IOException;

  @Override
  public final Result build(Job job, Runner runner) throws IOException {
    List<Problem> problems = new ArrayList<>();
    List<? extends SourceTable> tables = tablesOf(job, runner, problems);
    if (database == null) {
      database = new ImportedDatabase(FilePaths.name(job.main()), job.project().cache());
    }
    database.use(tables);
    Result result = job.tables(database, problems, Set.of());
    String notice = noticeOf(job);
    return notice == null ? result : result.withNotice(notice);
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
    return name.isEmpty() || Character.isDigit(name.charAt(0)) ? "_" + name : name;
  }

  @Override
  public void close() {
    if (database != null) {
      database.close();
      database = null;
    }
  }
}

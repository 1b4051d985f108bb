package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.ViewedFile;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.WholeFiles;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** The converter for SQLite databases. No table is read until a display asks for it. */
public final class SqliteFile extends ViewedFile {
  @Override
  public Result build(Job job, Runner runner) throws IOException {
    Path file = job.main();
    WholeFiles.requireContent(file, FilePaths.name(file));
    Engine.load(job.project().cache());
    FileAccess access = new FileAccess(file, job.project().cache());
    return job.tables(new SqliteDatabase(access), List.of(), Set.of(file, access.log()));
  }
}

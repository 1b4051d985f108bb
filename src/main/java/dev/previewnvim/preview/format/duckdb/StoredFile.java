package dev.previewnvim.preview.format.duckdb;

import dev.previewnvim.preview.source.Scratch;
import java.nio.file.Path;

/** A scratch file with the lines of a result. */
final class StoredFile {
  private static final int FEW_LINES = 2_000;
  private static final int FEW_BYTES = 256 << 10;

  private final Scratch scratch;
  private volatile boolean closed;

  StoredFile(Scratch scratch) {
    this.scratch = scratch;
  }

  Path path() {
    return scratch.folder().resolve("rows.parquet");
  }

  /** Returns the SELECT of each line, with its index as n. */
  String numbered() {
    return "SELECT file_row_number AS n, line FROM " + ParquetInput.scan(path().toString());
  }

  /** Returns the query for all lines if they are few enough to hold in memory, or else none. */
  SentSql linesIfFew() {
    return SentSql.own(
        "SELECT line FROM (%s) WHERE (SELECT count(*) <= %s AND sum(strlen(line)) <= %s FROM (%s LIMIT %s)) AND n < %s ORDER BY n"
            .formatted(numbered(), FEW_LINES, FEW_BYTES, numbered(), FEW_LINES + 1, FEW_LINES));
  }

  boolean isClosed() {
    return closed;
  }

  void close() {
    closed = true;
    scratch.close();
  }
}

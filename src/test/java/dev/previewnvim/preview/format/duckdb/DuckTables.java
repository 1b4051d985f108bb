package dev.previewnvim.preview.format.duckdb;

import dev.previewnvim.preview.format.Converter;
import dev.previewnvim.preview.format.Options;
import dev.previewnvim.preview.format.delimited.DelimitedText;
import dev.previewnvim.preview.format.parquet.ParquetFile;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Answer;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.Jobs;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A file that is opened with DuckDB, and the rows that were last read from it. */
final class DuckTables implements AutoCloseable, RowSink {
  final Activity activity = new Activity(progress -> {});
  final Map<String, String> env = TestTools.env();
  final List<List<Object>> rows = new ArrayList<>();
  List<String> columns;
  String remark = "";
  int wanted = Integer.MAX_VALUE;
  Database database;
  private final Converter converter;
  private final Path file;
  private final Path cache;

  DuckTables(Path file, Path cache) {
    this.file = file;
    this.cache = cache;
    converter = file.toString().endsWith(".parquet") ? new ParquetFile() : new DelimitedText();
  }

  DuckTables build() throws IOException {
    return build("duckdb", Sources.onDisk());
  }

  DuckTables build(String engine, Sources sources) throws IOException {
    Options options = new Options(0, "auto", null, true, true, Map.of("engine", engine));
    Project project = new Project(file.getParent(), env, sources, cache);
    Content content =
        converter
            .build(Jobs.of(file, project, null, options), new Runner(new Processes()))
            .content();
    database = ((Content.Tables) content).database();
    return this;
  }

  Answer run(String sql, boolean mayChange) {
    return database.run(Excerpt.of(sql), mayChange, this, activity);
  }

  Query queryOf(String sql) {
    return run(sql, false).rows().query(columns).orElseThrow();
  }

  /** Returns the header and the rows, with a bar between values. */
  List<String> lines(String sql) {
    run(sql, false);
    return lines();
  }

  List<String> lines(RowSource source) {
    source.read(this, activity);
    return lines();
  }

  private List<String> lines() {
    List<String> lines = new ArrayList<>(List.of(String.join("|", columns)));
    for (List<Object> row : rows) {
      lines.add(
          row.stream()
              .map(value -> value == null ? "∅" : ValueText.of(value))
              .collect(Collectors.joining("|")));
    }
    return lines;
  }

  List<List<Object>> range(RowSource source, long from, long limit) {
    source.readRange(from, limit, this, activity);
    return new ArrayList<>(rows);
  }

  @Override
  public void begin(List<String> names) {
    columns = names;
    rows.clear();
  }

  @Override
  public boolean add(List<Object> row) {
    return rows.add(row) && rows.size() < wanted;
  }

  @Override
  public void remark(String text) {
    remark = text;
  }

  @Override
  public void close() throws IOException {
    converter.close();
  }
}

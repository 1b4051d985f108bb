package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.format.Converter;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Answer;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Problem;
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

/** A file's tables, as a display gets them from its converter. */
public final class OpenTables implements AutoCloseable, RowSink {
  public final Activity activity = new Activity(progress -> {});
  private final Converter converter;
  private final Job job;
  private final List<String> lines = new ArrayList<>();
  private Result result;
  private String remark = "";

  public OpenTables(Converter converter, Path file) throws IOException {
    this(converter, file, Sources.onDisk());
  }

  public OpenTables(Converter converter, Path file, Sources sources) throws IOException {
    this.converter = converter;
    Project project =
        new Project(file.getParent(), Map.of(), sources, TestTools.PROJECT.resolve("target/cache"));
    job = Jobs.of(file, project, null, Jobs.OPTIONS);
    build();
  }

  public void build() throws IOException {
    result = converter.build(job, new Runner(new Processes()));
  }

  public Database database() {
    return ((Content.Tables) result.content()).database();
  }

  public List<Problem> problems() {
    return result.problems();
  }

  public List<SchemaEntry> schema() {
    return database().schema(activity);
  }

  /** The header and the rows, with a bar between values. */
  public List<String> rows(RowSource rows) {
    rows.read(this, activity);
    return List.copyOf(lines);
  }

  public List<String> firstTable() {
    return rows(database().rowsOf(schema().get(0).name()));
  }

  public List<String> query(String sql) {
    run(sql, false);
    return List.copyOf(lines);
  }

  public Answer run(String sql, boolean mayChange) {
    return database().run(Excerpt.of(sql), mayChange, this, activity);
  }

  @Override
  public void begin(List<String> columns) {
    lines.clear();
    lines.add(String.join("|", columns));
  }

  @Override
  public boolean add(List<Object> row) {
    return lines.add(
        row.stream()
            .map(value -> value == null ? "∅" : ValueText.of(value))
            .collect(Collectors.joining("|")));
  }

  @Override
  public void remark(String text) {
    remark = text;
  }

  /** What the user is told beside the result of a query. */
  public String remarkOn(String sql) {
    remark = "";
    run(sql, false);
    return remark;
  }

  @Override
  public void close() throws IOException {
    converter.close();
  }
}

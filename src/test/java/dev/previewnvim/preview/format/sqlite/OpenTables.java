package dev.previewnvim.preview.format.sqlite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.Converter;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Answer;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.LargeValue;
import dev.previewnvim.preview.result.tables.Query;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** A file's tables, as a display gets them from its converter. */
public final class OpenTables implements AutoCloseable, RowSink {
  public final List<String> progress = new ArrayList<>();
  public final Activity activity = new Activity(progress::add);
  private final Converter converter;
  private final Job job;
  private final List<String> lines = new ArrayList<>();
  private List<String> columns = List.of();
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

  /** The rows of a range, without the header. */
  public List<String> range(RowSource rows, long from, long limit) {
    rows.readRange(from, limit, this, activity);
    return List.copyOf(lines.subList(1, lines.size()));
  }

  /** The rows from the end, without the header, or nothing if they cannot be read backwards. */
  public Optional<List<String>> backwards(RowSource rows, long skipped, long limit) {
    lines.clear();
    boolean possible = rows.readBackwards(skipped, limit, this, activity);
    assertThat(possible || lines.size() <= 1).isTrue();
    return possible ? Optional.of(List.copyOf(lines.subList(1, lines.size()))) : Optional.empty();
  }

  /** The rows that a search is given, by their indexes. */
  public Map<Long, String> candidates(RowSource rows, long from, long to, String text) {
    Map<Long, String> found = new LinkedHashMap<>();
    rows.search(
        from,
        to,
        text,
        (index, row) -> {
          assertThat(found.put(index, lineOf(row))).isNull();
          return true;
        },
        activity);
    return found;
  }

  /** The query from which the keys derive others, after {@code sql} has been run. */
  public Query queryOf(String sql) {
    return run(sql, false).rows().query(columns).orElseThrow();
  }

  public List<String> rows(Query query) {
    return rows(query.rows());
  }

  /** The values of all rows, as a display gets them. */
  public List<List<Object>> values(RowSource rows) {
    List<List<Object>> values = new ArrayList<>();
    rows.read(RowSink.of(values::add), activity);
    return values;
  }

  public String remark() {
    return remark;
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
    this.columns = columns;
    lines.clear();
    lines.add(String.join("|", columns));
  }

  @Override
  public boolean add(List<Object> row) {
    return lines.add(lineOf(row));
  }

  private static String lineOf(List<Object> row) {
    return row.stream()
        .map(
            value ->
                value == null ? "∅" : value instanceof LargeValue ? "large" : ValueText.of(value))
        .collect(Collectors.joining("|"));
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

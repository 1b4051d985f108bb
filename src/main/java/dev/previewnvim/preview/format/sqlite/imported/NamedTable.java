package dev.previewnvim.preview.format.sqlite.imported;

import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of an imported file, with table and column names made unique for SQL. */
record NamedTable(String name, List<String> columns, SourceTable source) {
  static List<NamedTable> of(List<? extends SourceTable> sources) {
    // SQLite reserves names that start with "sqlite_".
    List<String> names =
        SqlNames.distinct(
            sources.stream()
                .map(source -> source.name().replaceFirst("(?i)^(?=sqlite_)", "_"))
                .toList());
    List<NamedTable> tables = new ArrayList<>();
    for (SourceTable source : sources) {
      List<String> columns =
          source.columns().stream().map(column -> column.name().replace('\0', ' ')).toList();
      tables.add(new NamedTable(names.get(tables.size()), SqlNames.distinct(columns), source));
    }
    return tables;
  }

  List<Integer> allColumns() {
    return IntStream.range(0, columns.size()).boxed().toList();
  }

  SchemaEntry entry() {
    List<SchemaEntry.Field> fields = new ArrayList<>();
    for (SourceTable.Column column : source.columns()) {
      String own = columns.get(fields.size());
      String renamed = own.equals(column.name()) ? "" : "named " + column.name() + " in the file";
      String details =
          renamed + (renamed.isEmpty() || column.caveat().isEmpty() ? "" : ", ") + column.caveat();
      fields.add(new SchemaEntry.Field(own, SqlNames.written(own), column.type(), details));
    }
    String details = remarkOn(allColumns());
    return new SchemaEntry(
        SchemaEntry.Type.TABLE, name, SqlNames.written(name), fields, details, details);
  }

  /** Returns the warnings about some columns, followed by the table's title. */
  String remarkOn(List<Integer> shown) {
    String title = source.title().isEmpty() ? "" : "above the header: " + source.title();
    return Stream.concat(
            shown.stream()
                .map(source.columns()::get)
                .filter(column -> !column.caveat().isEmpty())
                .map(column -> column.name() + " " + column.caveat()),
            Stream.of(title))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("; "));
  }

  void read(List<Integer> wanted, long from, SourceTable.RowReader reader, Activity activity) {
    try {
      source.read(wanted, from, reader, activity);
    } catch (IOException e) {
      throw new Refusal(name + " cannot be read: " + e.getMessage());
    }
  }
}

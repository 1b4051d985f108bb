package dev.previewnvim.preview.display.workspace;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import dev.previewnvim.preview.result.tables.ValueText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Presents a schema as rows: one for each table, view, index and trigger, followed by one for each
 * of its columns.
 */
final class SchemaList implements RowSource {
  private static final List<String> COLUMNS = List.of("name", "type", "rows", "details");

  private final List<SchemaEntry> entries;
  private final Map<String, Long> counts = new HashMap<>();

  SchemaList(List<SchemaEntry> entries) {
    this.entries = entries;
  }

  RowListing listing() {
    return RowListing.of(RowListing.Kind.SCHEMA, title(), this);
  }

  private String title() {
    String title =
        Arrays.stream(SchemaEntry.Type.values())
            .filter(type -> count(type) > 0)
            .map(type -> ValueText.count(count(type), nameOf(type)).replace("indexs", "indexes"))
            .collect(Collectors.joining(", "));
    return title.isEmpty() ? "no tables" : title;
  }

  private long count(SchemaEntry.Type type) {
    return entries.stream().filter(entry -> entry.type() == type).count();
  }

  private static String nameOf(SchemaEntry.Type type) {
    return Ascii.toLowerCase(type.name());
  }

  boolean isEmpty() {
    return entries.isEmpty();
  }

  /**
   * Returns the tables whose rows have not been counted yet. Views are never counted, since a view
   * can take arbitrarily long.
   */
  List<String> uncounted() {
    return entries.stream()
        .filter(entry -> entry.type() == SchemaEntry.Type.TABLE)
        .map(SchemaEntry::name)
        .filter(name -> !counts.containsKey(name))
        .toList();
  }

  void counted(String table, long rows) {
    counts.put(table, rows);
  }

  /** Returns the schema entry that the row with the index {@code row} belongs to. */
  Optional<SchemaEntry> entryAt(long row) {
    int end = 0;
    for (SchemaEntry entry : entries) {
      end += 1 + entry.fields().size();
      if (row >= 0 && row < end) {
        return Optional.of(entry);
      }
    }
    return Optional.empty();
  }

  @Override
  public void read(RowSink sink, Activity activity) {
    sink.begin(COLUMNS);
    for (SchemaEntry entry : entries) {
      boolean wanted =
          sink.add(
              Arrays.asList(entry.name(), nameOf(entry.type()), rowsOf(entry), entry.details()));
      for (SchemaEntry.Field field : entry.fields()) {
        wanted =
            wanted
                && sink.add(Arrays.asList("  " + field.name(), field.type(), "", field.details()));
      }
      if (!wanted) {
        return;
      }
    }
  }

  private Object rowsOf(SchemaEntry entry) {
    Long rows = counts.get(entry.name());
    if (entry.type() != SchemaEntry.Type.TABLE) {
      return "";
    }
    return new FormattedValue(rows == null ? "…" : rows < 0 ? "unreadable" : rows.toString(), rows);
  }
}

package dev.previewnvim.preview.format.sqlite.imported;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.RowSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a {@link FileSelect}, read straight from the file as it is at that moment.
 *
 * @param copied the same rows in SQLite, which words the error if the file lacks a table or a
 *     column
 */
record FileRows(FileSelect select, Supplier<ImportedTables> tables, RowSource copied)
    implements RowSource {
  /** A table, and the indexes of the columns that are selected from it. */
  private record Found(NamedTable table, List<Integer> columns) {}

  private Optional<Found> find(Activity activity) {
    return tables
        .get()
        .find(select.table(), activity)
        .flatMap(table -> select.columnsIn(table).map(columns -> new Found(table, columns)));
  }

  @Override
  public void read(RowSink sink, Activity activity) {
    readRange(0, Long.MAX_VALUE, sink, activity);
  }

  @Override
  public void readRange(long from, long limit, RowSink sink, Activity activity) {
    Found found = find(activity).orElse(null);
    if (found == null) {
      copied.readRange(from, limit, sink, activity);
      return;
    }
    NamedTable table = found.table();
    List<Integer> ascending = found.columns().stream().distinct().sorted().toList();
    boolean inOrder = ascending.equals(found.columns());
    List<Integer> places =
        inOrder ? List.of() : found.columns().stream().map(ascending::indexOf).toList();
    long[] left = {Math.min(limit, select.limit() - from)};
    sink.begin(found.columns().stream().map(table.columns()::get).toList());
    if (left[0] > 0) {
      table.read(
          ascending,
          from,
          row -> sink.add(inOrder ? row : picked(row, places)) && --left[0] > 0,
          activity);
    }
    sink.remark(table.remarkOn(ascending));
  }

  private static List<@Nullable Object> picked(List<@Nullable Object> row, List<Integer> places) {
    List<@Nullable Object> cells = new ArrayList<>(places.size());
    places.forEach(place -> cells.add(row.get(place)));
    return cells;
  }

  @Override
  public long count(Activity activity) {
    return find(activity)
        .map(found -> Math.min(found.table().source().count(), select.limit()))
        .orElseGet(() -> copied.count(activity));
  }

  @Override
  public Optional<Query> query(List<String> columns) {
    return copied.query(columns);
  }
}

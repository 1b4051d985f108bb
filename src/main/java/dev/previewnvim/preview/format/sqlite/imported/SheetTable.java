package dev.previewnvim.preview.format.sqlite.imported;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The table in a sheet or a text. Empty rows and columns are left out, and a short row is filled up
 * with NULL.
 *
 * @param details the title, if there is one
 * @param places where each column is in a raw row
 * @param skipped how many raw rows stand above the data
 */
public record SheetTable(
    String name,
    String details,
    List<Column> columns,
    long count,
    RawRows raw,
    ColumnTypes types,
    List<Integer> places,
    int skipped)
    implements SourceTable {

  /** Reads all rows once, since the last may be the widest. It is empty if there is no cell. */
  public static Optional<SheetTable> scan(
      String name, RawRows raw, ColumnTypes types, Runner runner) throws IOException {
    List<List<@Nullable Object>> sample = new ArrayList<>();
    int[] blank = {0};
    raw.read(
        row -> {
          if (sample.isEmpty() && HeaderSearch.extent(row) == 0) {
            blank[0]++;
          } else {
            sample.add(row);
          }
          return sample.size() < HeaderSearch.SAMPLE;
        });
    if (sample.isEmpty()) {
      return Optional.empty();
    }
    HeaderSearch search = new HeaderSearch(sample, types::isNumber);
    int start = search.start();
    boolean hasHeader = search.isHeader(start);
    List<@Nullable Object> header = hasHeader ? sample.get(start) : List.of();
    int skipped = blank[0] + start + (hasHeader ? 1 : 0);

    BitSet used = new BitSet();
    IntStream.range(0, header.size()).filter(place -> header.get(place) != null).forEach(used::set);
    long[] count = {0};
    readData(
        raw,
        skipped,
        row -> {
          runner.checkCancelled();
          count[0]++;
          for (int place = 0; place < row.size(); place++) {
            Object value = row.get(place);
            if (value != null) {
              used.set(place);
              types.see(place, value);
            }
          }
          return true;
        });
    List<Integer> places = used.stream().boxed().toList();
    List<Column> columns = new ArrayList<>();
    for (int place : places) {
      String own = place < header.size() ? ValueText.of(header.get(place)).strip() : "";
      Storage storage = types.storageOf(place);
      String type = storage == Storage.EXACT ? "DECIMAL" : storage.name();
      columns.add(new Column(own.isEmpty() ? "column" + (columns.size() + 1) : own, type, storage));
    }
    return Optional.of(
        new SheetTable(
            name,
            titleOf(sample.subList(0, start)),
            columns,
            count[0],
            raw,
            types,
            places,
            skipped));
  }

  private static String titleOf(List<List<@Nullable Object>> rows) {
    return rows.stream()
        .map(
            row ->
                row.stream()
                    .filter(Objects::nonNull)
                    .map(ValueText::of)
                    .collect(Collectors.joining(" ")))
        .filter(line -> !line.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  private static void readData(RawRows raw, int skipped, RowReader reader) throws IOException {
    long[] seen = {0};
    raw.read(row -> seen[0]++ < skipped || HeaderSearch.extent(row) == 0 || reader.take(row));
  }

  @Override
  public void read(List<Integer> wanted, RowReader reader, Activity activity) throws IOException {
    readData(
        raw,
        skipped,
        cells -> {
          activity.check();
          List<@Nullable Object> row = new ArrayList<>(wanted.size());
          for (int column : wanted) {
            int place = places.get(column);
            Object value = place < cells.size() ? cells.get(place) : null;
            row.add(value == null ? null : types.convert(place, value));
          }
          return reader.take(row);
        });
  }
}

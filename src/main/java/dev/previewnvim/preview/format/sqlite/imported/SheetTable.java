package dev.previewnvim.preview.format.sqlite.imported;

import static java.util.Objects.requireNonNull;

import com.google.common.math.LongMath;
import dev.previewnvim.preview.format.sqlite.imported.SourceTable.Storage;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The table found in a sheet or a delimited text. Empty rows and columns are left out, and short
 * rows are padded with NULL.
 *
 * @param profiles each column's inferred type, keyed by the column's index in a raw row
 * @param places each column's index in a raw row
 * @param skipped the number of rows above the first row of data, not counting empty ones
 */
public record SheetTable(
    String name,
    String title,
    List<Column> columns,
    long count,
    RawRows raw,
    Map<Integer, ColumnProfile> profiles,
    List<Integer> places,
    int skipped)
    implements SourceTable {
  /** The most bytes in a header and the title above it, which stay in memory with the schema. */
  private static final int MAX_HEADER = 4 << 20;

  /**
   * Finds the header and the column types. All rows are read, since the last may be the widest.
   * Returns nothing if every cell is empty.
   */
  public static Optional<SheetTable> scan(String name, RawRows raw, Runner runner)
      throws IOException {
    List<List<@Nullable Object>> sample = new ArrayList<>();
    long[] sampleBytes = {0};
    raw.read(
        row -> {
          if (!sample.isEmpty() || HeaderSearch.extent(row) > 0) {
            sample.add(row);
            sampleBytes[0] += SizeLimits.memoryOfRow(row);
          }
          return sample.size() < HeaderSearch.SAMPLE && sampleBytes[0] < SizeLimits.MAX_ROW;
        });
    if (sample.isEmpty()) {
      return Optional.empty();
    }
    HeaderSearch search = new HeaderSearch(sample);
    int start = search.start();
    boolean hasHeader = search.isHeader(start);
    int above =
        (int) sample.stream().limit(start).filter(row -> HeaderSearch.extent(row) > 0).count();
    sample.clear();
    return scan(name, raw, above, hasHeader, runner::checkCancelled);
  }

  /**
   * Returns this table with another header, or nothing if the sheet is too short to have that one.
   *
   * @param number the number of the header among the rows that are not empty, counting from 1, or 0
   *     for no header and no title
   */
  Optional<SheetTable> withHeader(int number, Activity activity) throws IOException {
    return scan(name, raw, Math.max(number - 1, 0), number > 0, activity::check);
  }

  /**
   * Infers the columns of the table that starts below {@code titleRows} rows that are not empty.
   */
  private static Optional<SheetTable> scan(
      String name, RawRows raw, int titleRows, boolean hasHeader, Runnable checkStopped)
      throws IOException {
    int skipped = titleRows + (hasHeader ? 1 : 0);
    List<List<@Nullable Object>> aboveData = new ArrayList<>();
    int[] seen = {0};
    long[] bytes = {0};
    readData(
        raw,
        0,
        checkStopped,
        row -> {
          if (seen[0] < Math.min(titleRows, HeaderSearch.MAX_TITLE_ROWS)
              || (hasHeader && seen[0] == titleRows)) {
            aboveData.add(row);
            bytes[0] += row.stream().filter(Objects::nonNull).mapToLong(SizeLimits::memoryOf).sum();
          }
          return ++seen[0] < skipped && bytes[0] <= MAX_HEADER;
        });
    if (bytes[0] > MAX_HEADER) {
      throw SizeLimits.exceeded("the header of " + name, MAX_HEADER);
    } else if (seen[0] < Math.max(skipped, 1)) {
      return Optional.empty();
    }
    List<@Nullable Object> header = hasHeader ? aboveData.remove(aboveData.size() - 1) : List.of();
    int unlisted = titleRows - aboveData.size();
    String title =
        titleOf(aboveData) + (unlisted > 0 ? "\nand " + ValueText.count(unlisted, "more row") : "");

    Map<Integer, ColumnProfile> profiles = new HashMap<>();
    IntStream.range(0, header.size())
        .filter(place -> header.get(place) != null)
        .forEach(place -> profiles.put(place, new ColumnProfile()));
    long[] count = {0};
    readData(
        raw,
        skipped,
        checkStopped,
        row -> {
          count[0]++;
          for (int place = 0; place < row.size(); place++) {
            Object value = row.get(place);
            if (value != null) {
              profiles.computeIfAbsent(place, any -> new ColumnProfile()).observe(value);
            }
          }
          return true;
        });
    Set<Notation> evidentNotation =
        profiles.values().stream()
            .flatMap(profile -> profile.evidentNotation().stream())
            .collect(Collectors.toSet());
    List<Integer> places = profiles.keySet().stream().sorted().toList();
    List<Column> columns = new ArrayList<>();
    for (int place : places) {
      String own = place < header.size() ? ValueText.of(header.get(place)).strip() : "";
      ColumnProfile profile = requireNonNull(profiles.get(place));
      profile.chooseNotation(evidentNotation);
      Storage storage = profile.storage();
      String type = storage == Storage.EXACT ? "DECIMAL" : storage.name();
      columns.add(
          new Column(
              own.isEmpty() ? "column" + (columns.size() + 1) : own,
              type,
              storage,
              profile.caveat()));
    }
    return Optional.of(
        new SheetTable(name, title, columns, count[0], raw, profiles, places, skipped));
  }

  /** Returns this table with another source of the same rows. */
  public SheetTable readFrom(RawRows rows) {
    return new SheetTable(name, title, columns, count, rows, profiles, places, skipped);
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

  /** Gives {@code reader} the rows that are not empty, after the first {@code skipped} of them. */
  private static void readData(RawRows raw, long skipped, Runnable checkStopped, RowReader reader)
      throws IOException {
    long[] seen = {0};
    raw.read(
        row -> {
          checkStopped.run();
          return HeaderSearch.extent(row) == 0 || seen[0]++ < skipped || reader.take(row);
        });
  }

  @Override
  public void read(List<Integer> wanted, long from, RowReader reader, Activity activity)
      throws IOException {
    readData(
        raw,
        LongMath.saturatedAdd(skipped, from),
        activity::check,
        cells -> {
          List<@Nullable Object> row = new ArrayList<>(wanted.size());
          for (int column : wanted) {
            int place = places.get(column);
            Object value = place < cells.size() ? cells.get(place) : null;
            row.add(value == null ? null : requireNonNull(profiles.get(place)).convert(value));
          }
          return reader.take(row);
        });
  }
}

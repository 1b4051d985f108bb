package dev.previewnvim.preview.format.sqlite.imported;

import com.google.common.base.Ascii;
import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.ValueText;
import dev.previewnvim.preview.source.Refusal;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The tables of one version of a file, with the headers that the user has chosen. A sheet with a
 * chosen header must be scanned again, which happens when the tables are first asked for.
 */
final class ImportedTables {
  private final List<NamedTable> guessed;

  /** The chosen headers as {@link SheetTable#withHeader} numbers them, by their tables' names. */
  private final ImmutableMap<String, Integer> headers;

  private final long version;
  private volatile @Nullable List<NamedTable> scanned;

  ImportedTables() {
    this(List.of(), ImmutableMap.of(), 0);
  }

  private ImportedTables(List<NamedTable> guessed, Map<String, Integer> headers, long version) {
    this.guessed = guessed;
    this.headers = ImmutableMap.copyOf(headers);
    this.version = version;
  }

  long version() {
    return version;
  }

  /** Returns the tables of a new version of the file, with the same choice of headers. */
  ImportedTables withSources(List<? extends SourceTable> sources) {
    return new ImportedTables(NamedTable.of(sources), headers, version + 1);
  }

  /** Returns these tables with another header in one of them, or with the guessed one for null. */
  ImportedTables withHeader(String table, @Nullable Integer header) {
    Map<String, Integer> chosen = new HashMap<>(headers);
    chosen.compute(SqlNames.folded(table), (name, old) -> header);
    return new ImportedTables(guessed, chosen, version + 1);
  }

  /** Returns the header that was chosen for a table, or null if its header is guessed. */
  @Nullable Integer headerOf(String table) {
    return headers.get(SqlNames.folded(table));
  }

  /** Returns the number by which a row of a table, or -1 for none, is chosen as its header. */
  int numberOf(String table, long row, Activity activity) {
    NamedTable found =
        find(row < 0 ? guessed : all(activity), table)
            .orElseThrow(() -> new Refusal("no such table: " + table));
    if (!(found.source() instanceof SheetTable sheet)) {
      throw new Refusal("only a CSV or Excel file has a header to choose");
    } else if (row >= sheet.count()) {
      throw new Refusal(table + " has only " + ValueText.count(sheet.count(), "row"));
    }
    return row < 0 ? 0 : Ints.saturatedCast(sheet.skipped() + row + 1);
  }

  List<NamedTable> all(Activity activity) {
    List<NamedTable> tables = scanned;
    if (tables == null) {
      tables = NamedTable.of(guessed.stream().map(table -> sourceOf(table, activity)).toList());
      scanned = tables;
    }
    return tables;
  }

  private SourceTable sourceOf(NamedTable table, Activity activity) {
    Integer header = headerOf(table.name());
    try {
      return header != null && table.source() instanceof SheetTable sheet
          ? sheet.withHeader(header, activity).orElse(sheet)
          : table.source();
    } catch (IOException e) {
      throw new Refusal(table.name() + " cannot be read: " + e.getMessage());
    }
  }

  Optional<NamedTable> find(String name, Activity activity) {
    return find(all(activity), name);
  }

  private static Optional<NamedTable> find(List<NamedTable> tables, String name) {
    return tables.stream().filter(table -> Ascii.equalsIgnoreCase(table.name(), name)).findFirst();
  }
}

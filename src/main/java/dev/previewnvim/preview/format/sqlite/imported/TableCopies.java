package dev.previewnvim.preview.format.sqlite.imported;

import dev.previewnvim.preview.format.sqlite.Engine;
import dev.previewnvim.preview.format.sqlite.Session;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.source.Scratch;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A temporary SQLite database with copies of those tables and columns of a file that queries have
 * needed so far.
 */
final class TableCopies implements AutoCloseable {
  private final Path cache;
  private final Map<String, TableCopy> copies = new TreeMap<>();
  private @Nullable Scratch scratch;

  TableCopies(Path cache) {
    this.cache = cache;
  }

  /**
   * Returns the columns that must be copied of each table that lacks some. Copies of tables that
   * have changed are dropped first.
   */
  Map<NamedTable, List<Integer>> missing(List<NamedTable> tables, ColumnUsage usage) {
    if (!copies.values().stream().allMatch(copy -> tables.contains(copy.table()))) {
      close();
    }
    Map<NamedTable, List<Integer>> missing = new LinkedHashMap<>();
    for (NamedTable table : tables) {
      TableCopy old = copies.get(table.name());
      Set<Integer> columns = new TreeSet<>(old == null ? List.of() : old.columns());
      if (columns.addAll(usage.of(table))) {
        missing.put(table, List.copyOf(columns));
      }
    }
    return missing;
  }

  /**
   * Copies columns of tables, and returns the temporary database's file.
   *
   * @param advice a line to show with the progress, or ""
   */
  Path copy(Map<NamedTable, List<Integer>> columns, String advice, Activity activity)
      throws IOException, SQLException {
    Engine.load(cache);
    if (scratch == null) {
      scratch = Scratch.in(cache);
    }
    Path file = scratch.folder().resolve("tables");
    return Session.with(
        file,
        Session.Mode.WRITE,
        activity,
        session -> {
          session.execute("PRAGMA synchronous = OFF");
          for (Map.Entry<NamedTable, List<Integer>> each : columns.entrySet()) {
            NamedTable table = each.getKey();
            copies.put(
                table.name(), TableCopy.make(session, table, each.getValue(), advice, activity));
          }
          return file;
        });
  }

  /** Returns the copies that have been made, in the order of their tables' names. */
  List<TableCopy> all() {
    return List.copyOf(copies.values());
  }

  @Override
  public void close() {
    copies.clear();
    if (scratch != null) {
      scratch.close();
      scratch = null;
    }
  }
}

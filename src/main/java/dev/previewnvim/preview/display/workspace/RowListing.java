package dev.previewnvim.preview.display.workspace;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Database;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A result, with all that is needed to show it again. The rows themselves are not kept.
 *
 * @param name the table's name for the title, or ""; for the host's own lists, the whole title
 * @param table the name of the table whose rows these are, in its order and with none left out
 * @param sql the SQL that the workspace has written for these rows, or ""
 * @param step how a key made this listing from another, if it did
 */
record RowListing(
    Kind kind,
    String name,
    RowSource source,
    @Nullable String table,
    String sql,
    @Nullable Step step) {
  /** Where the rows come from. */
  enum Kind {
    /** A table or a query, which can be read again at any time. */
    QUERY,
    /** The rows that SQL returned while it changed data. */
    RETURNED,
    /** The list of the statements that ran, for SQL that returned no rows. */
    REPORT,
    SCHEMA
  }

  /** A listing, with the cursor's place in it and the number of its pinned columns. */
  record Bookmark(RowListing listing, CellAddress cursor, int pinned) {}

  /**
   * A change that the user can take back.
   *
   * @param query the query that the change led to, or null if the change chose a header
   * @param columns the names of the columns that {@code query} had when it was first read
   * @param revert undoes what the change did to the database's tables
   */
  record Step(
      Bookmark before, @Nullable Query query, List<String> columns, Consumer<Activity> revert) {}

  static RowListing of(Kind kind, String name, RowSource source) {
    return new RowListing(kind, name, source, null, "", null);
  }

  static RowListing ofTable(SchemaEntry entry, Database database, @Nullable Step step) {
    return new RowListing(
        Kind.QUERY, entry.sqlName(), database.rowsOf(entry.name()), entry.name(), "", step);
  }

  /** Whether the rows are the user's data, which are counted and numbered. */
  boolean holdsData() {
    return kind == Kind.QUERY || kind == Kind.RETURNED;
  }

  /**
   * Returns the query that a key builds on.
   *
   * @param columns the names of the columns on the screen, which change when a file is edited
   */
  Optional<Query> query(List<String> columns) {
    return step != null && step.query() != null && step.columns().equals(columns)
        ? Optional.of(step.query())
        : source.query(columns);
  }
}

package dev.previewnvim.preview.format.sqlite.imported;

import com.google.common.collect.Sets;
import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.format.sqlite.Session;
import dev.previewnvim.preview.format.sqlite.SqliteFaults;
import dev.previewnvim.preview.format.sqlite.sql.PlainSelect;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.source.Refusal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Gives the cells that a query merely selects the text that they have in the file. The query is
 * made to select its tables' rowids as well, by which each cell's {@link Spelling} is found.
 */
final class WrittenCells implements RowSink, AutoCloseable {
  /**
   * A column of the result whose cells are looked up.
   *
   * @param column the column's index in its table
   * @param rowid the index in {@link #rowids} of the expression for the table's row
   */
  private record Traced(
      int place, TableCopy copy, int column, int rowid, PreparedStatement lookup) {}

  private final RowSink sink;
  private final List<Traced> traced = new ArrayList<>();
  private final List<String> rowids = new ArrayList<>();
  private final List<PreparedStatement> lookups = new ArrayList<>();
  private final Set<String> untraced = new HashSet<>();

  /** The expressions for the spellings in each table's row, if the query is to select them. */
  private final List<String> texts = new ArrayList<>();

  private final boolean selectsTexts;

  /**
   * Creates the sink.
   *
   * @param selectsTexts whether the query must also select the spellings, for a search inside
   *     SQLite
   */
  WrittenCells(RowSink sink, boolean selectsTexts) {
    this.sink = sink;
    this.selectsTexts = selectsTexts;
  }

  /** Finds the columns of a query's result that have spellings. */
  void trace(Session session, PlainSelect select, PreparedStatement query, List<TableCopy> copies)
      throws SQLException {
    ResultSetMetaData result = query.getMetaData();
    List<@Nullable String> names = select.selectedNames(Session.labelsOf(query));
    for (TableCopy copy : copies) {
      List<String> columns = copy.table().columns().stream().map(SqlNames::folded).toList();
      Optional<String> rowid = rowidOf(select, copy.table().name(), columns);
      Set<String> unknown = new HashSet<>();
      Set<String> known = new HashSet<>();
      for (int place = 0; place < names.size(); place++) {
        if (!copy.table().name().equals(result.getTableName(place + 1))) {
          continue;
        }
        String name = names.get(place);
        int column = name == null ? -1 : columns.indexOf(SqlNames.folded(name));
        if (column < 0) {
          unknown.addAll(columns);
        } else if (rowid.isEmpty()) {
          untraced.add(columns.get(column));
        } else if (copy.examples().containsKey(column)) {
          known.add(columns.get(column));
          add(session, place, copy, column, rowid.get());
        }
      }
      untraced.addAll(Sets.difference(unknown, known));
    }
  }

  /** Returns an expression for the rowid of the table's row, by a name that no column hides. */
  private static Optional<String> rowidOf(PlainSelect select, String table, List<String> columns) {
    return SqlNames.rowidBeside(columns)
        .flatMap(name -> select.referenceTo(table).map(reference -> reference + "." + name));
  }

  private void add(Session session, int place, TableCopy copy, int column, String rowid)
      throws SQLException {
    if (!rowids.contains(rowid)) {
      rowids.add(rowid);
      lookups.add(session.prepare("SELECT written FROM " + copy.spellings() + " WHERE cell = ?"));
      if (selectsTexts) {
        texts.add(copy.spellingsInRow(rowid));
      }
    }
    int index = rowids.indexOf(rowid);
    traced.add(new Traced(place, copy, column, index, lookups.get(index)));
  }

  /** Returns the expressions that the query must select after its own columns. */
  List<String> extraColumns() {
    return Stream.concat(rowids.stream(), texts.stream()).toList();
  }

  /**
   * Returns the case-folded names of the columns whose cells may be shown as SQL's values, because
   * their text in the file cannot be looked up.
   */
  Set<String> untraced() {
    return untraced;
  }

  @Override
  public void begin(List<String> columns) {
    sink.begin(columns.subList(0, columns.size() - rowids.size() - texts.size()));
  }

  @Override
  public boolean skip() {
    return sink.skip();
  }

  @Override
  public boolean add(List<@Nullable Object> row) {
    int width = row.size() - rowids.size() - texts.size();
    List<@Nullable Object> cells = new ArrayList<>(row.subList(0, width));
    for (Traced each : traced) {
      String written = row.get(width + each.rowid()) instanceof Long id ? find(each, id) : null;
      if (written != null) {
        Object value = cells.get(each.place());
        cells.set(
            each.place(),
            new FormattedValue(written, value instanceof FormattedValue own ? own.value() : value));
      }
    }
    return sink.add(cells);
  }

  private static @Nullable String find(Traced cell, long rowid) {
    try {
      cell.lookup().setLong(1, cell.copy().keyOf(rowid, cell.column()));
      try (ResultSet found = cell.lookup().executeQuery()) {
        return found.next() ? found.getString(1) : null;
      }
    } catch (SQLException e) {
      throw new Refusal(SqliteFaults.explain(e, "the copy of " + cell.copy().table().name()));
    }
  }

  @Override
  public void close() throws SQLException {
    for (PreparedStatement lookup : lookups) {
      lookup.close();
    }
  }
}

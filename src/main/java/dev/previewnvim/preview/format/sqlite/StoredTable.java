package dev.previewnvim.preview.format.sqlite;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.format.sql.SqlNames;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A table or a view in one of a connection's databases.
 *
 * @param type "table", "view", "virtual" or "shadow"
 */
record StoredTable(String schema, String name, String type, boolean hasRowid) {
  /**
   * Finds what a name means in a query.
   *
   * @param schema the schema that the query names, or "" to search all in the order that SQLite
   *     does
   */
  static Optional<StoredTable> find(Session session, String schema, String name)
      throws SQLException {
    return Catalog.texts(session, "PRAGMA table_list(" + SqlNames.quoted(name) + ")").stream()
        .map(row -> new StoredTable(row.get(0), row.get(1), row.get(2), row.get(4).equals("0")))
        .filter(table -> schema.isEmpty() || Ascii.equalsIgnoreCase(schema, table.schema()))
        .min(Comparator.comparing(table -> !table.schema().equals("temp")));
  }

  /** Returns the rows of a PRAGMA that describes this table. */
  List<List<String>> pragma(Session session, String pragma) throws SQLException {
    return Catalog.texts(
        session,
        "PRAGMA %s.%s(%s)".formatted(SqlNames.quoted(schema), pragma, SqlNames.quoted(name)));
  }

  List<String> columns(Session session) throws SQLException {
    return pragma(session, "table_xinfo").stream().map(column -> column.get(1)).toList();
  }

  /** Returns the columns of the primary key, in the key's order. */
  List<String> primaryKey(Session session) throws SQLException {
    return pragma(session, "table_xinfo").stream()
        .filter(column -> !column.get(5).equals("0"))
        .sorted(Comparator.comparing(column -> Integer.parseInt(column.get(5))))
        .map(column -> column.get(1))
        .toList();
  }
}

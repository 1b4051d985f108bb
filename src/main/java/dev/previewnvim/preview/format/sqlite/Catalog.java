package dev.previewnvim.preview.format.sqlite;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.SchemaEntry;
import dev.previewnvim.preview.result.tables.ValueText;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a database's schema. */
final class Catalog {
  private static final String ENTRIES =
      "SELECT type, name, tbl_name, sql FROM sqlite_schema"
          + " WHERE name NOT LIKE 'sqlite!_%' ESCAPE '!' ORDER BY name COLLATE NOCASE";

  private Catalog() {}

  static List<SchemaEntry> read(Session session) throws SQLException {
    List<SchemaEntry> entries = new ArrayList<>();
    session.execute("BEGIN");
    for (List<String> row : texts(session, ENTRIES)) {
      SchemaEntry.Type type = SchemaEntry.Type.valueOf(Ascii.toUpperCase(row.get(0)));
      String name = row.get(1);
      List<SchemaEntry.Field> fields = List.of();
      String details = "";
      try {
        switch (type) {
          case TABLE, VIEW -> fields = fieldsOf(session, name);
          case INDEX -> details = "on " + row.get(2) + " (" + keysOf(session, name) + ")";
          case TRIGGER -> details = "on " + row.get(2);
        }
      } catch (SQLException e) {
        // The entry is a view of a dropped table, or a virtual table whose module is missing.
        details = SqliteFaults.messageOf(e);
      }
      entries.add(new SchemaEntry(type, name, SqlNames.written(name), fields, details, row.get(3)));
    }
    entries.sort(Comparator.comparing(SchemaEntry::type));
    return entries;
  }

  private static List<SchemaEntry.Field> fieldsOf(Session session, String table)
      throws SQLException {
    Map<String, String> references = new HashMap<>();
    for (List<String> key :
        texts(session, "PRAGMA foreign_key_list(" + SqlNames.quoted(table) + ")")) {
      references.put(
          key.get(3), key.get(2) + (key.get(4).isEmpty() ? "" : " (" + key.get(4) + ")"));
    }
    List<SchemaEntry.Field> fields = new ArrayList<>();
    for (List<String> column :
        texts(session, "PRAGMA table_xinfo(" + SqlNames.quoted(table) + ")")) {
      String name = column.get(1);
      String hidden = column.get(6);
      String details =
          Stream.of(
                  column.get(5).equals("0") ? "" : "primary key",
                  column.get(3).equals("0") ? "" : "not null",
                  column.get(4).isEmpty() ? "" : "default " + column.get(4),
                  references.containsKey(name) ? "references " + references.get(name) : "",
                  hidden.equals("0") ? "" : hidden.equals("1") ? "hidden" : "generated")
              .filter(part -> !part.isEmpty())
              .collect(Collectors.joining(", "));
      fields.add(new SchemaEntry.Field(name, SqlNames.written(name), column.get(2), details));
    }
    return fields;
  }

  private static String keysOf(Session session, String index) throws SQLException {
    return texts(session, "PRAGMA index_info(" + SqlNames.quoted(index) + ")").stream()
        .map(key -> key.get(2).isEmpty() ? "an expression" : key.get(2))
        .collect(Collectors.joining(", "));
  }

  /** Whether a query for a single value gives 1. */
  static boolean isTrue(Session session, String sql) throws SQLException {
    return texts(session, sql).get(0).get(0).equals("1");
  }

  /** Returns all rows of a query as text, with "" for NULL. */
  static List<List<String>> texts(Session session, String sql) throws SQLException {
    List<List<String>> rows = new ArrayList<>();
    session.query(sql, RowSink.of(row -> rows.add(row.stream().map(ValueText::of).toList())));
    return rows;
  }
}

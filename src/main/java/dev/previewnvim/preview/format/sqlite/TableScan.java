package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.format.sqlite.sql.PlainSelect;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** A SELECT that goes through one stored table in the table's own order, and may leave out rows. */
record TableScan(PlainSelect select, StoredTable table, QueryPlan plan) {
  static Optional<TableScan> of(Session session, SqlStatement statement) throws SQLException {
    PlainSelect select = PlainSelect.of(statement).filter(PlainSelect::onlyFilters).orElse(null);
    if (select == null || Catalog.isTrue(session, "PRAGMA reverse_unordered_selects")) {
      return Optional.empty();
    }
    QueryPlan plan = QueryPlan.of(session, statement.sql().text());
    PlainSelect.FromItem source = select.sources().get(0);
    return StoredTable.find(session, source.schema(), source.name())
        .filter(table -> table.type().equals("table") && plan.isPlainScan())
        .map(table -> new TableScan(select, table, plan));
  }

  private String qualifier() {
    return SqlNames.quoted(select.sources().get(0).alias()) + ".";
  }

  /** Returns an expression for the rowid, unless the table has none or its columns hide it. */
  Optional<String> rowid(Session session) throws SQLException {
    return table.hasRowid()
        ? SqlNames.rowidBeside(table.columns(session)).map(name -> qualifier() + name)
        : Optional.empty();
  }

  /** Returns the ORDER BY terms that reverse the table's order, or none if no terms can. */
  List<String> reverseOrder(Session session) throws SQLException {
    if (table.hasRowid()) {
      return rowid(session).stream().map(rowid -> rowid + " DESC").toList();
    }
    // Each row describes a column: its name is at 2, then come DESC, the collation, and whether the
    // column is part of the key.
    return table.pragma(session, "index_xinfo").stream()
        .filter(column -> column.get(5).equals("1"))
        .map(
            column ->
                "%s%s COLLATE %s %s"
                    .formatted(
                        qualifier(),
                        SqlNames.quoted(column.get(2)),
                        SqlNames.quoted(column.get(4)),
                        column.get(3).equals("1") ? "ASC" : "DESC"))
        .toList();
  }
}

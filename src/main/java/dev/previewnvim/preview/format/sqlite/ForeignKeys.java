package dev.previewnvim.preview.format.sqlite;

import com.google.common.base.Ascii;
import com.google.common.collect.Multimaps;
import dev.previewnvim.preview.format.sql.SqlEngine.ForeignKey;
import dev.previewnvim.preview.format.sqlite.sql.PlainSelect;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the foreign keys among the columns that a SELECT takes straight from tables. */
final class ForeignKeys {
  private final Session session;
  private final PlainSelect select;

  /** The name of the table that each column of the result comes from, or "" if there is none. */
  private final List<String> tables = new ArrayList<>();

  /** The name that each column of the result has in its table. */
  private final List<@Nullable String> names;

  ForeignKeys(Session session, PlainSelect select, PreparedStatement prepared) throws SQLException {
    this.session = session;
    this.select = select;
    ResultSetMetaData result = prepared.getMetaData();
    for (int place = 1; place <= result.getColumnCount(); place++) {
      tables.add(result.getTableName(place));
    }
    names = select.selectedNames(Session.labelsOf(prepared));
  }

  List<ForeignKey> find() throws SQLException {
    Set<StoredTable> sources = new LinkedHashSet<>();
    for (PlainSelect.FromItem source : select.sources()) {
      StoredTable.find(session, source.schema(), source.name()).ifPresent(sources::add);
    }
    // SQLite tells a column's table only by its name, and looks through a view, which may have
    // renamed the column.
    if (sources.stream().anyMatch(table -> table.type().equals("view"))
        || sources.stream().map(StoredTable::name).distinct().count() < sources.size()) {
      return List.of();
    }
    List<ForeignKey> keys = new ArrayList<>();
    for (StoredTable table : sources) {
      // Each row is one column of a key: the key's number is at 0, and from 2 on come the parent
      // table, the column, and the parent's column.
      for (List<List<String>> parts :
          Multimaps.asMap(
                  Multimaps.index(table.pragma(session, "foreign_key_list"), part -> part.get(0)))
              .values()) {
        keys.addAll(keysFor(table, parts));
      }
    }
    return keys;
  }

  /** Returns one declared key, as often as it takes to cover each of its columns in the result. */
  private List<ForeignKey> keysFor(StoredTable table, List<List<String>> parts)
      throws SQLException {
    List<List<Integer>> places = parts.stream().map(part -> placesOf(table, part.get(3))).toList();
    // In a table that is joined to itself, the columns of one key may come from different rows.
    if (places.contains(List.<Integer>of())
        || (parts.size() > 1 && select.usesOf(table.name()).size() > 1)) {
      return List.of();
    }
    // The parent is in the child's schema, and its bare name must not mean another table.
    StoredTable parent = StoredTable.find(session, "", parts.get(0).get(2)).orElse(null);
    if (parent == null || !parent.schema().equals(table.schema())) {
      return List.of();
    }
    List<String> targets =
        parts.get(0).get(4).isEmpty()
            ? parent.primaryKey(session)
            : parts.stream().map(part -> part.get(4)).toList();
    if (targets.size() != parts.size()) {
      return List.of();
    }
    return IntStream.range(0, places.stream().mapToInt(List::size).max().orElse(0))
        .mapToObj(
            nth -> places.stream().map(all -> all.get(Math.min(nth, all.size() - 1))).toList())
        .map(columns -> new ForeignKey(columns, parent.name(), targets))
        .toList();
  }

  private List<Integer> placesOf(StoredTable table, String column) {
    return IntStream.range(0, tables.size())
        .filter(place -> table.name().equals(tables.get(place)))
        .filter(
            place -> {
              String name = names.get(place);
              return name != null && Ascii.equalsIgnoreCase(name, column);
            })
        .boxed()
        .toList();
  }
}

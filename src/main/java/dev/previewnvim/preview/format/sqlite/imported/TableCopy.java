package dev.previewnvim.preview.format.sqlite.imported;

import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.format.sqlite.Session;
import dev.previewnvim.preview.format.sqlite.SqliteFaults;
import dev.previewnvim.preview.format.sqlite.imported.SourceTable.Storage;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.source.Refusal;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Some columns of an imported table, copied into SQLite. The copy holds values, so that SQL sorts
 * and adds numbers. A second table holds the file's text of each cell that has a {@link Spelling}.
 *
 * @param columns the indexes of the copied columns, in ascending order
 * @param examples one spelling for each column that has any, by the column's index
 */
record TableCopy(NamedTable table, List<Integer> columns, Map<Integer, Spelling> examples) {
  /**
   * Copies the columns, and replaces any earlier copy of the table.
   *
   * @param advice a line to show with the progress, or ""
   */
  static TableCopy make(
      Session session, NamedTable table, List<Integer> columns, String advice, Activity activity)
      throws SQLException {
    TableCopy copy = new TableCopy(table, columns, new HashMap<>());
    String name = SqlNames.quoted(table.name());
    String declarations =
        columns.stream()
            .map(
                index ->
                    SqlNames.quoted(table.columns().get(index))
                        + " "
                        + copy.storageOf(index).declaration)
            .collect(Collectors.joining(", "));
    session.execute("BEGIN");
    replace(session, name, declarations);
    replace(session, copy.spellings(), "cell INTEGER PRIMARY KEY, written TEXT");
    try (BatchInsert values = new BatchInsert(session, name, columns.size());
        BatchInsert texts = new BatchInsert(session, copy.spellings(), 2)) {
      copy.fill(values, texts, advice.isEmpty() ? "%" : "%; " + advice, activity);
      values.flush();
      texts.flush();
    }
    session.execute("COMMIT");
    activity.report("running");
    return copy;
  }

  private static void replace(Session session, String name, String declarations)
      throws SQLException {
    session.execute("DROP TABLE IF EXISTS " + name);
    session.execute("CREATE TABLE " + name + " (" + declarations + ")");
  }

  private void fill(BatchInsert values, BatchInsert texts, String suffix, Activity activity) {
    List<Storage> storages = columns.stream().map(this::storageOf).toList();
    long total = Math.max(table.source().count(), 1);
    long[] rowid = {0};
    table.read(
        columns,
        0,
        row -> {
          rowid[0]++;
          try {
            addSpellings(texts, rowid[0], row, storages);
            if (values.add(row)) {
              activity.report("reading " + table.name() + ": " + 100 * rowid[0] / total + suffix);
            }
          } catch (SQLException e) {
            activity.check();
            throw new Refusal(
                "the table cannot be copied into the cache: "
                    + SqliteFaults.explain(e, "the copy"));
          }
          return true;
        },
        activity);
  }

  private void addSpellings(
      BatchInsert texts, long rowid, List<@Nullable Object> row, List<Storage> storages)
      throws SQLException {
    for (int index = 0; index < row.size(); index++) {
      Spelling spelling = Spelling.of(row.get(index), storages.get(index));
      if (spelling != null) {
        int column = columns.get(index);
        examples.merge(column, spelling, (old, next) -> old.isSlight() ? next : old);
        var unused = texts.add(Arrays.asList(keyOf(rowid, column), spelling.written()));
      }
    }
  }

  Storage storageOf(int column) {
    return table.source().columns().get(column).storage();
  }

  /** Returns the SQL name of the table of spellings. No sheet's name may have a colon. */
  String spellings() {
    return SqlNames.quoted("as written: " + table.name());
  }

  /** Returns an expression that joins all spellings in the row whose rowid {@code rowid} gives. */
  String spellingsInRow(String rowid) {
    return "(SELECT group_concat(written) FROM %1$s WHERE cell BETWEEN %2$s * %3$s AND (%2$s + 1) * %3$s - 1)"
        .formatted(spellings(), rowid, table.columns().size());
  }

  /** Returns a cell's key in the table of spellings. */
  long keyOf(long rowid, int column) {
    return rowid * table.columns().size() + column;
  }
}

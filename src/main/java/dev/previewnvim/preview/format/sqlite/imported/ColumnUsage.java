package dev.previewnvim.preview.format.sqlite.imported;

import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Estimates from a script's words which tables and columns it reads. The estimate may include too
 * many, but never too few.
 */
final class ColumnUsage {
  private final Set<String> names = new HashSet<>();

  /** The names that may be columns, which are all but those of functions and reserved words. */
  private final Set<String> columnNames = new HashSet<>();

  private boolean allColumns;
  private boolean allTables;

  ColumnUsage(List<SqlStatement> statements) {
    for (SqlStatement statement : statements) {
      Token last = null;
      for (Token token : Token.in(statement.sql())) {
        String name = SqlNames.folded(token.name());
        names.add(name);
        allTables |= name.startsWith("pragma") || name.startsWith("sqlite_");
        // In "x IN name", the table's name stands for all of its columns.
        allColumns |=
            last != null
                && ((token.is("*") && isBeforeColumns(last)) || (last.is("IN") && !token.is("(")));
        if (last != null && !token.is("(")) {
          noteColumn(last);
        }
        last = token;
      }
      if (last != null) {
        noteColumn(last);
      }
    }
    allColumns |= names.contains("natural");
  }

  private void noteColumn(Token token) {
    if (!SqlNames.isReserved(token.place().text())) {
      columnNames.add(SqlNames.folded(token.name()));
    }
  }

  /**
   * Whether a star after {@code token} selects all columns, rather than multiplying or standing in
   * {@code count(*)}.
   */
  private static boolean isBeforeColumns(Token token) {
    return Stream.of("SELECT", "DISTINCT", "ALL", ",", ".").anyMatch(token::is);
  }

  /**
   * Returns the indexes of the needed columns of {@code table}. The set is empty if the script does
   * not use the table, and otherwise has at least one column.
   */
  Set<Integer> of(NamedTable table) {
    if (allTables) {
      return Set.copyOf(table.allColumns());
    }
    List<Integer> named = namedIn(table);
    return named.isEmpty() && mentions(table.name()) ? Set.of(0) : Set.copyOf(named);
  }

  /**
   * Returns the indexes of the columns of {@code table} that the script names, or selects by a
   * star.
   */
  List<Integer> namedIn(NamedTable table) {
    return !mentions(table.name())
        ? List.of()
        : table.allColumns().stream()
            .filter(
                index ->
                    allColumns || columnNames.contains(SqlNames.folded(table.columns().get(index))))
            .toList();
  }

  private boolean mentions(String name) {
    return names.contains(SqlNames.folded(name));
  }
}

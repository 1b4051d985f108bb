package dev.previewnvim.preview.format.sqlite.imported;

import dev.previewnvim.preview.format.sqlite.sql.SqlNames;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.format.sqlite.sql.Token;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Estimates from a script's words which tables and columns it reads. The estimate may include too
 * many, but never too few.
 */
final class ColumnUsage {
  private final Set<String> names = new HashSet<>();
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
        last = token;
      }
    }
    allColumns |= allTables || names.contains("natural");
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
    if (!allTables && !names.contains(SqlNames.folded(table.name()))) {
      return Set.of();
    }
    Set<Integer> named =
        table.allColumns().stream()
            .filter(
                index -> allColumns || names.contains(SqlNames.folded(table.columns().get(index))))
            .collect(Collectors.toSet());
    return named.isEmpty() ? Set.of(0) : named;
  }
}

package dev.previewnvim.preview.format.sqlite.imported;

import dev.previewnvim.preview.format.sqlite.sql.SqlNames;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import dev.previewnvim.preview.format.sqlite.sql.Token;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables and columns that some SQL may read. It errs towards more. */
final class Needs {
  private final Set<String> names = new HashSet<>();
  private boolean allColumns;
  private boolean allTables;

  Needs(List<SqlStatement> statements) {
    for (SqlStatement statement : statements) {
      Token last = null;
      for (Token token : Token.in(statement.sql())) {
        String name = SqlNames.folded(token.name());
        names.add(name);
        allTables |= name.startsWith("pragma") || name.startsWith("sqlite_");
        // After IN, a table's name alone stands for all its columns.
        allColumns |=
            last != null
                && ((token.is("*") && isBeforeColumns(last)) || (last.is("IN") && !token.is("(")));
        last = token;
      }
    }
    allColumns |= allTables || names.contains("natural");
  }

  /** Elsewhere a star multiplies, or counts rows. */
  private static boolean isBeforeColumns(Token token) {
    return Stream.of("SELECT", "DISTINCT", "ALL", ",", ".").anyMatch(token::is);
  }

  /** The indexes of its columns that are needed: none if the table is not, else at least one. */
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

package dev.previewnvim.preview.format.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A SELECT of some columns of one table, with a filter and an order. Every part is SQL text.
 *
 * @param with a WITH clause that defines {@code table}, or ""
 * @param columns the names of the selected columns, or an empty list for all columns
 * @param conditions the conditions that a row must all meet; each may stand beside AND as it is
 * @param order the terms of the ORDER BY clause
 */
public record Select(
    String with, List<String> columns, String table, List<String> conditions, List<String> order) {
  /** A longer statement is written with each clause on a line of its own. */
  private static final int LINE_LENGTH = 72;

  /** The words that start a clause which this class does not have. */
  private static final String[] OTHER_CLAUSES = {
    "GROUP",
    "HAVING",
    "WINDOW",
    "QUALIFY",
    "USING",
    "UNION",
    "INTERSECT",
    "EXCEPT",
    "LIMIT",
    "OFFSET",
    "FETCH"
  };

  public static Select all(String table) {
    return new Select("", List.of(), table, List.of(), List.of());
  }

  /** Parses a statement that the engine has accepted. Returns nothing if it has any other form. */
  public static Optional<Select> parse(String sql, SqlDialect dialect) {
    Clause statement = Clause.of(sql, dialect);
    int from = statement.indexOf("FROM");
    int orderBy = statement.indexOf("ORDER");
    int where = Math.min(statement.indexOf("WHERE"), orderBy);
    if (statement.indexOf("SELECT") > 0 || from >= where || statement.has(OTHER_CLAUSES)) {
      return Optional.empty();
    }
    Clause selected = statement.part(1, from);
    boolean star = selected.text().equals("*");
    Clause table = statement.part(from + 1, where);
    Clause condition = statement.part(where + 1, orderBy);
    List<Clause> columns = star ? List.of() : selected.split(",");
    List<Clause> order = statement.part(orderBy + 2, statement.size()).split(",");
    // An ORDER BY that counts columns would change its meaning when a column is hidden.
    boolean countsColumns = order.stream().anyMatch(term -> term.startsWith("(?i)[\\d#(+].*|ALL"));
    if (countsColumns
        || !columns.stream().allMatch(Clause::isName)
        || !table.split(".").stream().allMatch(part -> part.size() == 1)) {
      return Optional.empty();
    }
    return Optional.of(
        new Select(
            "",
            columns.stream().map(Clause::text).toList(),
            table.text(),
            condition.size() == 0 ? List.of() : List.of(condition.asOperandOfAnd()),
            order.stream().map(Clause::text).toList()));
  }

  public Select selecting(List<String> names) {
    return new Select(with, names, table, conditions, order);
  }

  public Select where(String condition) {
    List<String> all = Stream.concat(conditions.stream(), Stream.of(condition)).toList();
    return new Select(with, columns, table, all, order);
  }

  public Select orderedBy(List<String> terms) {
    return new Select(with, columns, table, conditions, terms);
  }

  /** Returns the statement, without a semicolon. */
  public String text() {
    List<String> clauses = new ArrayList<>();
    clauses.add("SELECT " + (columns.isEmpty() ? "*" : String.join(", ", columns)));
    clauses.add("FROM " + table);
    if (!conditions.isEmpty()) {
      clauses.add("WHERE " + String.join(" AND ", conditions));
    }
    if (!order.isEmpty()) {
      clauses.add("ORDER BY " + String.join(", ", order));
    }
    String line = String.join(" ", clauses);
    return (with.isEmpty() ? "" : with + "\n")
        + (line.length() <= LINE_LENGTH ? line : String.join("\n", clauses));
  }
}

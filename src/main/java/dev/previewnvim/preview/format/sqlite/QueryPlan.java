package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.format.sqlite.sql.SqlStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The steps by which SQLite would answer a SELECT. SQL leaves the order of rows that tie to the
 * plan, so a rewritten SELECT may stand in for the original only if their plans are equal.
 */
record QueryPlan(List<String> steps) {
  /** The name of a SELECT in the WITH clause of another that the host wraps around it. */
  private static final String WRAPPED = "preview.nvim rows";

  private static final Pattern SUBQUERY_NUMBER = Pattern.compile("(?i)(?<=subquery[- ])\\d+");

  /** Returns the names that {@link #wrapping} gives the columns of a SELECT. */
  static List<String> columnNames(int count) {
    return IntStream.range(0, count).mapToObj(index -> "c" + index).toList();
  }

  /** Returns a statement that selects {@code items} from the rows of {@code select}. */
  static String wrapping(SqlStatement select, int columns, String items) {
    return "WITH %1$s (%2$s) AS (%3$s) SELECT %4$s FROM %1$s"
        .formatted(
            SqlNames.quoted(WRAPPED),
            String.join(",", columnNames(columns)),
            select.sql().text(),
            items);
  }

  static QueryPlan of(Session session, String select) throws SQLException {
    return new QueryPlan(
        Catalog.texts(session, "EXPLAIN QUERY PLAN " + select).stream()
            .map(step -> SUBQUERY_NUMBER.matcher(step.get(3)).replaceAll(""))
            .filter(step -> !step.endsWith(WRAPPED))
            .distinct()
            .toList());
  }

  /** Whether {@code select} is valid and has this plan. */
  boolean isPlanOf(Session session, String select) {
    try {
      return equals(of(session, select));
    } catch (SQLException e) {
      session.checkStopped();
      return false;
    }
  }

  boolean sorts() {
    return steps.stream()
        .anyMatch(step -> step.startsWith("USE TEMP") && step.endsWith("ORDER BY"));
  }

  /** Whether the plan is to go through one table in its own order, with no index. */
  boolean isPlainScan() {
    return steps.size() == 1
        && steps.get(0).startsWith("SCAN ")
        && !steps.get(0).contains(" USING ");
  }
}

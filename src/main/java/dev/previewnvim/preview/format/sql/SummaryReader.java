package dev.previewnvim.preview.format.sql;

import dev.previewnvim.preview.result.tables.ColumnSummary;
import dev.previewnvim.preview.result.tables.RowSink;
import dev.previewnvim.preview.result.tables.ValueText;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the SELECT that summarises a column, and reads its rows. */
public final class SummaryReader implements RowSink {
  private static final int FREQUENT_VALUES = 10;

  /**
   * The rows are read once, to count each value, and all figures come from those counts. Each row
   * of the result has the figures and one frequent value. An imported file's columns are copied if
   * a statement has their names or a star, so this one has odd names and no star.
   */
  private static final String SQL =
      """
      WITH {counts} (v_, n_) AS MATERIALIZED (
      {values}
      GROUP BY 1
      )
      SELECT f1_, f2_, f3_, f4_, f5_, f6_, f7_, v_, n_ FROM (
      SELECT sum(n_) AS f1_, sum(CASE WHEN v_ IS NULL THEN n_ END) AS f2_, count(v_) AS f3_,
      min(v_) AS f4_, max(v_) AS f5_, sum(CASE WHEN {number} IS NOT NULL THEN n_ END) AS f6_,
      sum({number} * n_) / sum(CASE WHEN {number} IS NOT NULL THEN n_ END) AS f7_
      FROM {counts}
      ) AS figures_ LEFT JOIN (
      SELECT v_, n_ FROM {counts} WHERE v_ IS NOT NULL ORDER BY n_ DESC, v_ LIMIT {limit}
      ) AS frequent_ ON 1 = 1
      ORDER BY n_ DESC, v_\
      """;

  private final List<List<@Nullable Object>> rows = new ArrayList<>();
  private String remark = "";

  SummaryReader() {}

  /** Returns the SELECT for the column of {@code select} whose name in SQL is {@code column}. */
  public static String sqlFor(Select select, String column, SqlDialect dialect) {
    String values = select.selecting(List.of(column, "count(*)")).orderedBy(List.of()).text();
    // The user's text is put in last, so that nothing in it is taken for a placeholder.
    return SQL.replace("{counts}", SelectQuery.unusedName("counts", values, dialect))
        .replace("{number}", dialect.numberIn("v_"))
        .replace("{limit}", Integer.toString(FREQUENT_VALUES))
        .replace("{values}", values);
  }

  @Override
  public void begin(List<String> columns) {
    rows.clear();
  }

  @Override
  public boolean add(List<@Nullable Object> row) {
    return rows.add(row);
  }

  @Override
  public void remark(String text) {
    remark = text;
  }

  ColumnSummary summary() {
    List<ColumnSummary.Frequency> frequent = new ArrayList<>();
    for (List<@Nullable Object> row : rows) {
      Object value = row.get(7);
      if (value != null) {
        frequent.add(new ColumnSummary.Frequency(value, countOf(row.get(8))));
      }
    }
    List<@Nullable Object> figures = rows.get(0);
    return new ColumnSummary(
        countOf(figures.get(0)),
        countOf(figures.get(1)),
        countOf(figures.get(2)),
        figures.get(3),
        figures.get(4),
        countOf(figures.get(5)),
        figures.get(6),
        frequent,
        remark);
  }

  /** Returns a count, which SQL gives as NULL if it is a sum of no rows. */
  private static long countOf(@Nullable Object value) {
    return value == null ? 0 : Long.parseLong(ValueText.of(value));
  }
}

package dev.previewnvim.preview.format.duckdb;

import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.ColumnSummary;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.preview.result.tables.RowSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A query that compares a nested value by its text. DuckDB cannot convert the text of every such
 * value back, as with a UNION.
 *
 * @param nested for each visible column, its name in SQL if it is nested, or else ""
 */
record NestedAwareQuery(Query query, List<String> nested) implements Query {
  static Query of(Query query, List<String> labels, List<ResultColumn> columns) {
    if (columns.size() != labels.size()) {
      return query;
    }
    List<String> names = SqlNames.distinct(labels);
    return new NestedAwareQuery(
        query,
        IntStream.range(0, names.size())
            .mapToObj(
                index ->
                    columns.get(index).kind() == ResultColumn.Kind.NESTED
                        ? DuckDialect.INSTANCE.name(names.get(index))
                        : "")
            .toList());
  }

  @Override
  public String sql() {
    return query.sql();
  }

  @Override
  public RowSource rows() {
    return query.rows();
  }

  @Override
  public Query sorted(int column, boolean descending) {
    return new NestedAwareQuery(query.sorted(column, descending), nested);
  }

  @Override
  public Query filtered(int column, String condition) {
    return new NestedAwareQuery(query.filtered(column, condition), nested);
  }

  @Override
  public Query withValue(int column, @Nullable Object value) {
    return value instanceof String text && !nested.get(column).isEmpty()
        ? filtered(column, nested.get(column) + "::VARCHAR = " + DuckDialect.string(text))
        : new NestedAwareQuery(query.withValue(column, value), nested);
  }

  @Override
  public Query without(int column) {
    List<String> rest = new ArrayList<>(nested);
    rest.remove(column);
    return new NestedAwareQuery(query.without(column), rest);
  }

  @Override
  public ColumnSummary summary(int column, Activity activity) {
    return query.summary(column, activity);
  }

  @Override
  public Optional<Reference> follow(
      int column, IntFunction<@Nullable Object> row, Activity activity) {
    return Optional.empty();
  }
}

package dev.previewnvim.preview.format.duckdb;

import com.google.common.collect.Streams;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.ColumnSummary;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.preview.result.tables.RowSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A query whose filters mind the type of their column, since DuckDB converts less freely than
 * SQLite. A nested value is compared by its text, and a number that is typed for a column of text
 * is taken as text.
 *
 * @param columns the visible columns, with the names that they have in SQL
 */
record TypedQuery(Query query, List<ResultColumn> columns) implements Query {
  static Query of(Query query, List<String> labels, List<ResultColumn> columns) {
    if (columns.size() != labels.size()) {
      return query;
    }
    return new TypedQuery(
        query,
        Streams.zip(
                SqlNames.distinct(labels).stream(),
                columns.stream(),
                (name, column) -> ResultColumn.of(DuckDialect.INSTANCE.name(name), column.type()))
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
    return new TypedQuery(query.sorted(column, descending), columns);
  }

  @Override
  public Query filtered(int column, String condition) {
    String typed = condition.strip();
    boolean isText = columns.get(column).type().equals("VARCHAR") && typed.matches("-?[\\d.]+");
    return new TypedQuery(
        isText ? query.withValue(column, typed) : query.filtered(column, condition), columns);
  }

  @Override
  public Query withValue(int column, @Nullable Object value) {
    return value instanceof String text && columns.get(column).kind() == ResultColumn.Kind.NESTED
        ? filtered(column, columns.get(column).name() + "::VARCHAR = " + DuckDialect.string(text))
        : new TypedQuery(query.withValue(column, value), columns);
  }

  @Override
  public Query without(int column) {
    List<ResultColumn> rest = new ArrayList<>(columns);
    rest.remove(column);
    return new TypedQuery(query.without(column), rest);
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

package dev.previewnvim.preview.format.sql;

import com.google.common.collect.Streams;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.ColumnSummary;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.FormattedValue;
import dev.previewnvim.preview.result.tables.LargeValue;
import dev.previewnvim.preview.result.tables.Query;
import dev.previewnvim.preview.result.tables.RowSource;
import dev.previewnvim.preview.source.Refusal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The {@link Query} of every engine. */
public final class SelectQuery implements Query {
  /**
   * The statement that a chain of queries started from.
   *
   * @param columns the names by which the queries refer to the statement's columns, as SQL text
   */
  private record Origin(SqlEngine engine, String statement, List<String> columns) {}

  private final Origin origin;
  private final Select select;

  /** The indexes of the origin's columns that are not hidden. */
  private final List<Integer> visible;

  private SelectQuery(Origin origin, Select select, List<Integer> visible) {
    this.origin = origin;
    this.select = select;
    this.visible = visible;
  }

  /**
   * Returns the query for a statement that the engine has run.
   *
   * @param statement SQL that may stand in the brackets of a WITH clause, with no comment at its
   *     end
   * @param labels the names of the result's columns, which may repeat
   */
  public static Query of(SqlEngine engine, String statement, List<String> labels) {
    SqlDialect dialect = engine.dialect();
    boolean labelsAreNames = !labels.contains("") && SqlNames.distinct(labels).equals(labels);
    Optional<Select> parsed =
        Select.parse(statement, dialect).filter(own -> labelsAreNames || !own.columns().isEmpty());
    // SQLite lets no column of a subquery be called true or false, and DuckDB none be unnamed.
    List<String> usable =
        labels.stream()
            .map(
                label -> parsed.isEmpty() && label.matches("(?i)|true|false") ? label + "_" : label)
            .toList();
    List<String> names = SqlNames.distinct(usable).stream().map(dialect::name).toList();
    Select select = parsed.orElseGet(() -> named(statement, names, dialect));
    return new SelectQuery(
        new Origin(engine, statement, select.columns().isEmpty() ? names : select.columns()),
        select,
        IntStream.range(0, labels.size()).boxed().toList());
  }

  /**
   * Returns a SELECT of all rows of {@code statement}. The WITH clause names the columns itself,
   * since an engine may call a subquery's columns differently from a result's.
   */
  private static Select named(String statement, List<String> columns, SqlDialect dialect) {
    String table = unusedName("result", statement, dialect);
    String with =
        "WITH %s (%s) AS (\n%s\n)".formatted(table, String.join(", ", columns), statement);
    return new Select(with, List.of(), table, List.of(), List.of());
  }

  /**
   * Returns a name for a WITH clause that hides no table of {@code sql}: {@code name}, with a
   * suffix such as "_2" if {@code sql} already uses that name.
   */
  static String unusedName(String name, String sql, SqlDialect dialect) {
    List<String> words =
        Streams.stream(dialect.tokens(Excerpt.of(sql)))
            .map(token -> SqlNames.folded(token.name()))
            .distinct()
            .toList();
    return SqlNames.distinct(Stream.concat(words.stream(), Stream.of(name)).toList())
        .get(words.size());
  }

  @Override
  public String sql() {
    return origin.engine().preamble() + select.text() + ";";
  }

  @Override
  public RowSource rows() {
    return origin.engine().rowsOf(select.text());
  }

  private SqlDialect dialect() {
    return origin.engine().dialect();
  }

  private String nameOf(int column) {
    return origin.columns().get(visible.get(column));
  }

  private Query with(Select changed) {
    return new SelectQuery(origin, changed, visible);
  }

  @Override
  public Query sorted(int column, boolean descending) {
    String name = nameOf(column);
    Pattern same =
        Pattern.compile(Pattern.quote(name) + "(?i)(?:\\s+(?:ASC|DESC|NULLS|FIRST|LAST))*");
    return with(
        select.orderedBy(
            Stream.concat(
                    Stream.of(name + (descending ? " DESC" : " NULLS LAST")),
                    select.order().stream().filter(same.asMatchPredicate().negate()))
                .toList()));
  }

  @Override
  public Query filtered(int column, String condition) {
    return with(
        select.where(TypedCondition.of(condition, nameOf(column), origin.columns(), dialect())));
  }

  @Override
  public Query withValue(int column, @Nullable Object value) {
    return with(select.where(equality(nameOf(column), value)));
  }

  private String equality(String name, @Nullable Object cell) {
    Object value = cell instanceof FormattedValue formatted ? formatted.value() : cell;
    if (value instanceof LargeValue large) {
      throw new Refusal(large.reason());
    }
    String literal = value == null ? "NULL" : dialect().literal(value);
    return name + (literal.equals("NULL") ? " IS " : " = ") + literal;
  }

  @Override
  public Query without(int column) {
    if (visible.size() == 1) {
      throw new Refusal("the only column cannot be hidden");
    }
    List<Integer> rest = new ArrayList<>(visible);
    rest.remove(column);
    return new SelectQuery(
        origin, select.selecting(rest.stream().map(origin.columns()::get).toList()), rest);
  }

  @Override
  public ColumnSummary summary(int column, Activity activity) {
    SummaryReader reader = new SummaryReader();
    origin
        .engine()
        .rowsOf(SummaryReader.sqlFor(select, nameOf(column), dialect()))
        .read(reader, activity);
    return reader.summary();
  }

  @Override
  public Optional<Reference> follow(
      int column, IntFunction<@Nullable Object> row, Activity activity) {
    SqlEngine.ForeignKey key =
        origin.engine().foreignKeysOf(origin.statement(), activity).stream()
            .filter(each -> each.columns().contains(visible.get(column)))
            .min(Comparator.comparing(each -> !visible.containsAll(each.columns())))
            .orElse(null);
    if (key == null) {
      return Optional.empty();
    } else if (!visible.containsAll(key.columns())) {
      throw new Refusal("another column of this foreign key is hidden");
    }
    Select target = Select.all(dialect().name(key.table()));
    for (int part = 0; part < key.columns().size(); part++) {
      Object value = row.apply(visible.indexOf(key.columns().get(part)));
      if (value == null) {
        return Optional.empty();
      }
      target = target.where(equality(dialect().name(key.targets().get(part)), value));
    }
    return Optional.of(
        new Reference(
            target.table(),
            String.join(" AND ", target.conditions()),
            origin.engine().preamble() + target.text() + ";",
            origin.engine().rowsOf(target.text())));
  }
}

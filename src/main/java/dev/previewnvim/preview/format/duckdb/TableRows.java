package dev.previewnvim.preview.format.duckdb;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.format.sql.Select;
import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.result.tables.RowSink;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a filter and a sort of the viewed file. DuckDB gives them in the same order each
 * time, once all columns break the ties, so each range is a query of its own.
 */
final class TableRows extends DuckRows {
  /** A long read of sorted rows asks for this many first, which needs no full sort. */
  private static final long FIRST_SORTED = 1_000;

  /** The longest range that is asked for at once, if the rows are sorted. */
  private static final long MAX_SORTED_RANGE = 50_000;

  /** Matches the words with which two runs may give other rows, or another order. */
  private static final Pattern UNSTABLE =
      Pattern.compile(
          "over|select|from|values|table|pivot|unpivot|collate|current_(date|time|timestamp)|localtime(stamp)?");

  /** Matches the functions that do the same. */
  private static final Pattern UNSTABLE_CALL =
      Pattern.compile(
          "unnest|random|uuid(v\\d)?|gen_random_uuid|now|today|age|ago|(get_)?current_\\w+|transaction_timestamp");

  private final Select select;

  private TableRows(DuckEngine engine, DuckStatement statement, Select select) {
    super(engine, statement);
    this.select = select;
  }

  /** Returns the rows of a query, or nothing if it is of another kind. */
  static Optional<DuckRows> of(DuckEngine engine, DuckStatement query) {
    String table = SqlNames.folded(engine.table().name());
    return Select.parse(
            selectFirst(query).orElseGet(() -> query.asIs().text()), DuckDialect.INSTANCE)
        .filter(select -> engine.before().isEmpty() && isStable(select))
        .filter(
            select ->
                Stream.of(table, SqlNames.quoted(table))
                    .anyMatch(SqlNames.folded(select.table())::equals))
        .map(select -> new TableRows(engine, query, select));
  }

  /** Returns {@code FROM t ...} as {@code SELECT * FROM t ...}, or nothing for any other query. */
  static Optional<String> selectFirst(DuckStatement query) {
    return query.has(0, "FROM") && !query.clause().has("SELECT")
        ? Optional.of("SELECT * " + query.asIs().text())
        : Optional.empty();
  }

  private static boolean isStable(Select select) {
    return Stream.of(select.columns(), select.conditions(), select.order())
        .flatMap(List::stream)
        .flatMap(part -> DuckStatement.split(Excerpt.of(part)).stream())
        .allMatch(
            part -> IntStream.range(0, part.tokens().size()).noneMatch(at -> isUnstable(part, at)));
  }

  private static boolean isUnstable(DuckStatement part, int at) {
    return UNSTABLE.matcher(SqlNames.folded(part.tokens().get(at).place().text())).matches()
        || (part.has(at + 1, "(") && UNSTABLE_CALL.matcher(part.word(at)).matches());
  }

  private boolean isSorted() {
    return !select.order().isEmpty();
  }

  private List<String> tieBreakers() {
    return select.columns().isEmpty() ? List.of("COLUMNS(*)") : select.columns();
  }

  private SentSql range(long from, long limit) {
    return statement
        .asIs()
        .within(
            "",
            (isSorted() ? ", " + String.join(", ", tieBreakers()) : "") + Lines.limit(from, limit));
  }

  @Override
  public void readRange(long from, long limit, RowSink sink, Activity activity) {
    readRange(from, limit, sink, script -> engine.run(script, activity), activity);
  }

  /** Reads a range, and has {@code runner} run the scripts. */
  void readRange(
      long from, long limit, RowSink sink, Consumer<ShellScript> runner, Activity activity) {
    long first = isSorted() && from == 0 && limit > MAX_SORTED_RANGE ? FIRST_SORTED : limit;
    if (give(range(from, first), true, sink, runner, activity) == first && first < limit) {
      var unused = give(range(first, limit - first), false, sink, runner, activity);
    }
    sink.remark(engine.table().view(activity).remark());
  }

  /** Returns the number of rows after which {@code sink} wanted more. */
  private long give(
      SentSql query,
      boolean begins,
      RowSink sink,
      Consumer<ShellScript> runner,
      Activity activity) {
    ShellScript script = engine.newScript(activity);
    List<ResultColumn> found = describe(script, begins ? sink : null);
    AtomicLong given = new AtomicLong();
    script.lines(
        Lines.of(query),
        row -> sink.add(ResultColumn.valuesOf(found, row, 0)) && given.incrementAndGet() > 0);
    runner.accept(script);
    return given.get();
  }

  /** Returns the list that will hold the columns when the script has found them. */
  private List<ResultColumn> describe(ShellScript script, @Nullable RowSink sink) {
    List<ResultColumn> found = new ArrayList<>();
    script.describe(
        statement.asIs(),
        described -> {
          found.addAll(described);
          columns = described;
          if (sink != null) {
            sink.begin(ResultColumn.names(described));
          }
        });
    return found;
  }

  /** The last rows of a sort are the first of the opposite sort, which is as quick. */
  @Override
  public boolean readBackwards(long skipped, long limit, RowSink sink, Activity activity) {
    if (!isSorted()) {
      return false;
    }
    List<String> order =
        Stream.concat(select.order().stream(), tieBreakers().stream())
            .map(TableRows::reversed)
            .toList();
    SentSql query = SentSql.own(select.orderedBy(order).text() + Lines.limit(skipped, limit));
    var unused = give(query, true, sink, script -> engine.run(script, activity), activity);
    sink.remark(engine.table().view(activity).remark());
    return true;
  }

  private static String reversed(String term) {
    DuckStatement words = DuckStatement.of(term);
    int end = words.tokens().size();
    boolean hasNulls = words.has(end - 2, "NULLS") && words.has(end - 1, "FIRST", "LAST");
    boolean nullsFirst = hasNulls && words.has(end - 1, "FIRST");
    end -= hasNulls ? 2 : 0;
    boolean descending = words.has(end - 1, "DESC");
    end -= words.has(end - 1, "ASC", "DESC") ? 1 : 0;
    return new DuckStatement(words.tokens().subList(0, end)).sql().text()
        + (descending ? " ASC" : " DESC")
        + (nullsFirst ? " NULLS LAST" : " NULLS FIRST");
  }

  @Override
  boolean searchRange(
      long from, long to, String condition, Candidates candidates, Activity activity) {
    ShellScript script = engine.newScript(activity);
    List<ResultColumn> found = describe(script, null);
    AtomicBoolean wanted = new AtomicBoolean(true);
    script.lines(
        Lines.withNumbers(numbered(from, to, activity), condition),
        row -> {
          wanted.set(
              candidates.add(
                  Long.parseLong(requireNonNull(row.get(0))),
                  ResultColumn.valuesOf(found, row, 1)));
          return wanted.get();
        });
    engine.run(script, activity);
    return wanted.get();
  }

  /** Counting rows takes a single thread, so a Parquet file's own numbers are used if they fit. */
  private SentSql numbered(long from, long to, Activity activity) {
    String parquet = engine.table().view(activity).parquet();
    List<String> names = ResultColumn.names(columns);
    boolean hasNumbers =
        !parquet.isEmpty()
            && !names.isEmpty()
            && names.stream().noneMatch("file_row_number"::equalsIgnoreCase);
    if (hasNumbers && select.equals(Select.all(select.table()))) {
      return SentSql.own(
          "SELECT file_row_number AS n, %s AS line FROM %s WHERE file_row_number >= %s AND file_row_number < %s"
              .formatted(Lines.LINE, parquet, from, to));
    }
    return Lines.of(range(from, to - from))
        .within("SELECT row_number() OVER () + " + (from - 1) + " AS n, line FROM (", ")");
  }
}

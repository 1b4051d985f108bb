package dev.previewnvim.preview.format.sqlite.sql;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.sql.Clause;
import dev.previewnvim.preview.format.sql.SqlNames;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.result.tables.Excerpt;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A valid SELECT that reads straight from tables: it has no WITH, no compound such as UNION, and no
 * subquery in its FROM clause. Each column that it merely selects is therefore a cell of one row.
 */
public final class PlainSelect {
  private static final String[] AFTER_FROM = {"WHERE", "GROUP", "HAVING", "ORDER", "LIMIT"};

  /** The words that can follow a table's name in a FROM clause and are not its alias. */
  private static final String[] AFTER_TABLE = {
    ",", "ON", "USING", "JOIN", "NATURAL", "LEFT", "RIGHT", "FULL", "INNER", "CROSS", "NOT"
  };

  /**
   * A table, a view or a table-valued function in the FROM clause.
   *
   * @param schema the schema that the query names, or ""
   * @param alias the name by which the rest of the query refers to the source
   */
  public record FromItem(String schema, String name, String alias) {}

  private final SqlStatement statement;
  private final Clause clause;
  private final int from;
  private final int afterFrom;

  private PlainSelect(SqlStatement statement) {
    this.statement = statement;
    clause = Clause.of(Token.in(statement.sql()));
    List<Token> tokens = clause.tokens();
    // The FROM clause starts at the first FROM that is not a part of the operator IS DISTINCT FROM.
    from =
        IntStream.range(1, tokens.size())
            .filter(index -> tokens.get(index).is("FROM") && !tokens.get(index - 1).is("DISTINCT"))
            .findFirst()
            .orElse(tokens.size());
    // WINDOW may also be a name. It starts a clause only before a window's name and AS.
    int window =
        IntStream.range(from, tokens.size() - 2)
            .filter(index -> tokens.get(index).is("WINDOW") && tokens.get(index + 2).is("AS"))
            .findFirst()
            .orElse(tokens.size());
    afterFrom = Math.min(window, clause.indexOf(AFTER_FROM));
  }

  /**
   * Parses a statement that SQLite has already accepted. Returns empty unless it is a SELECT that
   * reads straight from tables.
   */
  public static Optional<PlainSelect> of(SqlStatement statement) {
    return Optional.of(new PlainSelect(statement)).filter(PlainSelect::isPlain);
  }

  private boolean isPlain() {
    return clause.indexOf("SELECT") == 0
        && from < clause.size()
        && !clause.has("UNION", "INTERSECT", "EXCEPT")
        && split(from + 1, afterFrom, ",", "JOIN").stream()
            .noneMatch(source -> source.get(0).is("("));
  }

  private List<List<Token>> split(int start, int end, String... separators) {
    return Lists.transform(clause.part(start, end).split(separators), Clause::tokens);
  }

  public List<FromItem> sources() {
    return split(from + 1, afterFrom, ",", "JOIN").stream().map(PlainSelect::sourceOf).toList();
  }

  private static FromItem sourceOf(List<Token> source) {
    List<Token> use = unqualified(source);
    int alias = use.size() == 1 || use.get(1).isAny(AFTER_TABLE) ? 0 : use.get(1).is("AS") ? 2 : 1;
    return new FromItem(
        use.size() < source.size() ? source.get(0).name() : "",
        use.get(0).name(),
        use.get(alias).name());
  }

  /** Returns the items of the FROM clause that read the table with the given name. */
  public List<FromItem> usesOf(String table) {
    return sources().stream()
        .filter(source -> SqlNames.folded(source.name()).equals(SqlNames.folded(table)))
        .toList();
  }

  private boolean isDistinct() {
    return clause.indexOf("DISTINCT") == 1;
  }

  /**
   * Whether the query does no more than filter the rows of a single source. A query that calls a
   * function in its columns does not count, since the function may be an aggregate.
   */
  public boolean onlyFilters() {
    return sources().size() == 1
        && !isDistinct()
        && !clause.part(0, from).has("(")
        && !clause.has("GROUP", "HAVING", "ORDER", "LIMIT");
  }

  private List<List<Token>> items() {
    return split(clause.indexOf("DISTINCT", "ALL") == 1 ? 2 : 1, from, ",");
  }

  /**
   * Returns a part of the query without its leading qualifiers: {@code main.t.x} becomes {@code x}.
   */
  private static List<Token> unqualified(List<Token> part) {
    return part.size() > 2 && part.get(1).is(".")
        ? unqualified(part.subList(2, part.size()))
        : part;
  }

  /**
   * Returns the name of the table's column that each column of the result selects, or null for an
   * item that cannot be told. An entry means something only if SQLite traces its column to a table.
   *
   * @param labels the names of the result's columns
   */
  public List<@Nullable String> selectedNames(List<String> labels) {
    List<List<Token>> items = Lists.transform(items(), PlainSelect::unqualified);
    int firstStar = Iterables.indexOf(items, item -> item.get(0).is("*"));
    List<@Nullable String> names = new ArrayList<>();
    items.forEach(item -> names.add(item.get(0).is("(") ? null : item.get(0).name()));
    if (firstStar >= 0) {
      int after = Iterables.indexOf(Lists.reverse(items), item -> item.get(0).is("*"));
      // A label is the column's own name unless an alias replaces it. The place of an alias that
      // stands between two stars is not known.
      boolean hasAlias =
          items.subList(firstStar, items.size() - after).stream().anyMatch(item -> item.size() > 1);
      List<String> starred = labels.subList(firstStar, labels.size() - after);
      names.subList(firstStar, items.size() - after).clear();
      for (int index = 0; index < starred.size(); index++) {
        names.add(firstStar + index, hasAlias ? null : starred.get(index));
      }
    }
    return names;
  }

  /**
   * Returns the name by which this query refers to a table's row. Returns nothing if a row of the
   * result may stand for several, as with DISTINCT, or if the table is joined to itself.
   */
  public Optional<String> referenceTo(String table) {
    List<FromItem> uses = usesOf(table);
    return uses.size() != 1 || isDistinct()
        ? Optional.empty()
        : Optional.of(SqlNames.quoted(uses.get(0).alias()));
  }

  /** Returns the folded words of the query, except for columns that it only selects or sorts by. */
  public Set<String> wordsInExpressions() {
    Set<Token> passive =
        Stream.concat(
                items().stream().map(PlainSelect::unqualified).filter(item -> item.size() == 1),
                split(clause.indexOf("ORDER") + 2, clause.indexOf("LIMIT"), ",").stream()
                    .map(PlainSelect::unqualified)
                    .filter(term -> term.size() == 1 || term.get(1).isAny("ASC", "DESC", "NULLS")))
            .map(part -> part.get(0))
            .collect(Collectors.toSet());
    return Lists.newArrayList(Token.in(statement.sql())).stream()
        .filter(token -> !passive.contains(token))
        .map(token -> SqlNames.folded(token.name()))
        .collect(Collectors.toSet());
  }

  /** Returns the query with more columns at the end of its result. */
  public SqlStatement alsoSelecting(List<String> expressions) {
    Excerpt sql = statement.sql();
    int end = clause.tokens().get(from).place().start();
    return new SqlStatement(
        Excerpt.of(
            sql.between(sql.start(), end).text()
                + expressions.stream().map(each -> ", " + each + " ").collect(Collectors.joining())
                + sql.between(end, sql.end()).text()),
        statement.verb());
  }
}

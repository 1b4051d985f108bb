package dev.previewnvim.preview.format.sqlite.sql;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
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

  private final SqlStatement statement;

  /** The tokens outside all brackets, with the outermost brackets themselves. */
  private final List<Token> tokens = new ArrayList<>();

  private final int from;
  private final int afterFrom;

  private PlainSelect(SqlStatement statement) {
    this.statement = statement;
    int depth = 0;
    for (Token token : Token.in(statement.sql())) {
      depth -= token.is(")") ? 1 : 0;
      if (depth == 0) {
        tokens.add(token);
      }
      depth += token.is("(") ? 1 : 0;
    }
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
    afterFrom = Math.min(window, find(from, AFTER_FROM));
  }

  /**
   * Parses a statement that SQLite has already accepted. Returns empty unless it is a SELECT that
   * reads straight from tables.
   */
  public static Optional<PlainSelect> of(SqlStatement statement) {
    return Optional.of(new PlainSelect(statement)).filter(PlainSelect::isPlain);
  }

  private boolean isPlain() {
    return tokens.get(0).is("SELECT")
        && from < tokens.size()
        && find(0, "UNION", "INTERSECT", "EXCEPT") == tokens.size()
        && sources().stream().noneMatch(source -> source.get(0).is("("));
  }

  /** Returns the index of the first of the words from {@code start} on, or the number of tokens. */
  private int find(int start, String... words) {
    return IntStream.range(start, tokens.size())
        .filter(index -> isAny(tokens.get(index), words))
        .findFirst()
        .orElse(tokens.size());
  }

  private static boolean isAny(Token token, String... words) {
    return Stream.of(words).anyMatch(token::is);
  }

  private List<List<Token>> split(int start, int end, String... separators) {
    List<List<Token>> parts = new ArrayList<>();
    for (int at = start; at < end; ) {
      int next = Math.min(find(at, separators), end);
      parts.add(tokens.subList(at, next));
      at = next + 1;
    }
    return parts;
  }

  private List<List<Token>> sources() {
    return split(from + 1, afterFrom, ",", "JOIN");
  }

  private List<List<Token>> items() {
    return split(isAny(tokens.get(1), "DISTINCT", "ALL") ? 2 : 1, from, ",");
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
    List<List<Token>> uses =
        sources().stream()
            .map(PlainSelect::unqualified)
            .filter(source -> SqlNames.folded(source.get(0).name()).equals(SqlNames.folded(table)))
            .toList();
    if (uses.size() != 1 || tokens.get(1).is("DISTINCT")) {
      return Optional.empty();
    }
    List<Token> use = uses.get(0);
    int name = use.size() == 1 || isAny(use.get(1), AFTER_TABLE) ? 0 : use.get(1).is("AS") ? 2 : 1;
    return Optional.of(SqlNames.quoted(use.get(name).name()));
  }

  /** Returns the folded words of the query, except for columns that it only selects or sorts by. */
  public Set<String> wordsInExpressions() {
    Set<Token> passive =
        Stream.concat(
                items().stream().map(PlainSelect::unqualified).filter(item -> item.size() == 1),
                split(find(from, "ORDER") + 2, find(from, "LIMIT"), ",").stream()
                    .map(PlainSelect::unqualified)
                    .filter(term -> term.size() == 1 || isAny(term.get(1), "ASC", "DESC")))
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
    int end = tokens.get(from).place().start();
    return new SqlStatement(
        Excerpt.of(
            sql.between(sql.start(), end).text()
                + expressions.stream().map(each -> ", " + each + " ").collect(Collectors.joining())
                + sql.between(end, sql.end()).text()),
        statement.verb());
  }
}

package dev.previewnvim.preview.format.sql;

import com.google.common.collect.Lists;
import dev.previewnvim.preview.result.tables.Excerpt;
import dev.previewnvim.preview.source.Refusal;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns what a user types as a column's filter into a condition in SQL. */
final class TypedCondition {
  /** Matches the start of a condition that lacks only the column's name before it. */
  private static final Pattern OPERATOR =
      Pattern.compile(
          "(?i)[=<>~]|![=~]|IS\\s+(?:NOT|NULL|TRUE|FALSE|DISTINCT)\\b"
              + "|(?:NOT\\s+)?(?:IN\\s*[(\\[]|BETWEEN\\s|(?:I?LIKE|GLOB|SIMILAR\\s+TO)\\s*')");

  /**
   * Matches a typed value that goes into SQL as a number. One with a leading zero, such as 007, is
   * compared as text.
   */
  private static final Pattern NUMBER = Pattern.compile("-?(?:0|[1-9]\\d{0,15})(?:\\.\\d+)?");

  /** Matches an ISO date, with or without a time, and a month such as 2024-03. */
  private static final Pattern DATE =
      Pattern.compile(
          "\\d{4}-(?:\\d\\d-\\d\\d(?:[ T]\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d+)?)?)?|0[1-9]|1[0-2])(?![\\w.])");

  private TypedCondition() {}

  /**
   * Returns the condition, in the form in which it may stand beside AND.
   *
   * @param column the name of the column at the cursor, as it is written in SQL
   * @param columns the names of all columns that the condition may use, as they are written in SQL
   */
  static String of(String typed, String column, List<String> columns, SqlDialect dialect) {
    String text = typed.strip();
    List<Token> tokens = Lists.newArrayList(dialect.tokens(Excerpt.of(text)));
    if (OPERATOR.matcher(text).lookingAt()) {
      return checked(column + " " + withQuotedDates(text, tokens), dialect);
    } else if (isCondition(tokens, columns, dialect)) {
      return checked(withQuotedDates(text, tokens), dialect);
    } else if (text.equalsIgnoreCase("NULL")) {
      return column + " IS NULL";
    }
    if (NUMBER.matcher(text).matches()
        && text.contains(".")
        && (text.endsWith("0") || text.length() > 15)) {
      // A column of text would be compared with the number's usual spelling, such as 1.5 for 1.50.
      return column + " IN (" + text + ", " + dialect.literal(text) + ")";
    }
    boolean isLiteral = NUMBER.matcher(text).matches() || text.matches("'(?:[^']|'')*+'");
    return column + " = " + (isLiteral ? text : dialect.literal(text));
  }

  /** Puts each bare date in quotes, since SQL would take 2024-01-31 for a subtraction. */
  private static String withQuotedDates(String text, List<Token> tokens) {
    StringBuilder quoted = new StringBuilder();
    Matcher date = DATE.matcher(text);
    int copied = 0;
    for (Token token : tokens) {
      int start = token.place().start();
      if (start >= copied && date.region(start, text.length()).lookingAt()) {
        quoted.append(text, copied, start).append('\'').append(date.group()).append('\'');
        copied = date.end();
      }
    }
    return quoted.append(text, copied, text.length()).toString();
  }

  /** Whether the tokens compare something, or name a column together with an operator. */
  private static boolean isCondition(List<Token> tokens, List<String> columns, SqlDialect dialect) {
    Set<String> names =
        columns.stream()
            .map(column -> SqlNames.folded(Clause.of(column, dialect).tokens().get(0).name()))
            .collect(Collectors.toSet());
    return tokens.stream().anyMatch(token -> token.isAny("=", "<", ">"))
        || (tokens.stream().anyMatch(token -> names.contains(SqlNames.folded(token.name())))
            && tokens.stream()
                .anyMatch(
                    token ->
                        token.isAny(
                            "(", "~", "IS", "NOT", "AND", "OR", "LIKE", "ILIKE", "GLOB", "SIMILAR",
                            "ISNULL", "NOTNULL")));
  }

  /** Refuses a condition that would reach beyond its place in the statement. */
  private static String checked(String condition, SqlDialect dialect) {
    // The bracket on the next line is a token of its own unless a quote or a comment is left open.
    Clause closed = Clause.of("(" + condition + "\n)", dialect);
    Clause clause = Clause.of(condition, dialect);
    if (!closed.balanced() || !clause.balanced()) {
      throw new Refusal("a bracket or a quote in the condition has no partner");
    } else if (clause.has(";", "GROUP", "ORDER", "LIMIT", "UNION", "INTERSECT", "EXCEPT")) {
      throw new Refusal("a filter is a single condition: write other SQL in the lower window");
    }
    return clause.asOperandOfAnd();
  }
}

package dev.previewnvim.preview.format.sqlite.sql;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.result.tables.Excerpt;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the part of a statement that an error message refers to. The driver does not expose
 * SQLite's own error offset.
 */
public final class ErrorPlaces {
  private static final Pattern NEAR =
      Pattern.compile("(?s)(?:near|unrecognized token:) \"(.*)\"(?:: syntax error)?");
  private static final Pattern NAMED =
      Pattern.compile(
          "(?:no such \\w+(?: \\w+)?:|ambiguous column name:|duplicate column name:|.* has no column named"
              + "|(?:wrong number of arguments to|misuse of \\w+) function|misuse of aggregate:|table|view|index|trigger)"
              + " \"?(.+?)\"?(?:\\(\\)| already exists| - should this be .*)?");

  private ErrorPlaces() {}

  /**
   * Returns the part of {@code sql} that {@code message} refers to, or all of it if no part can be
   * identified.
   *
   * @param errorOf compiles a piece of SQL, and returns its error message, or "" if it compiles
   */
  public static Excerpt find(Excerpt sql, String message, UnaryOperator<String> errorOf) {
    Matcher near = NEAR.matcher(message);
    Matcher named = NAMED.matcher(message);
    if (message.equals("incomplete input")) {
      return requireNonNull(Iterables.getLast(Token.in(sql))).place();
    } else if (near.matches()) {
      return syntaxError(sql, near.group(1), prefix -> errorOf.apply(prefix).equals(message));
    } else if (named.matches()) {
      List<Token> tokens = Lists.newArrayList(Token.in(sql));
      String name = named.group(1);
      return named(tokens, name)
          .or(() -> named(tokens, name.substring(name.indexOf('.') + 1)))
          .orElse(sql);
    }
    return sql;
  }

  /**
   * Finds the occurrence of {@code text} that caused a syntax error. That is the first one at which
   * the statement, cut off there, fails with the same message.
   */
  private static Excerpt syntaxError(Excerpt sql, String text, Predicate<String> fails) {
    List<Excerpt> places = new ArrayList<>();
    for (Token token : Token.in(sql)) {
      int start = token.place().start();
      if (sql.whole().startsWith(text, start)) {
        places.add(sql.between(start, start + text.length()));
      }
    }
    int low = 0;
    for (int high = places.size() - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (fails.test(sql.between(sql.start(), places.get(middle).end()).text())) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return places.isEmpty() ? sql : places.get(low);
  }

  /**
   * Finds the first occurrence of {@code name}, which may be qualified, as in {@code table.column}.
   */
  private static Optional<Excerpt> named(List<Token> tokens, String name) {
    for (int first = 0; first < tokens.size(); first++) {
      Excerpt start = tokens.get(first).place();
      boolean starts =
          (first == 0 || !tokens.get(first - 1).is(".")) && !start.text().startsWith("'");
      StringBuilder spelled = new StringBuilder();
      for (int last = first;
          starts && last < tokens.size() && spelled.length() < name.length();
          last++) {
        if (spelled.append(tokens.get(last).name()).toString().equalsIgnoreCase(name)) {
          return Optional.of(start.between(start.start(), tokens.get(last).place().end()));
        }
      }
    }
    return Optional.empty();
  }
}

package dev.previewnvim.preview.format.sql;

import com.google.common.collect.Iterables;
import dev.previewnvim.preview.result.tables.Excerpt;
import java.util.ArrayList;
import java.util.List;

/**
 * A piece of SQL, seen from outside its brackets.
 *
 * @param tokens the tokens that stand in no brackets, with the outermost brackets themselves
 * @param balanced whether every bracket of the text is opened and closed
 */
public record Clause(List<Token> tokens, boolean balanced) {
  public static Clause of(String sql, SqlDialect dialect) {
    return of(dialect.tokens(Excerpt.of(sql)));
  }

  public static Clause of(Iterable<Token> all) {
    List<Token> tokens = new ArrayList<>();
    int depth = 0;
    boolean balanced = true;
    for (Token token : all) {
      depth -= token.isAny(")", "]", "}") ? 1 : 0;
      balanced &= depth >= 0;
      if (depth <= 0) {
        tokens.add(token);
      }
      depth += token.isAny("(", "[", "{") ? 1 : 0;
    }
    return new Clause(tokens, balanced && depth == 0);
  }

  public int size() {
    return tokens.size();
  }

  /** Returns the index of the first token that is one of {@code words}, or else {@link #size}. */
  public int indexOf(String... words) {
    int index = Iterables.indexOf(tokens, token -> token.isAny(words));
    return index < 0 ? size() : index;
  }

  public boolean has(String... words) {
    return indexOf(words) < size();
  }

  /** Whether the whole of the first token matches {@code regex}. */
  public boolean startsWith(String regex) {
    return size() > 0 && tokens.get(0).place().text().matches(regex);
  }

  /** Whether this is a single name, with or without quotes, and no number or string. */
  public boolean isName() {
    return size() == 1 && startsWith("(?s)[\\p{L}_\"`\\[].*") && !startsWith("(?s)\\w'.*");
  }

  /**
   * Returns the tokens from {@code start} up to {@code end}, or none if {@code end} is not after
   * {@code start}.
   */
  public Clause part(int start, int end) {
    return new Clause(start < end ? tokens.subList(start, end) : List.of(), balanced);
  }

  public List<Clause> split(String... separators) {
    List<Clause> parts = new ArrayList<>();
    for (Clause rest = this; rest.size() > 0; ) {
      int end = rest.indexOf(separators);
      parts.add(rest.part(0, end));
      rest = rest.part(end + 1, rest.size());
    }
    return parts;
  }

  /** Returns the text from the first token to the last, so without a comment at its end. */
  public String text() {
    if (tokens.isEmpty()) {
      return "";
    }
    Excerpt first = tokens.get(0).place();
    return first.between(first.start(), tokens.get(size() - 1).place().end()).text();
  }

  /** Returns a condition in the form in which it may stand beside AND. */
  String asOperandOfAnd() {
    return has("OR") ? "(" + text() + ")" : text();
  }
}

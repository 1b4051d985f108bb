package dev.previewnvim.preview.format.duckdb;

import com.google.common.base.CharMatcher;
import com.google.common.collect.AbstractIterator;
import dev.previewnvim.preview.format.sql.Token;
import dev.previewnvim.preview.result.tables.Excerpt;
import org.jspecify.annotations.Nullable;

/** Splits SQL into tokens by DuckDB's rules. An unclosed quote or comment extends to the end. */
final class DuckLexer extends AbstractIterator<Token> {
  /** DuckDB takes these Unicode spaces for ordinary ones. */
  private static final CharMatcher SPACE =
      CharMatcher.anyOf(" \t\n\f\r\u00A0\u202F\u205F\u2060\u3000\uFEFF")
          .or(CharMatcher.inRange('\u2000', '\u200F'));

  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');
  private static final CharMatcher LETTER =
      CharMatcher.forPredicate(c -> c >= 0x80 || c == '_' || Character.isLetter(c))
          .and(SPACE.negate());
  private static final CharMatcher IN_TAG = LETTER.or(DIGIT);
  private static final CharMatcher IN_WORD = IN_TAG.or(CharMatcher.is('$'));
  private static final CharMatcher IN_LINE = CharMatcher.noneOf("\r\n");

  private final Excerpt sql;
  private final String text;
  private int at;
  private @Nullable Excerpt unclosed;

  DuckLexer(Excerpt sql) {
    this.sql = sql;
    text = sql.whole();
    at = sql.start();
  }

  /** Returns the start of the quote or comment that the tokens so far have left open, or null. */
  @Nullable Excerpt unclosed() {
    return unclosed;
  }

  /** Whether the token is a string such as {@code E'\n'}, in which a backslash escapes. */
  static boolean isEscapeString(Token token) {
    return token.place().text().regionMatches(true, 0, "E'", 0, 2);
  }

  /** Returns the value of a string that has no escapes, or else the token's name. */
  static String valueOf(Token token) {
    String text = token.place().text();
    int tag = text.startsWith("$") ? text.indexOf('$', 1) + 1 : 0;
    if (tag > 0 && text.length() >= 2 * tag) {
      return text.substring(tag, text.length() - tag);
    }
    Excerpt place = token.place();
    return (isEscapeString(token)
            ? new Token(place.between(place.start() + 1, place.end()))
            : token)
        .name();
  }

  @Override
  protected @Nullable Token computeNext() {
    while (at < sql.end()) {
      if (isAt("--")) {
        skip(IN_LINE);
      } else if (isAt("/*")) {
        skipComment();
      } else if (SPACE.matches(text.charAt(at))) {
        at++;
      } else {
        int start = at;
        skipToken();
        return new Token(sql.between(start, at));
      }
    }
    return endOfData();
  }

  private boolean isAt(String word) {
    return at + word.length() <= sql.end() && text.startsWith(word, at);
  }

  private void skip(CharMatcher matcher) {
    while (at < sql.end() && matcher.matches(text.charAt(at))) {
      at++;
    }
  }

  private void skipToken() {
    char first = text.charAt(at);
    if (isAt("E'") || isAt("e'")) {
      at++;
      skipQuoted("'", true);
    } else if (first == '\'' || first == '"') {
      skipQuoted(String.valueOf(first), false);
    } else if (first == '$') {
      skipDollars();
    } else if (DIGIT.matches(first)) {
      skip(DIGIT);
    } else if (LETTER.matches(first)) {
      skip(IN_WORD);
    } else {
      at++;
    }
  }

  private void skipQuoted(String quote, boolean escapes) {
    int start = at++;
    while (at < sql.end()) {
      if (isAt(quote + quote) || (escapes && isAt("\\"))) {
        at++;
      } else if (isAt(quote)) {
        at++;
        return;
      }
      at++;
    }
    leaveOpen(start, 1);
  }

  /** Skips a string such as {@code $tag$text$tag$}, or a parameter such as {@code $1}. */
  private void skipDollars() {
    int start = at++;
    skip(at < sql.end() && LETTER.matches(text.charAt(at)) ? IN_TAG : CharMatcher.none());
    if (isAt("$")) {
      String tag = text.substring(start, ++at);
      int close = text.indexOf(tag, at);
      at = close + tag.length();
      if (close < 0 || at > sql.end()) {
        leaveOpen(start, tag.length());
      }
    }
  }

  private void skipComment() {
    int start = at;
    int depth = 0;
    do {
      int change = isAt("/*") ? 1 : isAt("*/") ? -1 : 0;
      depth += change;
      at += change == 0 ? 1 : 2;
    } while (depth > 0 && at < sql.end());
    if (depth > 0) {
      leaveOpen(start, 2);
    }
  }

  private void leaveOpen(int start, int length) {
    unclosed = sql.between(start, start + length);
    at = sql.end();
  }
}

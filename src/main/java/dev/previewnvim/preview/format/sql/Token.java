package dev.previewnvim.preview.format.sql;

import com.google.common.collect.AbstractIterator;
import dev.previewnvim.preview.result.tables.Excerpt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A word, a quoted name, a string or one other character of SQL. */
public record Token(Excerpt place) {
  /**
   * Returns the tokens of {@code sql} by SQLite's rules, without whitespace and comments. An
   * unclosed quote or comment extends to the end of the text.
   */
  public static Iterable<Token> in(Excerpt sql) {
    return () -> new Lexer(sql);
  }

  /** Whether this token is the keyword or symbol {@code word}, ignoring case. */
  public boolean is(String word) {
    return place.end() - place.start() == word.length()
        && place.whole().regionMatches(true, place.start(), word, 0, word.length());
  }

  public boolean isAny(String... words) {
    return Stream.of(words).anyMatch(this::is);
  }

  /**
   * Returns the token's text without quotes. Single quotes are removed too, because SQLite accepts
   * a string where it expects a name.
   */
  public String name() {
    String text = place.text();
    char close = closerOf(text.charAt(0));
    if (close == 0 || text.length() < 2) {
      return text;
    }
    return text.substring(1, text.length() - 1).replace("" + close + close, "" + close);
  }

  private static char closerOf(char open) {
    return switch (open) {
      case '\'', '"', '`' -> open;
      case '[' -> ']';
      default -> 0;
    };
  }

  private static final class Lexer extends AbstractIterator<Token> {
    private final Excerpt sql;
    private final String text;
    private int at;

    Lexer(Excerpt sql) {
      this.sql = sql;
      text = sql.whole();
      at = sql.start();
    }

    @Override
    protected @Nullable Token computeNext() {
      while (at < sql.end()) {
        if (text.startsWith("--", at)) {
          skipPast("\n", 2);
        } else if (text.startsWith("/*", at)) {
          skipPast("*/", 2);
        } else if (" \t\n\f\r\uFEFF".indexOf(text.charAt(at)) >= 0) {
          at++;
        } else {
          int start = at;
          skipToken();
          return new Token(sql.between(start, at));
        }
      }
      return endOfData();
    }

    private void skipToken() {
      char first = text.charAt(at);
      char close = closerOf(first);
      if (close != 0) {
        do {
          skipPast(String.valueOf(close), 1);
        } while (close == first && at < sql.end() && text.charAt(at) == close);
        return;
      }
      do {
        at++;
      } while (isInWord(first) && at < sql.end() && isInWord(text.charAt(at)));
    }

    private void skipPast(String closer, int opener) {
      int found = text.indexOf(closer, at + opener);
      at = found < 0 ? sql.end() : Math.min(found + closer.length(), sql.end());
    }

    private static boolean isInWord(char letter) {
      return letter >= 0x80 || letter == '_' || letter == '$' || Character.isLetterOrDigit(letter);
    }
  }
}

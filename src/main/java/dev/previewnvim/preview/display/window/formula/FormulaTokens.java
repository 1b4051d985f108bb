package dev.previewnvim.preview.display.window.formula;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The unread tokens of one formula, and the budget that limits the work on it. A token is a
 * command, a macro parameter or a character. The empty string marks the end.
 */
final class FormulaTokens {
  private final Deque<String> unread = new ArrayDeque<>();
  private int budget = 500_000;

  FormulaTokens(String tex) {
    spend(tex.length());
    push(split(tex));
  }

  /** Splits TeX into tokens, drops the comments and turns each run of white space into a space. */
  static List<String> split(String tex) {
    List<String> tokens = new ArrayList<>();
    int at = 0;
    while (at < tex.length()) {
      char first = tex.charAt(at);
      int end = tex.offsetByCodePoints(at, 1);
      if (first == '%') {
        end = tex.indexOf('\n', at) + 1;
        at = end == 0 ? tex.length() : end;
        continue;
      }
      if (first == '\\' && end < tex.length()) {
        while (end < tex.length() && isLetter(tex.charAt(end))) {
          end++;
        }
        end = end == at + 1 ? tex.offsetByCodePoints(end, 1) : end;
      } else if (first == '#') {
        while (end < tex.length() && tex.charAt(end) == '#') {
          end++;
        }
        end += end < tex.length() && tex.charAt(end) >= '1' && tex.charAt(end) <= '9' ? 1 : 0;
      }
      if (!isBlank(tex.charAt(end - 1))) {
        tokens.add(tex.substring(at, end));
      } else if (first == '\\') {
        tokens.add("\\ ");
      } else if (tokens.isEmpty() || !tokens.get(tokens.size() - 1).equals(" ")) {
        tokens.add(" ");
      }
      at = end;
    }
    return tokens;
  }

  static boolean isBlank(char c) {
    return Character.isWhitespace(c) || Character.isISOControl(c);
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '@';
  }

  static boolean isCommandWord(String token) {
    return token.length() > 1 && token.charAt(0) == '\\' && isLetter(token.charAt(1));
  }

  /** Counts work, measured roughly in characters, and throws once there has been too much. */
  void spend(int work) {
    budget -= work + 1;
    if (budget < 0) {
      throw new FormulaTooComplex();
    }
  }

  void push(List<String> tokens) {
    for (int i = tokens.size() - 1; i >= 0; i--) {
      spend(tokens.get(i).length());
      unread.push(tokens.get(i));
    }
  }

  String peek() {
    return unread.isEmpty() ? "" : unread.getFirst();
  }

  String next() {
    return unread.isEmpty() ? "" : unread.pop();
  }

  void skipSpaces() {
    while (peek().equals(" ")) {
      next();
    }
  }

  /** Skips spaces, and reads the next token if it is the given one. */
  boolean accept(String token) {
    skipSpaces();
    boolean found = peek().equals(token);
    if (found) {
      next();
    }
    return found;
  }

  /** Reads one token or the content of a group, without expanding it. */
  List<String> argument() {
    if (accept("{")) {
      return until("}");
    }
    return peek().isEmpty() || peek().equals("}") ? List.of() : List.of(next());
  }

  String argumentText() {
    return String.join("", argument()).strip();
  }

  /** Reads an argument in square brackets, or returns null if none follows. */
  @Nullable List<String> optional() {
    return accept("[") ? until("]") : null;
  }

  /** Reads up to a token that is outside all inner groups. That token is read but not returned. */
  List<String> until(String end) {
    List<String> tokens = new ArrayList<>();
    int depth = 0;
    for (String token = next();
        !token.isEmpty() && !(depth <= 0 && token.equals(end));
        token = next()) {
      depth += token.equals("{") ? 1 : token.equals("}") ? -1 : 0;
      tokens.add(token);
    }
    return tokens;
  }

  /** Reads a length such as -1.5em, with or without braces, and returns its text. */
  String length() {
    skipSpaces();
    if (peek().equals("{")) {
      return argumentText();
    }
    StringBuilder length = new StringBuilder();
    while (peek().length() == 1 && "+-.0123456789 ".contains(peek())) {
      length.append(next());
    }
    for (int i = 0; i < 2 && peek().length() == 1 && isLetter(peek().charAt(0)); i++) {
      length.append(next());
    }
    return length.toString();
  }
}

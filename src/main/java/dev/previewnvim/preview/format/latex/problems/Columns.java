package dev.previewnvim.preview.format.latex.problems;

import dev.previewnvim.preview.format.latex.project.TexCode;
import java.util.OptionalInt;

/** Finds how many columns a table or formula environment has, from its name or its arguments. */
final class Columns {
  private static final int MAX = 10_000;
  private static final int MAX_ARGUMENTS = 2_000;

  private final String code;
  private final int limit;
  private int at;

  private Columns(String code, int at) {
    this.code = code;
    this.at = at;
    this.limit = Math.min(code.length(), at + MAX_ARGUMENTS);
  }

  /**
   * Returns the number of columns of the environment {@code name}, whose arguments start at {@code
   * offset} in {@code code}. Returns empty if the number is unknown, as for a user's own
   * environment.
   */
  static OptionalInt of(String name, String code, int offset) {
    Columns arguments = new Columns(code, offset);
    return switch (name.equals("tabular*") ? "tabularx" : name.replace("*", "")) {
      case "gather", "gathered", "multline" -> OptionalInt.of(1);
      case "split", "cases", "dcases", "rcases" -> OptionalInt.of(2);
      case "eqnarray" -> OptionalInt.of(3);
      case "matrix", "pmatrix", "bmatrix", "Bmatrix", "vmatrix", "Vmatrix" ->
          code.contains("MaxMatrixCols") ? OptionalInt.empty() : OptionalInt.of(10);
      case "align", "aligned", "flalign" -> OptionalInt.of(MAX);
      case "alignat", "alignedat" ->
          number(arguments.next()).stream().map(pairs -> 2 * pairs).findAny();
      case "tabular", "array", "longtable" -> count(arguments.next());
      case "tabularx", "tabulary", "xltabular" -> {
        arguments.next();
        yield count(arguments.next());
      }
      default -> OptionalInt.empty();
    };
  }

  /**
   * Counts the columns in a column specification, where each letter is a column and a star repeats
   * a group.
   */
  private static OptionalInt count(String preamble) {
    Columns reader = new Columns(preamble, 0);
    int count = 0;
    while (reader.at < reader.limit && count < MAX) {
      char c = preamble.charAt(reader.at);
      if (c == '{' || c == '[') {
        reader.group();
        continue;
      }
      reader.at++;
      if (c == '*') {
        OptionalInt times = number(reader.next());
        OptionalInt each = count(reader.next());
        if (times.isEmpty() || each.isEmpty()) {
          return OptionalInt.empty();
        }
        count += times.getAsInt() * each.getAsInt();
      } else if (c == '\\') {
        return OptionalInt.empty();
      } else if (Character.isLetter(c)) {
        count++;
      }
    }
    return count == 0 ? OptionalInt.empty() : OptionalInt.of(Math.min(count, MAX));
  }

  private static OptionalInt number(String text) {
    return text.strip().matches("\\d{1,3}")
        ? OptionalInt.of(Integer.parseInt(text.strip()))
        : OptionalInt.empty();
  }

  /** Consumes and returns the next argument that is not optional. */
  private String next() {
    while (at < limit) {
      char c = code.charAt(at);
      if (c == '{') {
        return group();
      } else if (c == '[') {
        group();
      } else if (Character.isWhitespace(c)) {
        at++;
      } else {
        int start = at++;
        at = c == '\\' ? TexCode.wordEnd(code, at) : at;
        return code.substring(start, at);
      }
    }
    return "";
  }

  /**
   * Consumes the group that the brace or bracket at the current position opens, and returns its
   * content.
   */
  private String group() {
    int start = at + 1;
    for (int depth = 0; at < limit; ) {
      char c = code.charAt(at++);
      depth += c == '{' || c == '[' ? 1 : c == '}' || c == ']' ? -1 : 0;
      if (depth == 0) {
        return code.substring(start, at - 1);
      }
    }
    return "";
  }
}

package dev.previewnvim.preview.format.typst.inputs;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.List;

/**
 * Extracts the string literals from Typst source, skipping comments, raw text and quotations in
 * prose.
 */
final class TypstStrings {
  private static final int MAX_LITERAL = 1024;

  /** How many characters before a literal are searched for its keyword or function name. */
  private static final int MAX_CONTEXT = 200;

  private static final CharMatcher OPENING = CharMatcher.anyOf("( \t\n");
  private static final CharMatcher WORD = CharMatcher.inRange('a', 'z').or(CharMatcher.anyOf("-_"));

  /**
   * A string literal.
   *
   * @param context the keyword before the literal, or the function whose first argument it is;
   *     otherwise empty
   * @param continued whether the literal is followed by {@code +}, and so is only the start of a
   *     string
   */
  record Literal(String value, String context, boolean continued) {}

  private TypstStrings() {}

  static List<Literal> in(String text) {
    List<Literal> literals = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '\\') {
        at += 2;
      } else if (c == '/' && text.startsWith("//", at) && !text.startsWith(":", at - 1)) {
        at = past("\n", text, at);
      } else if (c == '/' && text.startsWith("/*", at)) {
        at = past("*/", text, at + 2);
      } else if (c == '`') {
        at = pastRaw(text, at);
      } else if (c == '"') {
        at = pastLiteral(text, at, literals);
      } else {
        at++;
      }
    }
    return literals;
  }

  private static int past(String end, String text, int from) {
    int found = text.indexOf(end, from);
    return found < 0 ? text.length() : found + end.length();
  }

  private static int pastRaw(String text, int start) {
    int end = start;
    while (text.startsWith("`", end)) {
      end++;
    }
    return end - start == 2 ? end : past("`".repeat(Math.min(end - start, 16)), text, end);
  }

  private static int pastLiteral(String text, int quote, List<Literal> literals) {
    String before = text.substring(Math.max(quote - MAX_CONTEXT, 0), quote);
    String head = OPENING.trimTrailingFrom(before);
    String word = head.substring(WORD.trimTrailingFrom(head).length());
    boolean called = before.startsWith("(", head.length());
    boolean keyword = word.equals("import") || word.equals("include");
    String last = before.stripTrailing();
    if (!keyword && (last.isEmpty() || "(,:=+{".indexOf(last.charAt(last.length() - 1)) < 0)) {
      return quote + 1;
    }
    StringBuilder value = new StringBuilder();
    int limit = Math.min(text.length(), quote + MAX_LITERAL);
    for (int at = quote + 1; at < limit && text.charAt(at) != '\n'; at++) {
      if (text.charAt(at) == '"') {
        boolean continued = text.startsWith("+", at + 1) || text.startsWith(" +", at + 1);
        literals.add(new Literal(value.toString(), keyword || called ? word : "", continued));
        return at + 1;
      }
      if (text.charAt(at) == '\\' && at + 1 < limit) {
        at++;
      }
      value.append(text.charAt(at));
    }
    return quote + 1;
  }
}

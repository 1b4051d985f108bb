package dev.previewnvim.preview.format.latex.snippet;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Checks that a snippet closes what it opens. TeX would otherwise read on into the text after the
 * snippet, and report the mistake late and in other words.
 */
final class DelimiterCheck {
  private static final Pattern TOKEN =
      Pattern.compile(
          "\\\\(?:(begin|end)\\s*+\\{([^{}]{1,60}+)\\}|verb\\*?[^a-zA-Z]|.)|[{}]|\\$\\$?+");

  private DelimiterCheck() {}

  /** Whether the code between two offsets has as many opening braces as closing ones. */
  static boolean pairsBraces(String code, int start, int end) {
    int depth = 0;
    for (int at = start; at < end; at += code.charAt(at) == '\\' ? 2 : 1) {
      depth += code.charAt(at) == '{' ? 1 : code.charAt(at) == '}' ? -1 : 0;
    }
    return depth == 0;
  }

  /** Returns what is unbalanced in the live code of a snippet, or empty if nothing is. */
  static Optional<String> faultOf(String code) {
    Deque<String> expected = new ArrayDeque<>();
    TexBraces braces = new TexBraces(code);
    Matcher token = TOKEN.matcher(code);
    for (int at = 0; at < code.length() && token.find(at); ) {
      MacroDefinition.Parsed definition = MacroDefinition.at(code, braces, token.start());
      String word =
          token.group(1) == null
              ? token.group()
              : "\\" + token.group(1) + "{" + token.group(2) + "}";
      word = word.equals("$$") && "$".equals(expected.peek()) ? "$" : word;
      at =
          definition != null
              ? definition.end()
              : word.equals("$") ? token.start() + 1 : token.end();
      String closer = closerOf(word);
      if (word.equals(expected.peek())) {
        expected.pop();
      } else if (word.startsWith("$") && at == code.length() && expected.contains(word)) {
        return Optional.of("Missing " + expected.peek());
      } else if (code.startsWith("{$}", token.start())) {
        // A table's column begins or ends a formula in this way.
        at = token.start() + 3;
      } else if (closer != null) {
        expected.push(closer);
      } else if (word.matches("\\}|\\\\[\\])]|\\\\end\\{.*")) {
        return Optional.of(
            expected.contains(word) ? "Missing " + expected.peek() : "Extra " + word);
      }
    }
    return Optional.ofNullable(expected.peek()).map(closer -> "Missing " + closer);
  }

  private static @Nullable String closerOf(String word) {
    return switch (word) {
      case "{" -> "}";
      case "\\[" -> "\\]";
      case "\\(" -> "\\)";
      case "$", "$$" -> word;
      default -> word.startsWith("\\begin{") ? "\\end" + word.substring("\\begin".length()) : null;
    };
  }
}

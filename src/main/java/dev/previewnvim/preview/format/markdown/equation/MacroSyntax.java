package dev.previewnvim.preview.format.markdown.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the TeX commands that define macros. */
public final class MacroSyntax {
  private static final String NAME = "\\\\(?:[a-zA-Z@]++|.)";

  /** Matches a definition up to its body. {@code \let} has no body, and sets the group. */
  private static final Pattern HEAD =
      Pattern.compile(
          ("(?:\\\\(?:global|long)\\s*+){0,2}+\\\\(?:"
                  + "(?:(?:re)?newcommand|providecommand|DeclareMathOperator)\\*?\\s*+"
                  + "(?:NAME|\\{\\s*+NAME\\s*+})\\s*+(?:\\[[^\\]]{0,200}+]\\s*+){0,2}+"
                  + "|[gex]?def\\s*+NAME[^{}]{0,200}+"
                  + "|(let)\\s*+NAME\\s*+=?\\s*+(?:NAME|.))")
              .replace("NAME", NAME));

  private static final Pattern COMMAND = Pattern.compile(NAME);

  private MacroSyntax() {}

  /** Whether a formula holds nothing but definitions, comments and white space. */
  public static boolean printsNothing(String tex) {
    int at = skipBlank(tex, 0);
    while (at >= 0 && at < tex.length()) {
      int end = endOfDefinition(tex, at);
      at = end < 0 ? -1 : skipBlank(tex, end);
    }
    return at >= 0;
  }

  public static boolean startsWithDefinition(String tex) {
    return tex.startsWith("\\") && HEAD.matcher(tex).lookingAt();
  }

  /** Returns the definitions in {@code tex}, without the other commands around them. */
  public static List<String> definitionsIn(String tex) {
    List<String> found = new ArrayList<>();
    Matcher head = HEAD.matcher(tex);
    for (int at = skipBlank(tex, 0); at < tex.length(); at = skipBlank(tex, at)) {
      if (tex.charAt(at) != '\\' || !head.region(at, tex.length()).lookingAt()) {
        at += tex.charAt(at) == '\\' ? 2 : 1;
        continue;
      }
      int end = endOfDefinition(tex, at);
      if (end < 0) {
        // A body that is never closed takes the rest of the text.
        break;
      }
      found.add(tex.substring(at, end));
      at = end;
    }
    return found;
  }

  /** Returns the index after the definition at {@code start}, or -1 if there is no whole one. */
  private static int endOfDefinition(String tex, int start) {
    if (tex.charAt(start) != '\\') {
      return -1;
    }
    Matcher head = HEAD.matcher(tex).region(start, tex.length());
    if (!head.lookingAt()) {
      return -1;
    } else if (head.group(1) != null) {
      return head.end();
    }
    int body = skipBlank(tex, head.end());
    if (!tex.startsWith("{", body)) {
      Matcher command = COMMAND.matcher(tex).region(body, tex.length());
      return command.lookingAt() ? command.end() : -1;
    }
    int depth = 0;
    for (int at = body; at < tex.length(); at = skipBlank(tex, at)) {
      char next = tex.charAt(at);
      at += next == '\\' ? 2 : 1;
      depth += next == '{' ? 1 : next == '}' ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    return -1;
  }

  /** Skips white space and comments. */
  private static int skipBlank(String tex, int start) {
    boolean inComment = false;
    int at = start;
    for (; at < tex.length(); at++) {
      char next = tex.charAt(at);
      inComment = next == '%' || (inComment && next != '\n');
      if (!inComment && !Character.isWhitespace(next)) {
        break;
      }
    }
    return at;
  }
}

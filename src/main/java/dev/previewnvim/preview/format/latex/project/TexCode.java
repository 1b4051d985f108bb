package dev.previewnvim.preview.format.latex.project;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.previewnvim.preview.source.SourceText;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Analyses TeX source as far as that is possible without running it. */
public final class TexCode {
  public static final Pattern BEGIN_DOCUMENT = Pattern.compile("\\\\begin\\s*+\\{document\\}");

  private static final Pattern CLASS = Pattern.compile("\\\\document(?:class|style)\\b");
  private static final int MAGIC_LINES = 30;
  private static final Pattern MAGIC =
      Pattern.compile(
          "\\s*+%++\\s*+!\\s*+TEX\\s++(?:TS-)?(\\w++)\\s*+=(.*)", Pattern.CASE_INSENSITIVE);
  private static final Pattern INERT =
      Pattern.compile(
          "\\\\(?:begin\\{((?:[Vv]erbatim|lstlisting|minted|comment|filecontents)\\*?)\\}"
              + "|verb\\*?([^a-zA-Z\\s])|(iffalse|endinput|end\\{document\\})(?![a-zA-Z]))");

  /**
   * Matches a command whose argument is read verbatim. Group 1 is an argument in braces, and group
   * 2 any other delimiter.
   */
  private static final Pattern LITERAL =
      Pattern.compile(
          "\\\\(?:url|href|(?:lstinline|mintinline)(?:\\[[^\\]\\n]{0,200}+\\])?+"
              + "(?:(?<!lstinline)\\{[\\w+-]{1,30}+\\}(?=[{|!+]))?+)"
              + "(?:\\{([^{}\\n]{0,1000}+)\\}|([|!+$\"/=@])((?:(?!\\2).){0,300}+)\\2)");

  private static final Pattern CONDITIONAL =
      Pattern.compile("\\\\(?:(fi|else)(?![a-zA-Z])|if(?!f\\b|thenelse)[a-zA-Z]*+(?!\\{))");

  private TexCode() {}

  /** Inverts a table whose values are words with spaces between them, so each word is a key. */
  public static <T> Map<String, T> byWord(Map<T, String> table) {
    Map<String, T> inverse = new HashMap<>();
    table.forEach((key, words) -> Splitter.on(' ').split(words).forEach(w -> inverse.put(w, key)));
    return Map.copyOf(inverse);
  }

  /** Returns the value of a {@code % !TEX key = value} comment near the top of {@code text}. */
  public static Optional<String> magic(SourceText text, String key) {
    return text.text()
        .lines()
        .limit(MAGIC_LINES)
        .map(MAGIC::matcher)
        .filter(line -> line.matches() && line.group(1).equalsIgnoreCase(key))
        .map(line -> CharMatcher.anyOf("\"'").trimFrom(line.group(2).strip()))
        .filter(value -> !value.isEmpty())
        .findFirst();
  }

  /**
   * Returns the live code: {@code text} with spaces in place of everything that TeX does not
   * execute, namely comments, verbatim text, {@code \iffalse} blocks and what follows the end of
   * the input. Every character keeps its offset.
   */
  public static String live(String text) {
    char[] code = text.toCharArray();
    Matcher inert = INERT.matcher(text);
    Matcher literal = LITERAL.matcher(text);
    for (int at = 0; at < code.length; ) {
      if (code[at] == '%') {
        at = blank(code, at, lineEnd(text, at));
      } else if (code[at] != '\\') {
        at++;
      } else if (mayBeInert(text, at + 1) && inert.region(at, code.length).lookingAt()) {
        at = blank(code, inert.end(), inertEnd(text, inert));
      } else if (mayBeLiteral(text, at + 1) && literal.region(at, code.length).lookingAt()) {
        at =
            literal.group(1) != null
                ? blank(code, literal.start(1), literal.end(1))
                : blank(code, literal.start(2), literal.end());
      } else {
        at += 2;
      }
    }
    return new String(code);
  }

  /**
   * A quick check that avoids the regular expression for most commands, which matters when
   * thousands of files are searched.
   */
  private static boolean mayBeInert(String text, int name) {
    return text.startsWith("begin{", name)
        || text.startsWith("end", name)
        || text.startsWith("verb", name)
        || text.startsWith("iffalse", name);
  }

  private static boolean mayBeLiteral(String text, int name) {
    return text.startsWith("url", name)
        || text.startsWith("href", name)
        || text.startsWith("lstinline", name)
        || text.startsWith("mintinline", name);
  }

  /** Whether {@code text} declares a document class. */
  static boolean hasClass(String text) {
    return text.contains("\\document") && CLASS.matcher(live(text)).find();
  }

  /** Returns the end of the run of ASCII letters that begins at {@code start}. */
  public static int wordEnd(String code, int start) {
    int end = start;
    while (end < code.length()
        && (Ascii.isLowerCase(code.charAt(end)) || Ascii.isUpperCase(code.charAt(end)))) {
      end++;
    }
    return end;
  }

  /**
   * Returns the offset of the first <code>\begin{document}</code> outside all braces in the live
   * code {@code code}, or -1.
   */
  public static int bodyStart(String code) {
    Matcher begin = BEGIN_DOCUMENT.matcher(code);
    int depth = 0;
    for (int at = 0; at < code.length(); at++) {
      char c = code.charAt(at);
      if (c == '\\') {
        if (depth == 0 && begin.region(at, code.length()).lookingAt()) {
          return at;
        }
        at++;
      } else if (c == '{') {
        depth++;
      } else if (c == '}' && depth > 0) {
        depth--;
      }
    }
    return -1;
  }

  private static int inertEnd(String text, Matcher inert) {
    int from = inert.end();
    if (inert.group(1) != null) {
      int end = text.indexOf("\\end{" + inert.group(1) + "}", from);
      return end < 0 ? text.length() : end;
    }
    if (inert.group(2) != null) {
      int end = CharMatcher.anyOf(inert.group(2) + "\r\n").indexIn(text, from);
      return end < 0 ? text.length() : end + 1;
    }
    // \iffalse, \endinput and \end{document} hide the text after them only if they start a line.
    // Elsewhere they are usually part of a definition or a conditional.
    if (inert.start() > 0 && "\r\n".indexOf(text.charAt(inert.start() - 1)) < 0) {
      return from;
    }
    return inert.group(3).equals("iffalse") ? skippedEnd(text, from) : text.length();
  }

  private static int skippedEnd(String text, int from) {
    Matcher conditional = CONDITIONAL.matcher(text).region(from, text.length());
    for (int depth = 0; conditional.find(); ) {
      if (conditional.group(1) == null) {
        depth++;
      } else if (depth == 0) {
        return conditional.start();
      } else if (conditional.group(1).equals("fi")) {
        depth--;
      }
    }
    return text.length();
  }

  private static int lineEnd(String text, int from) {
    int end = CharMatcher.anyOf("\r\n").indexIn(text, from);
    return end < 0 ? text.length() : end;
  }

  private static int blank(char[] code, int from, int to) {
    for (int at = from; at < to; at++) {
      if (code[at] != '\n' && code[at] != '\r') {
        code[at] = ' ';
      }
    }
    return to;
  }
}

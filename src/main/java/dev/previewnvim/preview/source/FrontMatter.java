package dev.previewnvim.preview.source;

import java.util.regex.Pattern;

/**
 * A block of metadata in a text: YAML from a line {@code ---} to a line {@code ---} or {@code ...},
 * or TOML between two lines {@code +++}. This class finds the block and does not parse it.
 *
 * @param text the lines between the two delimiters
 * @param end the index after the closing delimiter's line, or 0 if there is no block
 * @param lines the number of lines including the delimiters, or 0 if there is no block
 */
public record FrontMatter(String text, boolean isYaml, int end, int lines) {
  private static final FrontMatter NONE = new FrontMatter("", true, 0, 0);
  private static final String COMMENTS = "(?:[ \\t]*+(?:#.*+)?\\n)*+ *+";
  private static final String KEY = "[\"']?(?:\\d++|[\\p{L}_$][^:=\\n]{0,60}+)";
  private static final Pattern YAML_START =
      Pattern.compile(COMMENTS + "(?:(?:\\{\\s*+)?" + KEY + ":\\s|\\z)");
  private static final Pattern TOML_START =
      Pattern.compile(COMMENTS + "(?:" + KEY + "=|\\[[\\w.\\[\\]]++\\n|\\z)");

  /**
   * Returns the block on the first line of a document. Unless the block is empty or starts with a
   * key or a table, the delimiters are taken for ordinary text, such as horizontal rules.
   */
  public static FrontMatter of(String text) {
    FrontMatter block = at(text, 0);
    Pattern start = block.isYaml ? YAML_START : TOML_START;
    return block.text.isEmpty() || start.matcher(block.text).lookingAt() ? block : NONE;
  }

  /** Returns the block whose opening line starts at index {@code from}, whatever it contains. */
  public static FrontMatter at(String text, int from) {
    int start = nextLine(text, from);
    String opener = text.substring(from, start).stripTrailing();
    boolean isYaml = opener.equals("---");
    boolean opens = isYaml || opener.equals("+++");
    for (int at = start, lines = 2; opens && at < text.length(); lines++) {
      int next = nextLine(text, at);
      String line = text.substring(at, next).stripTrailing();
      if (line.equals(opener) || (isYaml && line.equals("..."))) {
        return new FrontMatter(text.substring(start, at), isYaml, next, lines);
      }
      at = next;
    }
    return NONE;
  }

  private static int nextLine(String text, int from) {
    int newline = text.indexOf('\n', from);
    return newline < 0 ? text.length() : newline + 1;
  }
}

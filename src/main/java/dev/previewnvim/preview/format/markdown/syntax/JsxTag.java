package dev.previewnvim.preview.format.markdown.syntax;

/** Finds the end of a JSX tag, which may contain JavaScript and span several lines. */
public final class JsxTag {
  private int braces;
  private char quote;
  private char previous;
  private boolean selfClosing;

  /** Reads the tag's next character, and returns whether that character ends the tag. */
  public boolean endsAt(char next) {
    boolean ends = false;
    if (quote != 0) {
      quote = next == quote ? 0 : quote;
    } else if (next == '{' || next == '}') {
      braces += next == '{' ? 1 : -1;
    } else if (braces <= 0) {
      quote = next == '"' || next == '\'' ? next : 0;
      ends = next == '>';
      selfClosing = previous == '/';
    }
    previous = next;
    return ends;
  }

  /** Reads a line, and returns the index after the tag's end, or -1 if the tag continues. */
  public int endIn(String line) {
    for (int at = 0; at < line.length(); at++) {
      if (endsAt(line.charAt(at))) {
        return at + 1;
      }
    }
    return -1;
  }

  /** Whether the tag, once it has ended, is self-closing. */
  public boolean isSelfClosing() {
    return selfClosing;
  }
}

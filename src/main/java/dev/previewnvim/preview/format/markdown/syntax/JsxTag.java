package dev.previewnvim.preview.format.markdown.syntax;

/** Finds the end of a component's tag, which may hold JavaScript and take several lines. */
public final class JsxTag {
  private int braces;
  private char quote;
  private char previous;
  private boolean empty;

  /** Takes the tag's next character, and says whether that was its last. */
  public boolean endsAt(char next) {
    boolean ends = false;
    if (quote != 0) {
      quote = next == quote ? 0 : quote;
    } else if (next == '{' || next == '}') {
      braces += next == '{' ? 1 : -1;
    } else if (braces <= 0) {
      quote = next == '"' || next == '\'' ? next : 0;
      ends = next == '>';
      empty = previous == '/';
    }
    previous = next;
    return ends;
  }

  /** The index after the tag's end in this line, or -1 if it goes on. */
  public int endIn(String line) {
    for (int at = 0; at < line.length(); at++) {
      if (endsAt(line.charAt(at))) {
        return at + 1;
      }
    }
    return -1;
  }

  /** Whether the tag that has ended closes itself. */
  public boolean isEmpty() {
    return empty;
  }
}

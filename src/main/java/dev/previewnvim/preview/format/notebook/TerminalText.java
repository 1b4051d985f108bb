package dev.previewnvim.preview.format.notebook;

import java.util.regex.Pattern;

/** Turns what a program printed into the text that a terminal would show in the end. */
final class TerminalText {
  /** Matches the escape sequences for colours and cursor movements, and for links and titles. */
  private static final Pattern ESCAPE_SEQUENCE =
      Pattern.compile("\\e\\[[\\d;:?]*+[A-Za-z]|\\e][^\\a\\e\\n]*+(?:\\a|\\e\\\\)");

  private TerminalText() {}

  /**
   * Returns {@code printed} without escape sequences. After a carriage return or a backspace, as in
   * a progress bar, later characters overwrite earlier ones.
   */
  static String of(String printed) {
    String plain = ESCAPE_SEQUENCE.matcher(printed).replaceAll("");
    StringBuilder shown = new StringBuilder();
    int lineStart = 0;
    int cursor = 0;
    for (int i = 0; i < plain.length(); i++) {
      char next = plain.charAt(i);
      switch (next) {
        case '\n' -> {
          lineStart = shown.append(next).length();
          cursor = lineStart;
        }
        case '\r' -> cursor = lineStart;
        case '\b' -> cursor = Math.max(lineStart, cursor - 1);
        default -> {
          shown.setLength(Math.max(shown.length(), cursor + 1));
          shown.setCharAt(cursor++, next);
        }
      }
    }
    return shown.toString();
  }
}

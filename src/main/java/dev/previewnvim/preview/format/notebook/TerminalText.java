package dev.previewnvim.preview.format.notebook;

import dev.previewnvim.preview.web.Markup;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text that a terminal would show once a program's output has ended. After a carriage return or
 * a backspace, as in a progress bar, later characters overwrite earlier ones.
 */
final class TerminalText {
  /**
   * Matches the escape sequences for styles, whose parameters it captures, for cursor movements,
   * and for links and titles.
   */
  private static final Pattern ESCAPE_SEQUENCE =
      Pattern.compile(
          "\\e\\[([\\d;:]*+)m|\\e\\[[\\d;:?]*+[A-Za-z]|\\e][^\\a\\e\\n]*+(?:\\a|\\e\\\\)");

  private final StringBuilder shown = new StringBuilder();

  /** The style of each character of {@link #shown}. */
  private final List<TerminalStyle> styles = new ArrayList<>();

  private int lineStart;
  private int cursor;

  TerminalText(String printed) {
    TerminalStyle style = TerminalStyle.PLAIN;
    Matcher sequence = ESCAPE_SEQUENCE.matcher(printed);
    int from = 0;
    while (sequence.find()) {
      print(printed.substring(from, sequence.start()), style);
      String parameters = sequence.group(1);
      style = parameters == null ? style : style.after(parameters);
      from = sequence.end();
    }
    print(printed.substring(from), style);
  }

  private void print(String text, TerminalStyle style) {
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      switch (next) {
        case '\n' -> {
          cursor = shown.length();
          put(next, style);
          lineStart = cursor;
        }
        case '\r' -> cursor = lineStart;
        case '\b' -> cursor = Math.max(lineStart, cursor - 1);
        default -> put(next, style);
      }
    }
  }

  private void put(char character, TerminalStyle style) {
    if (cursor == shown.length()) {
      shown.append(character);
      styles.add(style);
    } else {
      shown.setCharAt(cursor, character);
      styles.set(cursor, style);
    }
    cursor++;
  }

  String plain() {
    return shown.toString();
  }

  /** Returns the text as a listing, with its colours. */
  String html() {
    StringBuilder html = new StringBuilder();
    int start = 0;
    for (int end = 1; end <= shown.length(); end++) {
      if (end == shown.length() || !styles.get(end).equals(styles.get(start))) {
        html.append(styles.get(start).around(Markup.escape(shown.substring(start, end))));
        start = end;
      }
    }
    return Markup.listing("", html.toString(), 0);
  }
}

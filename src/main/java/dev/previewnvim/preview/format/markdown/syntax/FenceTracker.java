package dev.previewnvim.preview.format.markdown.syntax;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tracks which lines are in a fenced code block, for steps that run before the Markdown parser. */
public final class FenceTracker {
  private static final Pattern FENCE =
      Pattern.compile("[ \\t>]*+(?:[-*+] ++|\\d++\\. ++)?(`{3,}+(?=[^`]*+\\z)|~{3,}+)(.*)");

  /** The backticks or tildes that opened the current code block, or empty outside a code block. */
  private String open = "";

  /** Reads the next line, and returns whether it belongs to a fenced code block. */
  public boolean readLine(String line) {
    boolean wasOpen = isOpen();
    Matcher marks = FENCE.matcher(line);
    if ((line.contains("```") || line.contains("~~~")) && marks.matches()) {
      boolean closes = marks.group(1).startsWith(open) && marks.group(2).isBlank();
      open = !wasOpen ? marks.group(1) : closes ? "" : open;
    }
    return wasOpen || isOpen();
  }

  public boolean isOpen() {
    return !open.isEmpty();
  }
}

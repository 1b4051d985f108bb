package dev.previewnvim.preview.format.markdown.syntax;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells which lines are in a fenced listing, for the work that comes before parsing. */
public final class FenceTracker {
  private static final Pattern FENCE =
      Pattern.compile("[ \\t>]*+(?:[-*+] ++|\\d++\\. ++)?(`{3,}+(?=[^`]*+\\z)|~{3,}+)(.*)");

  /** The marks that opened the listing. */
  private String open = "";

  /** Takes the next line, and says whether it belongs to a listing. */
  public boolean takes(String line) {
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

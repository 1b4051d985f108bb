package dev.previewnvim.preview.format.latex.log;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tracks the marks, such as {@code [12]}, that TeX logs for each finished page. They translate the
 * printed page number in a message to the page's position in the PDF, which often differs.
 */
final class ShippedPages {
  private static final Pattern MARK =
      Pattern.compile("(?<![^\\s)\\]])\\[(-?\\d{1,9}+)(?:\\.-?\\d++)*+(?![^\\s\\]{<(])");
  private static final Pattern NAMED =
      Pattern.compile("\\b[Pp]age (\\d{1,9}+)\\b|\\b[Pp]age [ivxlc]++\\b|(?<=\\bon )page \\S");
  static final Pattern TOTAL =
      Pattern.compile("Output written on .{1,4000} \\((\\d{1,9}+) pages?[,)]");
  private static final String OUTPUT = " has occurred while \\output is active";

  private final List<Integer> numbers = new ArrayList<>();

  /**
   * Whether the number of marks differs from the log's page total. Other text then hid a mark or
   * looked like one, so no position can be trusted.
   */
  private boolean miscounted;

  /** Scans only the last word of {@code line} for a mark. */
  void scanEnd(String line) {
    scan(line.substring(line.lastIndexOf(' ') + 1));
  }

  void scan(String line) {
    Matcher total = TOTAL.matcher(line);
    if (total.lookingAt()) {
      miscounted = Integer.parseInt(total.group(1)) != numbers.size();
    }
    if (line.indexOf('[') >= 0) {
      MARK.matcher(line).results().forEach(mark -> numbers.add(Integer.parseInt(mark.group(1))));
    }
  }

  /** Whether the message {@code text} is about a page rather than about a source line. */
  static boolean isAboutPage(String text) {
    return text.contains(OUTPUT) || NAMED.matcher(text).find();
  }

  /** Returns the position in the PDF, from 1, of the page that TeX is working on. */
  int current() {
    return numbers.size() + 1;
  }

  /**
   * Returns {@code message} moved to the nearest page with the printed number that it names. Call
   * this only after the whole log has been scanned.
   */
  LogMessage resolvePage(LogMessage message) {
    if (message.page() == 0) {
      return message;
    }
    int page = message.page();
    String text = message.text();
    Matcher named = NAMED.matcher(text);
    if (named.find() && named.group(1) != null) {
      Integer number = Integer.valueOf(named.group(1));
      int until = numbers.subList(0, Math.min(page, numbers.size())).lastIndexOf(number);
      int found = until >= 0 ? until : numbers.indexOf(number);
      page = found >= 0 ? found + 1 : page;
    } else if (page <= numbers.size()) {
      text = text.replace(OUTPUT, " on page " + numbers.get(page - 1));
    }
    return new LogMessage(
        message.severity(), text, message.file(), 0, miscounted ? 0 : page, message.context());
  }
}

package dev.previewnvim.preview.format.markdown.syntax.block;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.CharMatcher;
import java.util.BitSet;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What follows the marks that open a listing, in any dialect. */
public final class FenceInfo {
  private static final CharMatcher NAME =
      CharMatcher.inRange('a', 'z').or(CharMatcher.inRange('0', '9')).or(CharMatcher.anyOf("+#_-"));
  private static final Pattern TITLE =
      Pattern.compile("\\btitle=(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s}]++))");
  private static final Pattern LABEL = Pattern.compile("\\[(.*)]");
  private static final Pattern MARKED =
      Pattern.compile("\\bhl_lines=[\"']?([\\d ,-]++)|\\{([\\d ,-]++)}");
  private static final Pattern RANGE = Pattern.compile("(\\d{1,6}+)(?:-(\\d{1,6}+))?");
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(?:\\blinenums|:line-numbers|\\bshowLineNumbers|\\.numberLines)(?:=[\"']?(\\d{1,9}+))?");

  /** In lower case. */
  public final String language;

  private final String info;

  public FenceInfo(String info) {
    this.info = info;
    String words = CharMatcher.anyOf("{. ").trimLeadingFrom(info.toLowerCase(Locale.ROOT));
    int end = NAME.negate().indexIn(words);
    language = end < 0 ? words : words.charAt(end) == '=' ? "" : words.substring(0, end);
  }

  /** Whether it says no more than the language. */
  public boolean isPlain() {
    return info.length() == language.length();
  }

  /** The title, or an empty one. */
  public String title() {
    Matcher title = TITLE.matcher(info);
    return title.find()
        ? requireNonNullElse(
            title.group(1), requireNonNullElse(title.group(2), "" + title.group(3)))
        : "";
  }

  /** The name of its tab in a group. */
  String label() {
    Matcher label = LABEL.matcher(info);
    return label.find() ? label.group(1) : language.isEmpty() ? "text" : language;
  }

  /** The lines to highlight, from 0. */
  public BitSet marked() {
    BitSet lines = new BitSet();
    Matcher list = MARKED.matcher(info);
    if (list.find()) {
      for (Matcher range = RANGE.matcher(list.group(list.group(1) == null ? 2 : 1));
          range.find(); ) {
        int first = Math.max(1, Integer.parseInt(range.group(1)));
        int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
        lines.set(first - 1, Math.max(first, last));
      }
    }
    return lines;
  }

  /** The number of the first line, or 0 if lines have none. */
  public int firstNumber() {
    Matcher numbered = NUMBERED.matcher(info);
    return !numbered.find()
        ? 0
        : numbered.group(1) == null ? 1 : Integer.parseInt(numbered.group(1));
  }
}

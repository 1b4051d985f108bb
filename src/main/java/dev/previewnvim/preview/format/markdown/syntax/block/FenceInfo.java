package dev.previewnvim.preview.format.markdown.syntax.block;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.CharMatcher;
import java.util.BitSet;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The info string of a fenced code block, which follows the opening fence, in any dialect's syntax.
 */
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

  /** The code's language in lower case, or empty if none is named. */
  public final String language;

  private final String info;

  public FenceInfo(String info) {
    this.info = info;
    String words = CharMatcher.anyOf("{. ").trimLeadingFrom(info.toLowerCase(Locale.ROOT));
    int end = NAME.negate().indexIn(words);
    language = end < 0 ? words : words.charAt(end) == '=' ? "" : words.substring(0, end);
  }

  /** Whether the info string contains nothing but the language. */
  public boolean isPlain() {
    return info.length() == language.length();
  }

  /** Returns the listing's title, or an empty string if it has none. */
  public String title() {
    Matcher title = TITLE.matcher(info);
    return title.find()
        ? requireNonNullElse(
            title.group(1), requireNonNullElse(title.group(2), "" + title.group(3)))
        : "";
  }

  /** Returns the label of the listing's tab in a code group. */
  String label() {
    Matcher label = LABEL.matcher(info);
    return label.find() ? label.group(1) : language.isEmpty() ? "text" : language;
  }

  /** Returns the lines to highlight, counted from 0. */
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

  /** Returns the number of the first line, or 0 if the lines are not numbered. */
  public int firstNumber() {
    Matcher numbered = NUMBERED.matcher(info);
    return !numbered.find()
        ? 0
        : numbered.group(1) == null ? 1 : Integer.parseInt(numbered.group(1));
  }
}

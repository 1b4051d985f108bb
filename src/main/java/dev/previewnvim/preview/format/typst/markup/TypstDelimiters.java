package dev.previewnvim.preview.format.typst.markup;

import java.util.regex.Pattern;

/**
 * Guesses whether two equal delimiters belong together. While a formula or a string is being typed,
 * Typst pairs its delimiter with the one that opens the next formula or string.
 */
final class TypstDelimiters {
  private static final Pattern BLANK_LINE = Pattern.compile("\n[ \t]*+\n");

  /** Matches what may follow a display formula on its last line. */
  private static final Pattern LINE_END = Pattern.compile("[ \t.,;]*+(?:[\n<\\])\\\\#]|//|\\z)");

  private TypstDelimiters() {}

  /**
   * Whether the dollar signs at {@code open} and {@code close} enclose a formula.
   *
   * @param isWary whether the text is known to have an unclosed delimiter
   */
  static boolean encloseFormula(String text, int open, int close, boolean isWary) {
    boolean opensSpaced = Character.isWhitespace(text.charAt(open + 1));
    boolean closesSpaced = Character.isWhitespace(text.charAt(close - 1));
    boolean hasParagraphs = hasBlankLine(text, open, close);
    if (hasParagraphs && !opensSpaced && !endsLine(text, close)) {
      return false;
    } else if (!isWary) {
      return true;
    } else if (hasParagraphs) {
      return opensSpaced && closesSpaced && endsLine(text, close) && isIndented(text, open, close);
    } else if (startsLine(text, close)) {
      return opensSpaced && endsLine(text, close);
    }
    boolean followsGap =
        closesSpaced || text.charAt(close - 1) == '(' || text.charAt(close - 1) == '[';
    return !(followsGap && precedesWord(text, close));
  }

  /** Whether the quotes or backticks at {@code open} and {@code close} look like a pair. */
  static boolean encloseText(String text, int open, int close) {
    return text.substring(open, close).indexOf('\n') < 0 || !precedesWord(text, close);
  }

  private static boolean hasBlankLine(String text, int from, int to) {
    for (int at = from; at < to; at++) {
      if (text.charAt(at) == '\n') {
        return BLANK_LINE.matcher(text).region(at, to).find();
      }
    }
    return false;
  }

  /** Whether the last paragraph before {@code close} is indented, as the rows of a formula are. */
  private static boolean isIndented(String text, int open, int close) {
    String body = text.substring(open, close).stripTrailing();
    return Character.isWhitespace(body.charAt(body.lastIndexOf('\n') + 1));
  }

  private static boolean startsLine(String text, int index) {
    int before = index - 1;
    while (text.charAt(before) == ' ' || text.charAt(before) == '\t') {
      before--;
    }
    return text.charAt(before) == '\n';
  }

  private static boolean endsLine(String text, int index) {
    return LINE_END.matcher(text).region(index + 1, text.length()).lookingAt();
  }

  private static boolean precedesWord(String text, int index) {
    return index + 1 < text.length() && " \t\n.,;:)]}".indexOf(text.charAt(index + 1)) < 0;
  }
}

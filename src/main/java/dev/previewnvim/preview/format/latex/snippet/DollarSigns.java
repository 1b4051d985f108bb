package dev.previewnvim.preview.format.latex.snippet;

import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Pairs the dollar signs of one source. Its methods must be asked about ascending offsets. */
final class DollarSigns {
  private static final Pattern BLANK_LINE = Pattern.compile("\\n[ \\t]*+\\n");
  private static final Pattern VERB = Pattern.compile("\\\\verb\\*?\\$");

  private final String code;
  private final TexBraces braces;
  private final Matcher blankLine;

  /** The offsets of the second, fourth, sixth and so on of the dollar signs. */
  private final BitSet odd = new BitSet();

  private final BitSet all = new BitSet();
  private int paragraphEnd = -1;

  /**
   * Prepares for {@code text}, whose live code is {@code code}. Paragraphs end only at the text's
   * blank lines, since a comment's line is blank in the code too.
   */
  DollarSigns(String text, String code, TexBraces braces) {
    this.code = code;
    this.braces = braces;
    this.blankLine = BLANK_LINE.matcher(text);
    Matcher verb = VERB.matcher(code);
    int count = 0;
    for (int at = 0; at < code.length(); at++) {
      char c = code.charAt(at);
      if (c == '\\') {
        boolean quotes = braces.has(at + 1, 'v') && verb.region(at, code.length()).lookingAt();
        at = quotes ? verb.end() - 1 : at + 1;
      } else if (c == '$') {
        all.set(at);
        odd.set(at, count++ % 2 == 1);
      }
    }
  }

  int paragraphEnd(int at) {
    if (paragraphEnd < at) {
      paragraphEnd = blankLine.find(at) ? blankLine.start() : code.length();
    }
    return paragraphEnd;
  }

  /** Returns the end of the formula that {@code delimiter} opens at {@code start}, or -1. */
  int endOf(int start, String delimiter) {
    int limit = paragraphEnd(start);
    int environments = 0;
    for (int at = start + delimiter.length(); at < limit && environments >= 0; at++) {
      char c = code.charAt(at);
      if (c == '$') {
        boolean closes = code.startsWith(delimiter, at) && !takesNextOpener(start, at, limit);
        return closes ? at + delimiter.length() : -1;
      } else if (c == '{' && braces.partner(at) < limit) {
        at = Math.max(at, braces.partner(at));
      } else if (c == '}' && braces.partner(at) >= 0) {
        return -1;
      } else if (c == '\\') {
        environments +=
            code.startsWith("begin{", at + 1) ? 1 : code.startsWith("end{", at + 1) ? -1 : 0;
        if (braces.has(++at, '[') || braces.has(at, ']')) {
          return -1;
        }
      }
    }
    return -1;
  }

  /**
   * Whether the formula at {@code start} is unclosed, and the dollar sign at {@code at} opens the
   * next formula. That is assumed if the sign is spaced like an opening one, as in "$a and $b$",
   * and the number of dollar signs from {@code start} to the paragraph's end is odd.
   */
  private boolean takesNextOpener(int start, int at, int limit) {
    boolean looksOpening =
        " \n~(".indexOf(code.charAt(at - 1)) >= 0
            && at + 1 < limit
            && " \n.,;:)".indexOf(code.charAt(at + 1)) < 0;
    return looksOpening && odd.get(start) == odd.get(all.previousSetBit(limit - 1));
  }
}

package dev.previewnvim.preview.format.excel;

import com.google.common.base.Ascii;
import dev.previewnvim.preview.result.tables.SizeLimits;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A formula, with the cell for which it was written. A workbook stores a formula that was filled
 * into many cells only once, and the other cells share it. Rows and columns count from 1.
 */
record CellFormula(String text, int row, int column) {
  private static final String LETTERS = "\\$?[A-Z]{1,3}";
  private static final String DIGITS = "\\$?\\d{1,7}";

  /**
   * Matches a reference to a cell, to columns or to rows as group 1. It also matches strings,
   * quoted sheet names and brackets, so that nothing in them is taken for a reference.
   */
  private static final Pattern REFERENCE =
      Pattern.compile(
          "\"[^\"]*+\"?|'[^']*+'?|\\[[^\\]]*+\\]?|(?<![\\p{L}\\w.$])(%1$s%2$s|%1$s:%1$s|%2$s:%2$s)(?![\\p{L}\\w.(!])"
              .formatted(LETTERS, DIGITS));

  private static final Pattern RELATIVE = Pattern.compile("(?<![$A-Z])([A-Z]+)|(?<![$\\d])\\d+");

  /** Returns the formula as it reads in another cell, with its relative references moved. */
  String textAt(int otherRow, int otherColumn) {
    if (otherRow == row && otherColumn == column) {
      return text;
    }
    return REFERENCE
        .matcher(text)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    found.group(1) == null
                        ? found.group()
                        : RELATIVE
                            .matcher(found.group())
                            .replaceAll(part -> moved(part, otherRow, otherColumn))));
  }

  private String moved(MatchResult part, int otherRow, int otherColumn) {
    if (part.group(1) == null) {
      return Integer.toString(Integer.parseInt(part.group()) + otherRow - row);
    }
    StringBuilder letters = new StringBuilder();
    for (int rest = columnOf(part.group()) + otherColumn - column;
        rest > 0;
        rest = (rest - 1) / 26) {
      letters.insert(0, (char) ('A' + (rest - 1) % 26));
    }
    return letters.toString();
  }

  /**
   * Returns the column of a reference such as "AB12", or 0 if it names none. For a column beyond
   * Excel's last, the number is only known to be too large.
   */
  static int columnOf(String reference) {
    int number = 0;
    for (int at = 0; at < reference.length() && number <= SizeLimits.MAX_COLUMNS; at++) {
      char letter = Ascii.toUpperCase(reference.charAt(at));
      number = Ascii.isUpperCase(letter) ? number * 26 + letter - 'A' + 1 : number;
    }
    return number;
  }
}

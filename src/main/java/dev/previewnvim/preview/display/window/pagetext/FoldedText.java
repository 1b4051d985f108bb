package dev.previewnvim.preview.display.window.pagetext;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.result.Phrase;
import java.text.Normalizer;
import java.util.Arrays;

/** Text that has been normalized for comparison, with a map back to offsets in the original. */
public final class FoldedText {
  /** Stands for a hyphen at the end of a line, which may or may not belong to its word. */
  static final String BREAK = "\u00AD";

  /** Stands for a minus sign, and for a dash that is longer than a hyphen. */
  static final String MINUS = "\u2212";

  private static final int PRIVATE_PLANE = 0xF0000;

  private final StringBuilder folded = new StringBuilder();
  private int[] offsets;

  private FoldedText(String original) {
    offsets = new int[original.length()];
  }

  /** Reduces {@code text} to its letters and digits, normalized as in a {@link Phrase}. */
  public static FoldedText letters(String text) {
    FoldedText letters = new FoldedText(text);
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      letters.add(letterAt(text, at), at);
    }
    return letters;
  }

  /**
   * Normalizes {@code text} for a {@link SearchPattern}, by removing case and accents. A line break
   * becomes a space, unless it splits a word.
   */
  public static FoldedText forSearch(String text) {
    FoldedText plain = new FoldedText(text);
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int point = text.codePointAt(at);
      if (Character.isWhitespace(point)) {
        boolean joins =
            at > 0
                && point == '\n'
                && (isHyphen(text.charAt(at - 1)) || Character.isIdeographic(text.charAt(at - 1)));
        int last = plain.folded.length() - 1;
        plain.add(joins || (last >= 0 && plain.folded.charAt(last) == ' ') ? "" : " ", at);
      } else if (!Character.isLetterOrDigit(point) && text.startsWith(Accents.SLASH, at + 1)) {
        plain.add(negated(text.charAt(at)), at);
      } else if (Character.isLetterOrDigit(point)) {
        plain.add(letterAt(text, at), at);
      } else if (isHyphen(point)) {
        plain.add(text.startsWith("\n", at + 1) ? BREAK : "-", at);
      } else if (!isAccent(point)) {
        plain.add(asTyped(point), at);
      }
    }
    return plain;
  }

  /**
   * Returns one character for a sign with a slash through it, so that a search for the sign alone
   * does not find it. A private character stands in where Unicode has none.
   */
  private static String negated(char sign) {
    String composed = Normalizer.normalize(sign + Accents.SLASH, Normalizer.Form.NFC);
    return composed.length() == 1 ? composed : Character.toString(PRIVATE_PLANE + sign);
  }

  private static String letterAt(String text, int at) {
    int point = text.codePointAt(at);
    return point < 0x80 && !Character.isLetterOrDigit(point)
        ? ""
        : Phrase.fold(Character.toString(point));
  }

  private static boolean isHyphen(int point) {
    return "-\u00AD\u2010\u2011".indexOf(point) >= 0;
  }

  /**
   * Whether the code point is an accent. Spacing accents count too, since TeX prints an accent as a
   * separate character.
   */
  private static boolean isAccent(int point) {
    int type = Character.getType(point);
    return type == Character.NON_SPACING_MARK
        || (point > 0x7F && type == Character.MODIFIER_SYMBOL);
  }

  /**
   * Returns the character as a user would type it, such as a straight quote for a curly one. Signs
   * that look alike become one.
   */
  private static String asTyped(int point) {
    return switch (point) {
      case '‘', '’', '′' -> "'";
      case '“', '”' -> "\"";
      case '″' -> "''";
      case '–', '—' -> MINUS;
      case '∣' -> "|";
      case '∥' -> "‖";
      case '∗' -> "*";
      case '⋅' -> "·";
      case '∖' -> "\\";
      case '∆' -> "δ";
      default -> Character.toString(point);
    };
  }

  private void add(String part, int offset) {
    offsets = Ints.ensureCapacity(offsets, folded.length() + part.length(), 64);
    Arrays.fill(offsets, folded.length(), folded.length() + part.length(), offset);
    folded.append(part);
  }

  public String text() {
    return folded.toString();
  }

  /** Returns the offset in the original text of the normalized character at {@code index}. */
  public int offsetOf(int index) {
    return offsets[Math.min(index, folded.length() - 1)];
  }
}

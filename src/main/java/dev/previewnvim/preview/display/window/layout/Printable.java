package dev.previewnvim.preview.display.window.layout;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.stream.Collectors;

/**
 * Keeps characters that would act on the terminal, or that Neovim shows as codes, out of a text.
 */
public final class Printable {
  /** The character with which kitty's protocol shows a cell of a picture. */
  private static final int PLACEHOLDER = 0x10EEEE;

  private static final int JOINER = 0x200D;
  private static final int CONTROL_PICTURES = 0x2400;
  private static final CharMatcher PLAIN = CharMatcher.inRange(' ', '~').or(CharMatcher.is('\n'));

  private Printable() {}

  /**
   * Returns {@code text} with a visible sign for each control character other than a line feed, and
   * without the formatting characters that a browser does not show, such as a soft hyphen.
   */
  public static String of(String text) {
    if (PLAIN.matchesAllOf(text)) {
      return text;
    }
    StringBuilder shown = new StringBuilder(text.length());
    int previous = 0;
    for (int at = 0; at < text.length(); at += Character.charCount(previous)) {
      int character = text.codePointAt(at);
      int type = Character.getType(character);
      if (character < ' ' && character != '\n') {
        shown.appendCodePoint(CONTROL_PICTURES + character);
      } else if ((type == Character.CONTROL && character != '\n')
          || type == Character.SURROGATE
          || character == PLACEHOLDER
          || character == 0xFFFE
          || character == 0xFFFF) {
        shown.append('\uFFFD');
      } else if (type == Character.LINE_SEPARATOR || type == Character.PARAGRAPH_SEPARATOR) {
        shown.append(' ');
      } else if (type != Character.FORMAT || isPartOfEmoji(character, previous)) {
        shown.appendCodePoint(character);
      }
      previous = character;
    }
    return shown.toString();
  }

  /** Does what {@link #of} does, but keeps tabs and drops carriage returns. */
  static String keepingTabs(String text) {
    return Splitter.on('\t')
        .splitToStream(text.replace("\r", ""))
        .map(Printable::of)
        .collect(Collectors.joining("\t"));
  }

  private static boolean isPartOfEmoji(int character, int previous) {
    boolean followsEmoji = previous >= 0x1F000 || previous == 0xFE0F;
    return followsEmoji && (character == JOINER || character >= 0xE0020);
  }
}

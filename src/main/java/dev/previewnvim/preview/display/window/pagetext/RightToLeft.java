package dev.previewnvim.preview.display.window.pagetext;

import java.text.Bidi;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Puts a line with Arabic or Hebrew, whose glyphs a PDF has as they are seen, in reading order. */
final class RightToLeft {
  private static final String BRACKETS = "()[]{}<>«»";

  private RightToLeft() {}

  private static boolean is(DrawnGlyph glyph) {
    char first = glyph.text().charAt(0);
    byte direction = first < 0x590 ? 0 : Character.getDirectionality(glyph.text().codePointAt(0));
    return direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT
        || direction == Character.DIRECTIONALITY_RIGHT_TO_LEFT_ARABIC;
  }

  /** Whether most of the letters are written from right to left. */
  static boolean prevails(List<DrawnGlyph> glyphs) {
    int lead = 0;
    for (DrawnGlyph glyph : glyphs) {
      lead += is(glyph) ? 1 : Character.isLetter(glyph.text().charAt(0)) ? -1 : 0;
    }
    return lead > 0;
  }

  static List<DrawnGlyph> inReadingOrder(List<DrawnGlyph> line) {
    if (line.stream().noneMatch(RightToLeft::is)) {
      return line;
    }
    List<DrawnGlyph> seen = new ArrayList<>(line);
    List<DrawnGlyph> letters = line.stream().filter(RightToLeft::is).toList();
    if (letters.get(0).left() > letters.get(letters.size() - 1).left()) {
      // The line is drawn from the right. A space has the place of the glyph drawn before it.
      seen.sort(
          Comparator.comparingDouble(
              glyph -> glyph.isSpace() ? glyph.right() : glyph.left() + glyph.width() / 2));
    }
    StringBuilder text = new StringBuilder();
    seen.forEach(glyph -> text.append(is(glyph) ? 'א' : glyph.text().charAt(0)));
    Bidi bidi =
        new Bidi(
            text.toString(),
            prevails(line) ? Bidi.DIRECTION_RIGHT_TO_LEFT : Bidi.DIRECTION_LEFT_TO_RIGHT);
    DrawnGlyph[] glyphs = seen.toArray(DrawnGlyph[]::new);
    byte[] levels = new byte[glyphs.length];
    for (int at = 0; at < glyphs.length; at++) {
      levels[at] = (byte) bidi.getLevelAt(at);
      int bracket = BRACKETS.indexOf(text.charAt(at));
      if (levels[at] % 2 == 1 && bracket >= 0) {
        glyphs[at] = glyphs[at].withText(String.valueOf(BRACKETS.charAt(bracket ^ 1)));
      }
    }
    Bidi.reorderVisually(levels, 0, glyphs, 0, glyphs.length);
    return List.of(glyphs);
  }
}

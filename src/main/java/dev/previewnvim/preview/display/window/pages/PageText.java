package dev.previewnvim.preview.display.window.pages;

import com.google.common.primitives.Floats;
import dev.previewnvim.preview.result.Area;
import java.awt.geom.Rectangle2D;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A page's text in reading order, and where each of its characters stands. */
public final class PageText {
  static final PageText NONE = new Builder().build();

  /** A page that has more is a table of data or a fault, and the rest is left out. */
  private static final int MAX_CHARS = 200_000;

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]");

  private final String text;

  /** Left, top, right and bottom of each character. */
  private final float[] boxes;

  private PageText(String text, float[] boxes) {
    this.text = text;
    this.boxes = boxes;
  }

  /** Control characters become spaces, so that none reaches the terminal. */
  static String printable(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  /** Words are set apart by a space, and lines by a line feed. */
  public String text() {
    return text;
  }

  /** The box of a character, on the page of that number. */
  public Area box(int page, int offset) {
    int at = 4 * offset;
    return new Area(page, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  }

  /** An area for each row that the characters from one offset up to another take. */
  public List<Area> areas(int page, int from, int to) {
    List<Area> rows = new ArrayList<>();
    for (int offset = from; offset < to; offset++) {
      Area box = box(page, offset);
      int last = rows.size() - 1;
      if (last >= 0 && rows.get(last).adjoins(box, 2 * box.height())) {
        rows.set(last, rows.get(last).union(box));
      } else {
        rows.add(box);
      }
    }
    return rows;
  }

  /** The offset of the character that is nearest to the point, if the page has any. */
  public Optional<Integer> nearest(double x, double y) {
    return IntStream.range(0, text.length())
        .filter(offset -> !Character.isWhitespace(text.charAt(offset)))
        .boxed()
        .min(Comparator.comparingDouble(offset -> box(0, offset).distanceTo(x, y)));
  }

  /** Collects the characters as a file gives them. */
  static final class Builder {
    private final StringBuilder text = new StringBuilder();
    private float[] boxes = new float[1024];

    /** A ligature becomes its letters, which share its box. */
    void add(String glyph, Rectangle2D box) {
      String letters = glyph;
      if (glyph.length() != 1 || glyph.charAt(0) < ' ' || glyph.charAt(0) > '~') {
        boolean ligature = glyph.length() == 1 && glyph.charAt(0) >= 0xFB00;
        letters =
            Normalizer.normalize(
                printable(glyph), ligature ? Normalizer.Form.NFKC : Normalizer.Form.NFC);
      }
      for (int i = 0; i < letters.length() && text.length() < MAX_CHARS; i++) {
        char letter = letters.charAt(i);
        if (Character.isSpaceChar(letter)) {
          separate(' ');
        } else {
          append(letter, box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY());
        }
      }
    }

    /** A separator takes the right edge of the character before it. Two in a row become one. */
    void separate(char separator) {
      int last = text.length() - 1;
      if (last >= 0 && !Character.isWhitespace(text.charAt(last))) {
        int at = 4 * last;
        append(separator, boxes[at + 2], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
      } else if (last >= 0 && separator == '\n') {
        text.setCharAt(last, separator);
      }
    }

    private void append(char letter, double... box) {
      int at = 4 * text.length();
      boxes = Floats.ensureCapacity(boxes, at + 4, at);
      for (int i = 0; i < 4; i++) {
        boxes[at + i] = (float) box[i];
      }
      text.append(letter);
    }

    PageText build() {
      return new PageText(text.toString(), Arrays.copyOf(boxes, 4 * text.length()));
    }
  }
}

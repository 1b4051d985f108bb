package dev.previewnvim.preview.display.window.pagetext;

import com.google.common.primitives.Floats;
import dev.previewnvim.preview.result.Area;
import java.awt.geom.Rectangle2D;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A page's text in reading order, with the bounding box of each character. */
public final class PageText {
  public static final PageText NONE = new Builder().build();

  /**
   * The most characters kept for one page. A page with more is a data table or is faulty, and the
   * excess is dropped.
   */
  static final int MAX_CHARS = 200_000;

  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]");

  /**
   * A column, or a part of the page that has no columns.
   *
   * @param order the block's position in the reading order
   */
  record Block(int order, boolean isColumn) {}

  private static final Block WHOLE_PAGE = new Block(0, false);

  private final String text;

  /** The blocks, by each offset at which the text enters one. */
  private final NavigableMap<Integer, Block> blocks;

  /** Four values for each character: the left, top, right and bottom of its box. */
  private final float[] boxes;

  private PageText(String text, float[] boxes, NavigableMap<Integer, Block> blocks) {
    this.text = text;
    this.blocks = blocks;
    this.boxes = boxes;
  }

  /**
   * Replaces the control characters in {@code text} with spaces, so that none reaches the terminal.
   */
  public static String printable(String text) {
    return CONTROL.matcher(text).replaceAll(" ");
  }

  /** Returns the text, with words separated by a space and lines by a line feed. */
  public String text() {
    return text;
  }

  /**
   * Returns the box of the character at {@code offset}, as an area with the page number {@code
   * page}.
   */
  public Area box(int page, int offset) {
    int at = 4 * offset;
    return new Area(page, boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
  }

  /**
   * Returns the areas that cover the characters from {@code from} to {@code to} (exclusive), one
   * for each row of text.
   */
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

  /** Returns the text of the characters whose centres lie within {@code part}. */
  public PageText within(Rectangle2D part) {
    Builder inside = new Builder();
    for (int at = 0; at < text.length(); at++) {
      Area box = box(0, at);
      if (Character.isWhitespace(text.charAt(at))) {
        inside.separate(text.charAt(at));
      } else if (part.contains(box.left() + box.width() / 2, box.top() + box.height() / 2)) {
        inside.append(text.charAt(at), box.left(), box.top(), box.right(), box.bottom());
      }
    }
    return inside.build();
  }

  /** Returns the offset of the character nearest to the point, or empty if the page has no text. */
  public Optional<Integer> nearest(double x, double y) {
    int best = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int offset = 0; offset < text.length() && least > 0; offset++) {
      // No box is nearer than its vertical distance, which rules out most characters at once.
      if (boxes[4 * offset + 1] - y < least && y - boxes[4 * offset + 3] < least) {
        double distance = box(0, offset).distanceTo(x, y);
        if (distance < least && !Character.isWhitespace(text.charAt(offset))) {
          best = offset;
          least = distance;
        }
      }
    }
    return best < 0 ? Optional.empty() : Optional.of(best);
  }

  /**
   * Returns the offset after the glyph at {@code offset}. A glyph may have several characters: the
   * letters of a ligature, a letter and its accent, or the halves of a surrogate pair.
   */
  public int endOf(int offset) {
    int end = offset + 1;
    while (end < text.length()
        && !Character.isWhitespace(text.charAt(end))
        && Arrays.equals(boxes, 4 * offset, 4 * offset + 4, boxes, 4 * end, 4 * end + 4)) {
      end++;
    }
    return end;
  }

  Block blockAt(int offset) {
    var entry = blocks.floorEntry(offset);
    return entry == null ? WHOLE_PAGE : entry.getValue();
  }

  /** Collects a page's characters in reading order. */
  public static final class Builder {
    private final StringBuilder text = new StringBuilder();
    private final NavigableMap<Integer, Block> blocks = new TreeMap<>();
    private float[] boxes = new float[1024];

    /** Puts the characters that follow into {@code block}. */
    void continueIn(Block block) {
      blocks.put(text.length(), block);
    }

    /** Adds a glyph. A ligature is split into its letters, which all get the ligature's box. */
    public void add(String glyph, Rectangle2D box) {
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

    /**
     * Adds a space or line feed, whose box is the right edge of the previous character. Consecutive
     * separators are merged into one.
     */
    public void separate(char separator) {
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

    public PageText build() {
      return new PageText(text.toString(), Arrays.copyOf(boxes, 4 * text.length()), blocks);
    }
  }
}

package dev.previewnvim.preview.display.window.graphics;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Supplier;
import org.apache.fontbox.ttf.TrueTypeFont;

/** Paints highlights and the labels of links on a copy of a bitmap. */
final class MarkPainter {
  private static final Color FRAME = new Color(0xE06C00);
  private static final Color LABEL_GROUND = new Color(0xFFDD55);

  private static final Supplier<TrueTypeFont> FONT = Suppliers.memoize(BundledFont::read);

  private MarkPainter() {}

  static Bitmap marked(Bitmap bitmap, List<Mark> marks) {
    if (marks.isEmpty()) {
      return bitmap;
    }
    var image = new BufferedImage(bitmap.width, bitmap.height, BufferedImage.TYPE_INT_RGB);
    Bitmap copy = new Bitmap(image);
    copy.paste(bitmap, 0, 0);
    Graphics2D graphics = image.createGraphics();
    for (Mark mark : marks) {
      switch (mark.kind()) {
        case LINK, SELECTION -> tint(bitmap, copy, mark.box(), 0xA8CDFF, 64);
        case HIT, TARGET -> tint(bitmap, copy, mark.box(), 0xFFEE99, 48);
        case CURRENT -> {
          tint(bitmap, copy, mark.box(), 0xFFD54A, 80);
          frame(graphics, mark.box());
        }
        case LABEL -> label(graphics, mark.box(), mark.label());
      }
    }
    graphics.dispose();
    return copy;
  }

  /**
   * Multiplies pixels by a colour, which imitates a highlighter pen. Black is first lightened to
   * the level {@code lift}, so that the highlight shows on a dark page too.
   */
  private static void tint(Bitmap from, Bitmap to, Rectangle box, int colour, int lift) {
    Rectangle part = box.intersection(new Rectangle(from.width, from.height));
    for (int y = part.y; y < part.y + part.height; y++) {
      for (int at = y * from.width + part.x; at < y * from.width + part.x + part.width; at++) {
        int tinted = 0;
        for (int shift = 0; shift <= 16; shift += 8) {
          int light = lift + ((from.pixels[at] >> shift) & 0xFF) * (255 - lift) / 255;
          tinted |= (light * ((colour >> shift) & 0xFF) / 255) << shift;
        }
        to.pixels[at] = tinted;
      }
    }
  }

  private static void frame(Graphics2D graphics, Rectangle box) {
    graphics.setColor(FRAME);
    graphics.drawRect(box.x, box.y, box.width - 1, box.height - 1);
  }

  private static void label(Graphics2D graphics, Rectangle box, String letters) {
    graphics.setColor(LABEL_GROUND);
    graphics.fill(box);
    frame(graphics, box);
    Graphics2D pen = (Graphics2D) graphics.create();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setStroke(new BasicStroke(box.height / 40f));
    pen.setColor(Color.BLACK);
    Shape outline = outlineOf(letters, box.height);
    pen.translate(box.getCenterX() - outline.getBounds2D().getCenterX(), box.y + 0.76 * box.height);
    pen.fill(outline);
    pen.draw(outline);
    pen.dispose();
  }

  /** Returns the shape of some letters that fit a line of {@code height}, on the baseline y = 0. */
  private static synchronized Shape outlineOf(String letters, int height) {
    try {
      TrueTypeFont font = FONT.get();
      double scale = 0.9 * height / font.getUnitsPerEm();
      AffineTransform pen = AffineTransform.getScaleInstance(scale, -scale);
      Path2D shape = new Path2D.Double();
      for (String letter : Splitter.fixedLength(1).split(letters)) {
        shape.append(font.getPath(letter).getPathIterator(pen), false);
        pen.translate(font.getWidth(letter), 0);
      }
      return shape;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

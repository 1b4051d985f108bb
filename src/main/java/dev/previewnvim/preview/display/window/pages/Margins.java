package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.TimeLimit;
import java.awt.geom.Rectangle2D;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The blank margins that a document's pages have in common. */
public final class Margins {
  /** Margins that trim nothing. */
  public static final Margins NONE =
      new Margins(null, new Rectangle2D.Double(), new Rectangle2D.Double());

  /** The blank space in points that is kept around the print. */
  static final double AIR = 6;

  /** The share by which a page's width or height may differ from the usual, as scans do. */
  private static final double SIZE_TOLERANCE = 0.02;

  /** The size of the pages that are trimmed, or null if none is. */
  private final @Nullable PageSize usual;

  private final Rectangle2D odd;
  private final Rectangle2D even;

  /** Takes the parts that are shown of odd and of even pages, which must have the same size. */
  Margins(@Nullable PageSize usual, Rectangle2D odd, Rectangle2D even) {
    this.usual = usual;
    this.odd = odd;
    this.even = even;
  }

  /** Measures a bounded sample of the pages, so that a long document takes no longer. Blocks. */
  public static Margins of(Snapshot snapshot, Supplier<TimeLimit> limits) {
    return MarginSample.measure(snapshot, limits);
  }

  static boolean areAlike(PageSize size, PageSize other) {
    return size.inPixels() == other.inPixels()
        && Math.abs(size.width() - other.width()) <= SIZE_TOLERANCE * size.width()
        && Math.abs(size.height() - other.height()) <= SIZE_TOLERANCE * size.height();
  }

  /** Returns the part of a page that lies within the margins. */
  public Area partOf(int page, PageSize size) {
    if (usual == null || !areAlike(usual, size)) {
      return Framing.whole(page, size).part();
    }
    Rectangle2D part = page % 2 == 1 ? odd : even;
    double width = Math.min(part.getWidth(), size.width());
    double height = Math.min(part.getHeight(), size.height());
    double left = Math.max(0, Math.min(part.getX(), size.width() - width));
    double top = Math.max(0, Math.min(part.getY(), size.height() - height));
    return new Area(page, left, top, left + width, top + height);
  }

  /**
   * Whether changing from {@code other} to these margins would not be worth a new layout. The print
   * that fits within either then fits within the other too.
   */
  public boolean isCloseTo(Margins other) {
    if (usual == null || other.usual == null) {
      return usual == null && other.usual == null;
    }
    return areAlike(usual, other.usual) && areClose(odd, other.odd) && areClose(even, other.even);
  }

  private static boolean areClose(Rectangle2D part, Rectangle2D other) {
    return PdfShapes.grown(part, AIR).contains(other) && PdfShapes.grown(other, AIR).contains(part);
  }
}

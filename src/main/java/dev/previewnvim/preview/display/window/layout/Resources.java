package dev.previewnvim.preview.display.window.layout;

import java.util.List;

/** What is known so far about a document's pictures and about the colours of its code. */
public interface Resources {
  /** The resources of a layout that shows no pictures and no colours. */
  Resources NONE = new Resources() {};

  /**
   * The room that a figure's picture wants, in cells and fractions of cells.
   *
   * @param columns 0 if there is no picture to show
   * @param note a remark to show with the figure, or an empty string
   * @param failed whether the remark is an error
   */
  record Extent(double columns, double rows, String note, boolean failed) {
    public static final Extent NONE = new Extent(0, 0, "", false);
  }

  default Extent extentOf(Figure figure) {
    return Extent.NONE;
  }

  /** Returns ranges of the listing's text, each with a {@link Tag.Colour}. */
  default List<Line.Run> coloursOf(Tag.Code code) {
    return List.of();
  }
}

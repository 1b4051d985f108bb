package dev.previewnvim.preview.display.window.layout;

/**
 * Something that is best shown as a picture. As a tag, it marks the figure's slots or the text that
 * stands for it.
 *
 * @param source the picture's URL, or for a kind that the browser draws, the HTML to draw. It is
 *     empty for a diagram that could not be drawn.
 * @param width the width that the document asks for in CSS pixels, or 0
 * @param height the height that the document asks for in CSS pixels, or 0
 */
public record Figure(Kind kind, String source, double width, double height) implements Tag {
  /** What a figure is, which decides how it is drawn and how it is adapted to a dark theme. */
  public enum Kind {
    PICTURE,
    /** A diagram or formula in black on a transparent ground, which a dark theme inverts. */
    INK,
    /** A diagram with colours of its own, which needs a white ground. */
    PAPER,
    /** A formula or diagram that the browser draws. */
    WIDGET
  }
}

package dev.previewnvim.preview.result.snippets;

import com.google.common.io.ByteSource;
import java.awt.geom.Rectangle2D;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a converter has made of a snippet. It knows nothing of the editor: the display chooses the
 * size and the colours, and trims the blank margins.
 */
public sealed interface Rendering {
  /**
   * Returns what is wrong with the picture although it could be made, such as a missing letter, or
   * else an empty string.
   */
  default String warning() {
    return "";
  }

  /**
   * The type in a picture, in the picture's own units.
   *
   * @param fontSize the size of the text around the snippet, which is shown at the editor's size
   * @param baseline the distance from the top of the page or image to the baseline of a formula
   *     within a line. It is ignored for other snippets.
   */
  record Metrics(double fontSize, double baseline) {}

  /**
   * A part of a page of a PDF.
   *
   * @param pdf is the same object for all parts of one file, so that the file is parsed once
   * @param page counts from 1
   * @param area in points from the top left corner of the page as it is shown, or null for the
   *     whole page
   */
  record PdfPart(
      ByteSource pdf, int page, @Nullable Rectangle2D area, Metrics metrics, String warning)
      implements Rendering {}

  /**
   * An SVG or a bitmap.
   *
   * @param metrics null if the image is shown at its natural size
   * @param text what stands for the image where no picture can be shown, or an empty string
   */
  record Image(
      ByteSource content, boolean isSvg, Ground ground, @Nullable Metrics metrics, String text)
      implements Rendering {}

  /** What an {@link Image} is to be drawn on. */
  enum Ground {
    /** The image is black on a transparent ground, and takes the colour of the editor's text. */
    NONE,
    /** The image keeps its colours, and gets a white ground where it could not be read without. */
    PAPER
  }

  /**
   * A picture file, which may be a PDF.
   *
   * @param text what stands for the picture where none can be shown, or an empty string
   */
  record PictureFile(Path file, String text) implements Rendering {}

  /**
   * A formula or diagram that only the browser can draw.
   *
   * @param html one element, as the preview page gets it
   * @param definitions the TeX of the formulas whose macros are in force
   */
  record Widget(String html, List<String> definitions) implements Rendering {}

  /** A snippet that cannot be drawn. {@code message} names the cause in a line or two. */
  record Failure(String message) implements Rendering {}
}

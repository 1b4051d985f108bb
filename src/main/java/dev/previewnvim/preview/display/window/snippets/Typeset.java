package dev.previewnvim.preview.display.window.snippets;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import dev.previewnvim.preview.display.window.layout.Printable;
import dev.previewnvim.preview.editor.view.SnippetLink;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A snippet in the size and colour of the editor's text: as a picture, or as text for a terminal
 * with no graphics. Two instances are never equal.
 */
final class Typeset {
  static final String BLANK = "this prints nothing";

  /** The picture without blank margins, or null if there is none. */
  final @Nullable BufferedImage image;

  /** How many times larger than on the screen the image is drawn, along each side. */
  final double oversampling;

  /** The distance in the image's pixels from its top to the baseline of a formula within a line. */
  final double baseline;

  final List<String> text;
  final SnippetLink.Remark remark;

  private Typeset(
      @Nullable BufferedImage image,
      double oversampling,
      double baseline,
      List<String> text,
      SnippetLink.Remark remark) {
    this.image = image;
    this.oversampling = oversampling;
    this.baseline = baseline;
    this.text = text;
    this.remark = remark;
  }

  /** Returns the typeset of a picture, whose blank margins are cut off. */
  static Typeset picture(
      BufferedImage image, double oversampling, double baseline, String warning) {
    Rectangle ink = Ink.boundsOf(image);
    if (ink.isEmpty()) {
      return text(List.of(), warning.isEmpty() ? BLANK : warning);
    }
    return new Typeset(
        Ink.copy(image, ink), oversampling, baseline - ink.y, List.of(), remark(warning, "Warn"));
  }

  static Typeset text(List<String> lines, String warning) {
    List<String> printable = lines.stream().map(Printable::of).toList();
    return new Typeset(null, 1, 0, printable, remark(warning, "Warn"));
  }

  static Typeset failure(String message) {
    return new Typeset(null, 1, 0, List.of(), remark(message, "Error"));
  }

  private static SnippetLink.Remark remark(String text, String level) {
    String line = Ascii.truncate(CharMatcher.whitespace().trimAndCollapseFrom(text, ' '), 400, "…");
    return line.isEmpty()
        ? SnippetLink.Remark.NONE
        : new SnippetLink.Remark(Printable.of(line), level);
  }

  boolean hasFailed() {
    return remark.level().equals("Error");
  }

  /** Returns about how much memory this takes. */
  int bytes() {
    return 1000
        + (image == null ? 0 : Integer.BYTES * image.getWidth() * image.getHeight())
        + text.stream().mapToInt(line -> 2 * line.length()).sum();
  }
}

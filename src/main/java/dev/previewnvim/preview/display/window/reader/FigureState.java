package dev.previewnvim.preview.display.window.reader;

import org.jspecify.annotations.Nullable;

/**
 * What is known about a figure.
 *
 * @param image the picture to show, which may be from before an edit, a resize or an error
 * @param drawn what the browser drew or the web sent, which is kept for a resize
 * @param isCurrent whether nothing is left to load
 */
record FigureState(
    @Nullable FittedImage image,
    FigureSources.@Nullable Original drawn,
    String error,
    boolean isCurrent) {
  static final FigureState UNKNOWN = new FigureState(null, null, "", false);
}

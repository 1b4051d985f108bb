package dev.previewnvim.preview.editor.view;

import org.jspecify.annotations.Nullable;

/**
 * An event in a hover window, or in a buffer with inline pictures.
 *
 * @param geometry the new state of a {@code RESIZE}, or null if the front has erased all pictures
 */
public record SnippetInput(Kind kind, @Nullable SnippetGeometry geometry) {
  /** The kind of event. */
  public enum Kind {
    /** The text, the cursor, a window or the colours have changed. */
    RESIZE,
    /** The terminal has lost the pictures, so they must be sent again. */
    ERASED,
    CLOSED
  }
}

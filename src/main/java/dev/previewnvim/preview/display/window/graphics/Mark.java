package dev.previewnvim.preview.display.window.graphics;

import dev.previewnvim.preview.editor.view.HighlightKind;
import java.awt.Rectangle;

/**
 * A highlight on a bitmap.
 *
 * @param box the highlighted pixels
 * @param label the letters that fill the box of a {@code LABEL}, or else an empty string
 */
public record Mark(Rectangle box, HighlightKind kind, String label) {}

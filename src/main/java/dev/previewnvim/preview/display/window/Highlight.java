package dev.previewnvim.preview.display.window;

import dev.previewnvim.preview.editor.view.HighlightKind;
import dev.previewnvim.preview.result.Area;

/** A highlighted area of a page. {@code label} is empty for all kinds but {@code LABEL}. */
record Highlight(Area area, HighlightKind kind, String label) {}

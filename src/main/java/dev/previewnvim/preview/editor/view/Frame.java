package dev.previewnvim.preview.editor.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the front needs to show pictures.
 *
 * @param serial that of the geometry which it was made for
 * @param escapes are written to the terminal
 * @param rows the window's text, or null to leave what it shows
 * @param erasure removes all of this view's pictures from the terminal's memory
 */
@SuppressWarnings("ArrayRecordComponent")
public record Frame(int serial, byte[] escapes, @Nullable List<String> rows, byte[] erasure) {}

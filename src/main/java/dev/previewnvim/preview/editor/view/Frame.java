package dev.previewnvim.preview.editor.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One update of the pictures in a view, as it is sent to the front.
 *
 * @param serial the serial number of the {@link Geometry} that the frame was made for
 * @param escapes the escape sequences to write to the terminal
 * @param rows the new text of the window, or null to leave the text unchanged
 * @param erasure escape sequences that remove all the view's pictures from the terminal's memory
 * @param slot the number under which the front keeps the escapes, or 0 if it does not. Empty
 *     escapes stand for those that it has kept.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Frame(
    int serial, byte[] escapes, @Nullable List<String> rows, byte[] erasure, int slot) {}

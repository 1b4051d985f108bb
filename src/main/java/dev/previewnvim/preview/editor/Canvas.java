package dev.previewnvim.preview.editor;

import java.nio.file.Path;
import java.util.List;

/**
 * What Neovim allows us to draw in the buffer of a file.
 *
 * @param underlines diagnostics are on show there
 * @param labels diagnostics are not turned off there
 * @param lineStarts the columns where its lines start if the buffer has them all in one, or none
 */
public record Canvas(
    Path path,
    int bufnr,
    int namespace,
    boolean underlines,
    boolean labels,
    List<Integer> lineStarts) {}

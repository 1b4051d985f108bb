package dev.previewnvim.preview.editor;

import java.nio.file.Path;

/**
 * What Neovim allows us to draw in the buffer of a file.
 *
 * @param underlines diagnostics are on show there
 * @param labels diagnostics are not turned off there
 */
public record Canvas(Path path, int bufnr, int namespace, boolean underlines, boolean labels) {}

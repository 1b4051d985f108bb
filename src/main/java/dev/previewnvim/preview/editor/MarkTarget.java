package dev.previewnvim.preview.editor;

import java.nio.file.Path;
import java.util.List;

/**
 * A file's buffer, and the ways in which Neovim's diagnostic settings allow problems to be drawn in
 * that buffer.
 *
 * @param underlines whether diagnostics are currently shown and underlined in the buffer
 * @param labels whether diagnostics are enabled in the buffer, which allows signs and virtual text
 * @param lineStarts if the buffer shows the whole file as one line, the columns at which the file's
 *     lines start; otherwise empty
 */
public record MarkTarget(
    Path path,
    int bufnr,
    int namespace,
    boolean underlines,
    boolean labels,
    List<Integer> lineStarts) {}

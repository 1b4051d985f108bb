package dev.previewnvim.preview.editor;

import java.nio.file.Path;

/**
 * A loaded buffer.
 *
 * @param file made up if the buffer is no file
 * @param real the same, with links resolved
 * @param kind the name of its provider
 */
public record Buffer(int number, Path file, Path real, boolean isFile, String kind) {}

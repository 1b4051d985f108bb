package dev.previewnvim.preview.source;

import java.nio.file.Path;

/** A place in a source. The line counts from 0, and the column UTF-8 bytes from 0. */
public record Place(Path file, int line, int column) {}

package dev.previewnvim.preview.source;

import java.nio.file.Path;

/** A position in a source file. Lines count from 0, and columns count UTF-8 bytes from 0. */
public record Place(Path file, int line, int column) {}

package dev.previewnvim.preview.editor;

import java.nio.file.Path;

/**
 * Says which file {@code :Preview export} is to write, and how.
 *
 * @param exporter the exporter's class name, relative to the package {@code preview.format}
 * @param forced whether an existing file may be overwritten
 */
public record ExportRequest(Path target, String exporter, boolean forced) {}

package dev.previewnvim.preview.editor;

import java.nio.file.Path;

/**
 * What {@code :Preview export} is to write.
 *
 * @param exporter a class below the package of the formats
 * @param forced a file that is there may be replaced
 */
public record ExportRequest(Path target, String exporter, boolean forced) {}

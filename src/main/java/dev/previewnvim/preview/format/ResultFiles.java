package dev.previewnvim.preview.format;

import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;

/** Chooses the names of result files. */
public final class ResultFiles {
  private ResultFiles() {}

  /**
   * Returns the source's path with the given extension, or {@code NAME.preview.EXT} if the source
   * already has that extension.
   */
  public static Path beside(Path source, String extension) {
    String infix = FilePaths.extension(source).equals(extension) ? ".preview." : ".";
    return source.resolveSibling(FilePaths.stem(source) + infix + extension);
  }
}

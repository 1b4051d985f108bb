package dev.previewnvim.preview.format;

import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;

/** Names results. */
public final class ResultFiles {
  private ResultFiles() {}

  /**
   * Returns the source's name with this extension, or {@code NAME.preview.EXT} if that is the
   * source.
   */
  public static Path beside(Path source, String extension) {
    String infix = FilePaths.extension(source).equals(extension) ? ".preview." : ".";
    return source.resolveSibling(FilePaths.stem(source) + infix + extension);
  }
}

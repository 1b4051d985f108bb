package dev.previewnvim.preview.format;

import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A converter's working folder, and the file that the converter is to write. */
public record Layout(Path cwd, @Nullable Path output) {
  /**
   * Returns a layout that works in the main file's folder, and writes a file with the given
   * extension there.
   */
  public static Layout beside(Path main, String extension) {
    return new Layout(FilePaths.folder(main), ResultFiles.beside(main, extension));
  }
}

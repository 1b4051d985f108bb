package dev.previewnvim.preview.format;

import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where a converter works, and the file that it is to write. */
public record Layout(Path cwd, @Nullable Path output) {
  /** Works in the document's folder, and writes a file with this extension there. */
  public static Layout beside(Path main, String extension) {
    return new Layout(FilePaths.folder(main), ResultFiles.beside(main, extension));
  }
}

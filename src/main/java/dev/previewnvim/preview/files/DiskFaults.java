package dev.previewnvim.preview.files;

import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Recognises a compile that failed because it could not write its files. Each compiler words that
 * in its own way, often with the name of a temporary file and without the cause.
 */
public final class DiskFaults {
  private static final Pattern NO_SPACE =
      Pattern.compile(
          "(?i)no space left on device|not enough space on the disk|disk quota exceeded");
  private static final Pattern NOT_WRITTEN =
      Pattern.compile(
          "(?i)permission denied|access is denied|read-only file system|can(not|'t) write"
              + "|unable to open|could not (open|write)");

  private DiskFaults() {}

  /**
   * Returns a line that names the cause and the folder, if a compiler's output tells of a failed
   * write and the disk shows why.
   *
   * @param printed what the compiler printed
   * @param cwd the folder that the compiler ran in, which may get its working files
   */
  public static Optional<String> explain(String printed, Path result, Path cwd, Path cache) {
    Path folder = FilePaths.folder(result);
    Optional<String> cause = Optional.empty();
    if (NO_SPACE.matcher(printed).find()) {
      cause =
          Stream.of(folder, cwd, cache)
              .min(Comparator.comparingLong(DiskFaults::freeMegabytes))
              .map(fullest -> "the disk of " + fullest + " is full");
    } else if (NOT_WRITTEN.matcher(printed).find()) {
      cause =
          Stream.of(folder, result, cwd)
              .filter(path -> Files.exists(path) && isReadOnly(path))
              .findFirst()
              .map(path -> path + " is read-only");
    }
    return cause.map(why -> FilePaths.name(result) + " could not be written: " + why);
  }

  private static boolean isReadOnly(Path path) {
    return Files.isDirectory(path) ? !Files.isWritable(path) : Disk.isReadOnly(path);
  }

  /** Returns the free space in whole megabytes, so that folders on one disk compare as equal. */
  private static long freeMegabytes(Path folder) {
    try {
      return Files.getFileStore(folder).getUsableSpace() >> 20;
    } catch (IOException e) {
      return Long.MAX_VALUE;
    }
  }
}

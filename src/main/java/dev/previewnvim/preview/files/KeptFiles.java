package dev.previewnvim.preview.files;

import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.Platform;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The backups of files that a build's output overwrote although it was unknown who had made them.
 * Each backup keeps its file name, in a folder that is named after the time of the backup. When
 * there are more than {@code maxFiles} or {@code maxBytes}, the oldest backups are deleted.
 *
 * @param folder where the backups are, below Neovim's state folder
 */
public record KeptFiles(Path folder, int maxFiles, long maxBytes) {
  private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss");
  private static final Pattern ENTRY = Pattern.compile("\\d{8}-\\d{6}(?:-\\d++)?");

  /** Returns the store in the plugin's state folder, with the bounds that the manual states. */
  public static KeptFiles in(Path state) {
    return new KeptFiles(state.resolve("replaced"), 100, 1L << 30);
  }

  /** Copies a file into the store under {@code name}, and returns the copy. */
  Path keep(Path file, String name) throws IOException {
    if (Files.size(file) > maxBytes) {
      throw new IOException("it is larger than " + (maxBytes >> 20) + " MB");
    }
    Path copy = newEntry().resolve(name);
    try {
      DiskWrites.duplicate(file, copy);
      return copy;
    } catch (IOException e) {
      discard(copy);
      throw e;
    }
  }

  private Path newEntry() throws IOException {
    Platform.createPrivateFolder(folder);
    String time = TIME.format(LocalDateTime.now(ZoneId.systemDefault()));
    for (int number = 1; ; number++) {
      try {
        return Files.createDirectory(folder.resolve(number == 1 ? time : time + "-" + number));
      } catch (FileAlreadyExistsException taken) {
        // Another file was kept in the same second, so the next number is tried.
      }
    }
  }

  /** Removes a copy whose original was not replaced after all. */
  void discard(Path copy) throws IOException {
    DiskWrites.delete(FilePaths.folder(copy));
  }

  /** Deletes the oldest entries until the store is within its bounds. */
  void trim() throws IOException {
    List<Path> newestFirst =
        Disk.list(folder).stream()
            .filter(entry -> ENTRY.matcher(FilePaths.name(entry)).matches())
            .sorted(
                Comparator.comparing(Fingerprint::written)
                    .thenComparing(FilePaths::name)
                    .reversed())
            .toList();
    long bytes = 0;
    for (int index = 0; index < newestFirst.size(); index++) {
      Path entry = newestFirst.get(index);
      bytes += Disk.filesBelow(entry).stream().mapToLong(Disk::size).sum();
      if (index >= maxFiles || bytes > maxBytes) {
        DiskWrites.delete(entry);
      }
    }
  }
}

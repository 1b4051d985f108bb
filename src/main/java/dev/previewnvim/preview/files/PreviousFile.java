package dev.previewnvim.preview.files;

import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.Platform;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/**
 * A file as it was before a compiler ran that writes in place. A compiler may damage or delete the
 * file, or put a new one with another mode and without its hard links in its place.
 */
final class PreviousFile implements Closeable {
  private final Path file;
  private final String identity;

  private final Path copy;

  /** A further hard link to the file, which keeps hold of its other links. Null if it has none. */
  private @Nullable Path link;

  /** {@code copy} is the path in a scratch folder at which the file is to be saved. */
  PreviousFile(Path name, Path copy) {
    this.file = FilePaths.real(name);
    this.identity = Fingerprint.identity(file);
    this.copy = copy;
  }

  /** Saves the file, if it exists. The copy is on disk, so the file may have any size. */
  void save() throws IOException {
    if (Files.isRegularFile(file)) {
      DiskWrites.duplicate(file, copy);
      if (Platform.linkCount(file) > 1) {
        link = Files.createLink(DiskWrites.temporaryBeside(file), file);
      }
    }
  }

  boolean existed() {
    return Files.exists(copy);
  }

  boolean hasChanged() {
    return !Fingerprint.identity(file).equals(identity);
  }

  /** Puts the old content back, with its time, mode and links. */
  void restore() throws IOException {
    relink();
    try {
      DiskWrites.replaceWith(file, part -> DiskWrites.duplicate(copy, part));
    } catch (IOException noRoom) {
      // A full disk has room for the old content only in place of the damaged one.
      DiskWrites.duplicate(copy, file);
    }
    var unused = Platform.copyAccess(copy, file);
    Files.setLastModifiedTime(file, Files.getLastModifiedTime(copy));
  }

  /** Gives the compiler's new file the mode and the hard links of the old one. */
  void passOnAttributes() throws IOException {
    if (existed() && Files.isRegularFile(file)) {
      if (link != null && !Files.isSameFile(link, file)) {
        DiskWrites.replace(link, file);
        relink();
      }
      var unused = Platform.copyAccess(copy, file);
    }
  }

  /** Makes the file's name lead again to the file that the other hard links lead to. */
  private void relink() throws IOException {
    if (link != null) {
      Files.move(link, file, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  @Override
  public void close() throws IOException {
    if (link != null) {
      Files.deleteIfExists(link);
    }
  }
}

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
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/**
 * A backup of an output file, taken before a compiler writes directly to that file. The compiler
 * may damage or delete the file, or replace it with a new file that has another mode and lacks the
 * old file's hard links.
 */
final class PreviousFile implements Closeable {
  private final Path file;
  private final String identity;

  private final Path copy;

  /**
   * A temporary hard link to the old file, or null if the file had only one name. If the compiler
   * replaces the file, this link still leads to the inode that the file's other hard links share.
   */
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
    FileTime written = Files.getLastModifiedTime(copy);
    if (link == null) {
      // Within one file system this is a rename, which works even if the disk is full.
      Files.move(copy, file, StandardCopyOption.REPLACE_EXISTING);
    } else {
      relink();
      DiskWrites.duplicate(copy, file);
    }
    Files.setLastModifiedTime(file, written);
  }

  /** Returns the saved copy, which is deleted with the scratch folder. */
  Path copy() {
    return copy;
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

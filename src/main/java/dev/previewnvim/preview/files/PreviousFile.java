package dev.previewnvim.preview.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Splitter;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.Platform;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A backup of an output file, taken before a compiler writes directly to that file. The compiler
 * may damage or delete the file, or replace it with a new file that has another mode and lacks the
 * old file's hard links.
 *
 * <p>A note beside the backup names the file, so that a later host can restore it if this host is
 * killed during the compile.
 */
final class PreviousFile implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(PreviousFile.class);
  private static final String NOTE = ".origin";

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
      Files.writeString(Path.of(copy + NOTE), file + "\0" + requireNonNullElse(link, ""));
    }
  }

  /**
   * Creates a scratch folder for backups, apart from the folders that a later host just deletes.
   */
  static Scratch newFolder(Path cache) throws IOException {
    return Scratch.in(cache.resolve("previous"));
  }

  /** Restores the files that a compiler had half written or deleted when its host was killed. */
  static void restoreAbandoned(Path cache) {
    for (Path folder : Scratch.orphansIn(cache.resolve("previous"))) {
      try {
        for (Path note : Disk.list(folder)) {
          if (FilePaths.name(note).endsWith(NOTE)) {
            restoreIfDamaged(note);
          }
        }
        DiskWrites.delete(folder);
      } catch (IOException | InvalidPathException e) {
        LOG.warn("the backups in {} were not restored", folder, e);
      }
    }
  }

  private static void restoreIfDamaged(Path note) throws IOException {
    List<String> names = Splitter.on('\0').splitToList(new String(Disk.bytes(note), UTF_8));
    if (names.size() != 2) {
      return;
    }
    try (PreviousFile previous =
        new PreviousFile(Path.of(names.get(0)), note.resolveSibling(FilePaths.stem(note)))) {
      previous.link =
          Optional.of(names.get(1))
              .filter(name -> !name.isEmpty())
              .map(Path::of)
              .filter(Files::exists)
              .orElse(null);
      Path file = previous.file;
      boolean damaged =
          Disk.size(file) == 0 || (Disk.isWholePdf(previous.copy) && !Disk.isWholePdf(file));
      if (damaged && previous.existed() && Files.isDirectory(FilePaths.folder(file))) {
        previous.restore();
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

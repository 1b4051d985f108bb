package dev.previewnvim.preview.system;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.UnaryOperator;

/**
 * Writes and deletes files without checking whose they are. {@code ArchitectureTest} therefore lets
 * only two kinds of code use this class: the package {@code files}, which protects the user's
 * files, and the classes that manage one of the host's own folders.
 */
public final class DiskWrites {
  private static final int MAX_LINKS = 40;

  private DiskWrites() {}

  public static void write(Path file, byte[] content) throws IOException {
    Files.createDirectories(FilePaths.folder(file));
    Files.write(file, content);
  }

  /**
   * Replaces the file, in one step where the system allows it, so that no reader sees half of it.
   */
  public static void replace(Path file, byte[] content) throws IOException {
    replaceWith(file, part -> Files.write(part, content));
  }

  /** Writes the new content of a file to a temporary one. */
  public interface Content {
    void writeTo(Path part) throws IOException;
  }

  /** Replaces a file with content that is written bit by bit. If that fails, the old file stays. */
  public static void replaceWith(Path file, Content content) throws IOException {
    Path target = targetOf(file);
    Path part = temporaryBeside(target);
    try {
      if (Files.exists(target)) {
        // The new content stays private until it gets the old file's mode.
        Platform.createPrivateFile(part);
      }
      content.writeTo(part);
      Replacer.CURRENT.replace(target, part);
    } finally {
      Files.deleteIfExists(part);
    }
  }

  /** Replaces {@code file} with the file {@code with}, which may be moved rather than copied. */
  public static void replace(Path file, Path with) throws IOException {
    Path target = targetOf(file);
    try {
      Replacer.CURRENT.replace(target, with);
    } catch (AtomicMoveNotSupportedException e) {
      replaceWith(target, part -> duplicate(with, part));
    }
  }

  /** Returns the file that a name leads to, even through a dangling link, and makes its folder. */
  private static Path targetOf(Path name) throws IOException {
    Path target = FilePaths.real(name);
    for (int links = 0; links < MAX_LINKS && Files.isSymbolicLink(target); links++) {
      target = FilePaths.real(target.resolveSibling(Files.readSymbolicLink(target)));
    }
    Files.createDirectories(FilePaths.folder(target));
    return target;
  }

  /** Copies a file, with its time and, as far as is allowed, its mode and owner. */
  public static void duplicate(Path from, Path to) throws IOException {
    FileTime written = Files.getLastModifiedTime(from);
    try (OutputStream out = Files.newOutputStream(to)) {
      Disk.copy(from, out);
    }
    Files.setLastModifiedTime(to, written);
    var unused = Platform.copyAccess(from, to);
  }

  /** Returns an unused, hidden name in the file's folder. */
  public static Path temporaryBeside(Path file) {
    return file.resolveSibling(
        ".preview-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
  }

  /** Applies {@code change} to the file's text, and rewrites the file if the new text differs. */
  public static void edit(Path file, Charset charset, UnaryOperator<String> change)
      throws IOException {
    String text = new String(Disk.readAll(file), charset);
    String changed = change.apply(text);
    if (!changed.equals(text)) {
      replace(file, changed.getBytes(charset));
    }
  }

  /** Deletes a file or a whole folder. Links are removed, and never followed. */
  public static void delete(Path path) throws IOException {
    MoreFiles.deleteRecursively(path, RecursiveDeleteOption.ALLOW_INSECURE);
  }
}

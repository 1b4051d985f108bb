package dev.previewnvim.preview.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and writes files. What cannot be read counts as empty. */
public final class Disk {
  /** A compiler in an endless loop can write without bound, and the start tells what went wrong. */
  public static final int MAX_BYTES = 32 << 20;

  /** A folder with more entries is an archive, of which nobody waits to have all read. */
  private static final int MAX_ENTRIES = 20_000;

  private static final int MAX_LINKS = 40;

  private Disk() {}

  /** Returns the file's size in bytes, or 0 if it is missing. */
  public static long size(Path file) {
    try {
      return Files.size(file);
    } catch (IOException e) {
      return 0;
    }
  }

  public static byte[] bytes(Path file) {
    return start(file, MAX_BYTES);
  }

  /** All of the file, for where a cut would give a wrong answer. */
  public static byte[] whole(Path file) {
    return start(file, Integer.MAX_VALUE);
  }

  public static byte[] start(Path file, int length) {
    if (!Files.isRegularFile(file)) {
      return new byte[0];
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(length);
    } catch (IOException e) {
      return new byte[0];
    }
  }

  /** The first bytes, each as one character, so that any encoding passes through unchanged. */
  public static String head(Path file, int length) {
    return new String(start(file, length), ISO_8859_1);
  }

  public static String raw(Path file) {
    return head(file, MAX_BYTES);
  }

  public static List<String> lines(Path file) {
    return new String(bytes(file), UTF_8).lines().toList();
  }

  /** The folder's entries, sorted by name. */
  public static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.limit(MAX_ENTRIES).sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      return List.of();
    }
  }

  public static Set<Path> filesBelow(Path folder) {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).collect(Collectors.toSet());
    } catch (IOException | UncheckedIOException e) {
      return Set.of();
    }
  }

  /**
   * Whether the file is there and was written to its end. Padding may follow that end. A PDF may
   * have several such marks, and a linearized one has the first after its opening page.
   */
  public static boolean isWholePdf(Path file) {
    try (RandomAccessFile pdf = new RandomAccessFile(file.toFile(), "r")) {
      byte[] bytes = new byte[(int) Math.min(pdf.length(), 64 << 10)];
      pdf.seek(pdf.length() - bytes.length);
      pdf.readFully(bytes);
      String tail = new String(bytes, ISO_8859_1);
      int end = tail.lastIndexOf("%%EOF");
      return end >= 0
          && tail.indexOf(" obj", end) < 0
          && !tail.substring(Math.max(0, end - 24), end).matches("(?s).*startxref\\s+0\\s+");
    } catch (IOException e) {
      return false;
    }
  }

  /** Whether the file is not to be written. Its permissions count even for the superuser. */
  public static boolean isReadOnly(Path file) {
    try {
      return !Files.isWritable(file)
          || Files.getPosixFilePermissions(file).stream()
              .noneMatch(permission -> permission.name().endsWith("_WRITE"));
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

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

  /** Writes a new file. */
  public interface Filling {
    void into(Path part) throws IOException;
  }

  /** Does the same with content that is written bit by bit. If that fails, the file stays. */
  public static void replaceWith(Path file, Filling filling) throws IOException {
    Path target = targetOf(file);
    Path part = temporaryBeside(target);
    try {
      if (Files.exists(target)) {
        // The new content stays private until it gets the old file's mode.
        Platform.createPrivateFile(part);
      }
      filling.into(part);
      Replacer.CURRENT.replace(target, part);
    } finally {
      Files.deleteIfExists(part);
    }
  }

  /** Does the same with the content of another file, which is used up. */
  public static void replace(Path file, Path with) throws IOException {
    Path target = targetOf(file);
    try {
      Replacer.CURRENT.replace(target, with);
    } catch (AtomicMoveNotSupportedException e) {
      replaceWith(target, part -> Files.copy(with, part, StandardCopyOption.REPLACE_EXISTING));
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

  /** Returns an unused, hidden name in the file's folder. */
  public static Path temporaryBeside(Path file) {
    return file.resolveSibling(
        ".preview-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
  }

  /** Replaces the file's text with a changed one, if that differs. */
  public static void edit(Path file, Charset charset, UnaryOperator<String> change)
      throws IOException {
    String text = new String(Files.readAllBytes(file), charset);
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

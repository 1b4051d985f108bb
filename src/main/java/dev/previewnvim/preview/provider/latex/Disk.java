package dev.previewnvim.preview.provider.latex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.provider.Results;
import dev.previewnvim.preview.text.FilePaths;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** File operations for which a missing file is an everyday case. */
final class Disk {
  /** A document in an endless loop can write without bound; the start tells what went wrong. */
  static final int MAX_BYTES = 32 << 20;

  private Disk() {}

  /** The file's content; none if it cannot be read. */
  static byte[] bytes(Path file) {
    return start(file, MAX_BYTES);
  }

  static byte[] start(Path file, int length) {
    if (!Files.isRegularFile(file)) {
      return new byte[0];
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(length);
    } catch (IOException e) {
      return new byte[0];
    }
  }

  static List<String> lines(Path file) {
    return new String(bytes(file), UTF_8).lines().toList();
  }

  static Set<Path> filesBelow(Path folder) {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).collect(Collectors.toSet());
    } catch (IOException | UncheckedIOException e) {
      return Set.of();
    }
  }

  /** When the file last changed in any way; a move or a restored date counts where it is kept. */
  static Instant changed(Path file) {
    try {
      boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
      return ((FileTime) Files.getAttribute(file, unix ? "unix:ctime" : "lastModifiedTime"))
          .toInstant();
    } catch (IOException e) {
      return Instant.MAX;
    }
  }

  /** A text that changes whenever the file does; empty for a missing one. */
  static String stamp(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      return now.lastModifiedTime().to(TimeUnit.NANOSECONDS) + " " + now.size() + now.fileKey();
    } catch (IOException e) {
      return "";
    }
  }

  static void write(Path file, byte[] content) throws IOException {
    Files.createDirectories(FilePaths.folder(file));
    Files.write(file, content);
  }

  /** Puts one file in another's place in one step, so that no viewer sees half of it. */
  static void replace(Path file, Path with) throws IOException {
    Path target = FilePaths.real(file);
    Files.createDirectories(FilePaths.folder(target));
    try {
      Files.move(with, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (AtomicMoveNotSupportedException e) {
      Results.write(target, Files.readAllBytes(with));
    }
  }

  /** Whether the file is there and was written to its end. */
  static boolean isWholePdf(Path file) {
    try (RandomAccessFile pdf = new RandomAccessFile(file.toFile(), "r")) {
      byte[] tail = new byte[(int) Math.min(pdf.length(), 1024)];
      pdf.seek(pdf.length() - tail.length);
      pdf.readFully(tail);
      return new String(tail, ISO_8859_1).contains("%%EOF");
    } catch (IOException e) {
      return false;
    }
  }

  /** The name by which a program in that folder finds the file, and takes it for no option. */
  static String argument(Path folder, Path file) {
    String name = (file.startsWith(folder) ? folder.relativize(file) : file).toString();
    return name.isEmpty() ? "." : slashed(name.startsWith("-") ? "./" + name : name);
  }

  /** A path as TeX spells it on every system. */
  static String slashed(Object path) {
    return path.toString().replace(File.separatorChar, '/');
  }
}

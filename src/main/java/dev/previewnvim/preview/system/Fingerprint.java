package dev.previewnvim.preview.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.zip.CRC32C;

/**
 * Computes strings that are compared to detect a change to a file. Every such string is empty for a
 * missing file.
 */
public final class Fingerprint {
  /**
   * A file above this size is fingerprinted by its size and modification time, without being read.
   */
  private static final int MAX_READ_BYTES = 256 << 10;

  private Fingerprint() {}

  /**
   * Returns a fingerprint of the file's content, so that touching the file does not count as a
   * change.
   */
  public static String of(Path file) {
    return describe(file, about -> about.isRegularFile() ? checksum(file, about) : "no file");
  }

  private static String checksum(Path file, BasicFileAttributes about) {
    if (about.size() > MAX_READ_BYTES) {
      return stamp(about);
    }
    CRC32C sum = new CRC32C();
    sum.update(Disk.bytes(file));
    return about.size() + " " + sum.getValue();
  }

  /**
   * Returns a fingerprint of the file's size and modification time, which changes with every write.
   */
  public static String stamp(Path file) {
    return describe(file, Fingerprint::stamp);
  }

  private static String stamp(BasicFileAttributes about) {
    return about.size() + " " + about.lastModifiedTime().to(TimeUnit.NANOSECONDS);
  }

  /**
   * Returns a fingerprint like {@link #stamp(Path)} that also changes when another file is moved to
   * this path.
   */
  public static String identity(Path file) {
    return describe(file, about -> stamp(about) + about.fileKey());
  }

  /**
   * Returns a fingerprint like {@link #identity} that also changes when the file is overwritten
   * with the same size and its old time is put back, as by {@code cp -p}. On Unix it changes with
   * the file's owner and permissions too.
   */
  public static String revision(Path file) {
    return describe(file, about -> stamp(about) + about.fileKey() + changed(file));
  }

  /**
   * Returns {@code words} applied to the file's attributes, or an empty string if they cannot be
   * read.
   */
  public static String describe(Path file, Function<BasicFileAttributes, String> words) {
    try {
      return words.apply(Files.readAttributes(file, BasicFileAttributes.class));
    } catch (IOException e) {
      return "";
    }
  }

  /** Returns the file's modification time, or the epoch if the file is missing. */
  public static Instant written(Path file) {
    try {
      return Files.getLastModifiedTime(file).toInstant();
    } catch (IOException e) {
      return Instant.EPOCH;
    }
  }

  /**
   * Returns when the file last changed in any way, or {@link Instant#MAX} if the file is missing.
   * On Unix this is the ctime, so moving the file counts as a change.
   */
  public static Instant changed(Path file) {
    try {
      boolean unix = file.getFileSystem().supportedFileAttributeViews().contains("unix");
      return ((FileTime) Files.getAttribute(file, unix ? "unix:ctime" : "lastModifiedTime"))
          .toInstant();
    } catch (IOException e) {
      return Instant.MAX;
    }
  }
}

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

/** Tells whether a file has changed. Each text is empty for a missing file. */
public final class Fingerprint {
  /** Larger files are told apart by their size and time alone. */
  private static final int MAX_READ_BYTES = 256 << 10;

  private Fingerprint() {}

  /** Is equal for equal content, so that a mere touch is no change. */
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

  /** Differs after every write. */
  public static String stamp(Path file) {
    return describe(file, Fingerprint::stamp);
  }

  private static String stamp(BasicFileAttributes about) {
    return about.size() + " " + about.lastModifiedTime().to(TimeUnit.NANOSECONDS);
  }

  /** Also differs after another file was moved into this one's place. */
  public static String identity(Path file) {
    return describe(file, about -> stamp(about) + about.fileKey());
  }

  /** Makes a text of the file's attributes. */
  public static String describe(Path file, Function<BasicFileAttributes, String> words) {
    try {
      return words.apply(Files.readAttributes(file, BasicFileAttributes.class));
    } catch (IOException e) {
      return "";
    }
  }

  /** When the file was last written, or the epoch if it is missing. */
  public static Instant written(Path file) {
    try {
      return Files.getLastModifiedTime(file).toInstant();
    } catch (IOException e) {
      return Instant.EPOCH;
    }
  }

  /** When the file last changed in any way. A move counts where the system keeps its time. */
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

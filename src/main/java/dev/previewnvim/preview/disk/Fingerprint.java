package dev.previewnvim.preview.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32C;

/** Tells whether a file has changed. */
public final class Fingerprint {
  /** Larger files are told apart by their size and time alone. */
  private static final long MAX_READ_BYTES = 256 << 10;

  private Fingerprint() {}

  /** Equal for equal content, so that a mere touch is no change. */
  public static String of(Path file) {
    try {
      BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
      if (!about.isRegularFile()) {
        return "no file";
      }
      if (about.size() > MAX_READ_BYTES) {
        return stamp(file);
      }
      CRC32C sum = new CRC32C();
      sum.update(Files.readAllBytes(file));
      return about.size() + " " + sum.getValue();
    } catch (IOException e) {
      return "";
    }
  }

  /** Differs after every write; empty if the file is missing. */
  public static String stamp(Path file) {
    try {
      BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
      return about.size() + " " + about.lastModifiedTime().to(TimeUnit.NANOSECONDS);
    } catch (IOException e) {
      return "";
    }
  }

  /** When the file was last written; the epoch if it is missing. */
  public static Instant written(Path file) {
    try {
      return Files.getLastModifiedTime(file).toInstant();
    } catch (IOException e) {
      return Instant.EPOCH;
    }
  }
}

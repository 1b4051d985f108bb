package dev.previewnvim.preview.system;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;

/**
 * Puts a finished file in the place of another, whose mode, owner and hard links are kept. That is
 * usually one rename. The old file is overwritten instead if a rename would lose its links or its
 * owner, or if Windows refuses the rename because a viewer or a virus scanner has the file open.
 */
record Replacer(Platform platform, Rename rename) {
  static final Replacer CURRENT =
      new Replacer(
          Platform.CURRENT, (from, to) -> Files.move(from, to, StandardCopyOption.ATOMIC_MOVE));

  private static final int TRIES = 4;
  private static final Duration PAUSE = Duration.ofMillis(20);

  interface Rename {
    void apply(Path from, Path to) throws IOException;
  }

  /**
   * Replaces {@code old} with {@code finished}, which ceases to exist. If this fails, {@code old}
   * is unchanged.
   */
  void replace(Path old, Path finished) throws IOException {
    if (Files.isRegularFile(old)
        && (Platform.linkCount(old) > 1 || !Platform.copyAccess(old, finished))) {
      overwrite(old, finished);
      return;
    }
    for (int tried = 1; ; tried++) {
      try {
        rename.apply(finished, old);
        return;
      } catch (FileSystemException refused) {
        if (platform != Platform.WINDOWS || refused instanceof AtomicMoveNotSupportedException) {
          throw refused;
        } else if (tried < TRIES) {
          // The rename is retried after a short wait, because a virus scanner closes the file
          // within moments. A viewer keeps the file open, so after the last try it is overwritten.
          Uninterruptibles.sleepUninterruptibly(PAUSE);
        } else if (Files.isRegularFile(old) && Files.isRegularFile(finished)) {
          overwrite(old, finished);
          return;
        } else {
          throw refused;
        }
      }
    }
  }

  /**
   * Copies {@code finished} into {@code old}. The bytes beyond the old file's length are written
   * first, so that a full disk causes a failure before any old byte is lost.
   */
  private static void overwrite(Path old, Path finished) throws IOException {
    try (FileChannel source = FileChannel.open(finished);
        FileChannel target = openHeld(old)) {
      long oldSize = target.size();
      try {
        copy(source, target, oldSize, source.size());
      } catch (IOException noRoom) {
        target.truncate(oldSize);
        throw noRoom;
      }
      copy(source, target, 0, Math.min(oldSize, source.size()));
      target.truncate(source.size());
    }
    Files.delete(finished);
  }

  private static void copy(FileChannel source, FileChannel target, long start, long end)
      throws IOException {
    for (long at = start; at < end; ) {
      long copied = source.transferTo(at, end - at, target.position(at));
      if (copied == 0) {
        throw new IOException("the new content was cut short while it was copied");
      }
      at += copied;
    }
  }

  private static FileChannel openHeld(Path file) throws IOException {
    try {
      return FileChannel.open(file, StandardOpenOption.WRITE);
    } catch (AccessDeniedException e) {
      throw e;
    } catch (FileSystemException e) {
      throw new IOException(file + " is locked by another program: close it there", e);
    }
  }
}

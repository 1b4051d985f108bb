package dev.previewnvim.preview.system;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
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
 * Puts a finished file in the place of another. That is one rename, unless Windows refuses it
 * because a viewer or a virus scanner has the old file open.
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

  /** Uses up the finished file. If this fails, the old file is as it was. */
  void replace(Path old, Path finished) throws IOException {
    for (int tried = 1; ; tried++) {
      try {
        rename.apply(finished, old);
        return;
      } catch (FileSystemException refused) {
        if (platform != Platform.WINDOWS || refused instanceof AtomicMoveNotSupportedException) {
          throw refused;
        } else if (tried < TRIES) {
          // A scanner lets go at once, and a viewer does not.
          Uninterruptibles.sleepUninterruptibly(PAUSE);
        } else if (Files.isRegularFile(old) && Files.isRegularFile(finished)) {
          overwrite(old, finished);
          Files.delete(finished);
          return;
        } else {
          throw refused;
        }
      }
    }
  }

  /** The file grows first, so that a full disk stops this before any old byte is lost. */
  private static void overwrite(Path old, Path finished) throws IOException {
    long size = Files.size(finished);
    try (FileChannel target = openHeld(old)) {
      if (size > target.size()) {
        target.write(ByteBuffer.allocate(1), size - 1);
      }
      Files.copy(finished, Channels.newOutputStream(target));
      target.truncate(size);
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

package dev.previewnvim.preview.format.sqlite;

import dev.previewnvim.preview.system.OpenDatabases;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.LoggerFactory;

/**
 * Lets Java read a database file without harm. On Unix, closing a file drops every lock that the
 * process has on it, SQLite's too. So such a file is closed only while no connection is open.
 */
final class LockKeeper {
  /** Reads from a channel, and leaves it open. */
  interface Reading<T> {
    T from(FileChannel channel) throws IOException;
  }

  private static final List<FileChannel> waiting = new ArrayList<>();
  private static int connections;

  private LockKeeper() {}

  static <T> T read(Path file, Reading<T> reading) throws IOException {
    FileChannel channel = FileChannel.open(file);
    try {
      return reading.from(channel);
    } finally {
      closeWhenSafe(channel);
    }
  }

  static synchronized void connecting() {
    OpenDatabases.connecting();
    connections++;
  }

  static synchronized void disconnected() {
    OpenDatabases.disconnected();
    connections--;
    closeWaiting();
  }

  private static synchronized void closeWhenSafe(FileChannel channel) {
    waiting.add(channel);
    closeWaiting();
  }

  private static void closeWaiting() {
    while (connections == 0 && !waiting.isEmpty()) {
      try {
        waiting.remove(waiting.size() - 1).close();
      } catch (IOException e) {
        LoggerFactory.getLogger(LockKeeper.class).debug("a database did not close", e);
      }
    }
  }
}

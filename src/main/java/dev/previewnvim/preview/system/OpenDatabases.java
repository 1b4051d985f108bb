package dev.previewnvim.preview.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Knows whether SQLite has databases open, so that {@link Disk} can read them without harm. On
 * Unix, closing a file drops every lock that the process holds on it, SQLite's included. A database
 * that Java has read therefore stays open until the last connection has closed.
 *
 * <p>A database is recognised by its content, since a query can attach any file.
 */
public final class OpenDatabases {
  private static final Logger LOG = LoggerFactory.getLogger(OpenDatabases.class);
  private static final String HEADER = "SQLite format 3\0";

  /**
   * The channels that could not be closed yet, by the key of their file. Later reads reuse them.
   */
  private static final ListMultimap<Object, FileChannel> parked = ArrayListMultimap.create();

  private static int connections;

  private OpenDatabases() {}

  /** Must be called before an SQLite connection is opened. */
  public static synchronized void connecting() {
    connections++;
  }

  /** Must be called after an SQLite connection has been closed. */
  public static synchronized void disconnected() {
    if (--connections == 0) {
      for (FileChannel channel : parked.values()) {
        try {
          channel.close();
        } catch (IOException e) {
          LOG.debug("a database did not close", e);
        }
      }
      parked.clear();
    }
  }

  /** A file that is open for reading. Closing this never drops a lock of SQLite's. */
  public record OpenFile(Path path, Object key, FileChannel channel) implements Closeable {
    @Override
    public void close() throws IOException {
      closeOrPark(this);
    }

    /** Whether this is a database or its {@code -shm} file, which holds the locks in WAL mode. */
    boolean isDatabase() throws IOException {
      ByteBuffer header = ByteBuffer.allocate(HEADER.length());
      channel.read(header, 0);
      return new String(header.array(), ISO_8859_1).equals(HEADER)
          || FilePaths.name(FilePaths.real(path)).endsWith("-shm");
    }
  }

  private static synchronized void closeOrPark(OpenFile file) throws IOException {
    FileChannel channel = file.channel();
    // An empty file is kept open like a database, because SQLite locks a new database before it
    // writes the header.
    if (connections > 0 && channel.isOpen() && (channel.size() == 0 || file.isDatabase())) {
      parked.put(file.key(), channel);
    } else {
      channel.close();
    }
  }

  static OpenFile open(Path file) throws IOException {
    BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
    if (!about.isRegularFile()) {
      throw new IOException(file + " is not a file");
    }
    // If the file system gives files no unique key, a new object serves as the key, so that a
    // channel which was left open is never reused. The path could by then name a different file.
    Object key = requireNonNullElse(about.fileKey(), new Object());
    synchronized (OpenDatabases.class) {
      if (parked.containsKey(key)) {
        return new OpenFile(file, key, parked.get(key).remove(0).position(0));
      }
    }
    return new OpenFile(file, key, FileChannel.open(file));
  }
}

package dev.previewnvim.preview.format.sqlite;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.ByteSink;
import com.google.common.io.ByteStreams;
import dev.previewnvim.preview.format.sqlite.Session.Mode;
import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.SqlError;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.source.WholeFiles;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.OpenDatabases;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.SQLException;

/**
 * Opens a user's database without leaving files beside it. A read-only connection to a database in
 * WAL mode would create a -wal and a -shm file, and could not remove them. So in WAL mode an
 * ordinary read-only connection is used only if another program has already created both files.
 */
final class FileAccess {
  private static final String MAGIC = "SQLite format 3\0";
  private static final int VERSION_TO_READ = 19;
  private static final int ATTEMPTS = 5;

  private final Path file;
  private final Path cache;

  FileAccess(Path file, Path cache) {
    this.file = FilePaths.real(file);
    this.cache = cache;
  }

  String name() {
    return FilePaths.name(file);
  }

  /** Returns the write-ahead log, which holds the latest commits in WAL mode. */
  Path log() {
    return file.resolveSibling(name() + "-wal");
  }

  String version() {
    return Fingerprint.identity(file) + " " + Fingerprint.identity(log());
  }

  /**
   * Runs {@code work} on a read-only connection, and runs it again if another program changed the
   * file during a read that held no lock.
   */
  <T> T read(Activity activity, Session.Work<T> work) throws SQLException, IOException {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      String before = Fingerprint.identity(file);
      boolean shared = Files.exists(log()) && Files.exists(file.resolveSibling(name() + "-shm"));
      boolean logged = Disk.size(log()) > 0;
      boolean wal = isInWalMode();
      if (wal ? shared : !activity.isAutomatic()) {
        return Session.with(file, Mode.READ, activity, work);
      }
      if (!wal && Disk.size(file.resolveSibling(name() + "-journal")) > 0) {
        throw new Refusal(name() + " is being written: press r");
      }
      boolean copied = wal && logged;
      // A read without a lock is valid only if no program wrote the file meanwhile.
      try {
        T value =
            copied
                ? readCopy(activity, work)
                : Session.with(file, Mode.READ_UNLOCKED, activity, work);
        if (copied || before.equals(Fingerprint.identity(file))) {
          return value;
        }
      } catch (SQLException | SqlError e) {
        if (before.equals(Fingerprint.identity(file))) {
          throw e;
        }
      } catch (TornCopy | NoSuchFileException e) {
        activity.check();
      }
    }
    throw new Refusal(name() + " keeps changing while it is read: press r");
  }

  private static final class TornCopy extends IOException {
    private static final long serialVersionUID = 1L;
  }

  /**
   * Runs {@code work} on a copy of the database and its write-ahead log. This is for a log with no
   * -shm file, which comes from a backup or from a program in exclusive locking mode.
   */
  private <T> T readCopy(Activity activity, Session.Work<T> work) throws SQLException, IOException {
    try (Scratch scratch = Scratch.in(cache)) {
      String before = version();
      copy(file, scratch.sink("copy"), activity);
      copy(log(), scratch.sink("copy-wal"), activity);
      if (!before.equals(version())) {
        throw new TornCopy();
      }
      return Session.with(scratch.folder().resolve("copy"), Mode.READ, activity, work);
    }
  }

  private static void copy(Path from, ByteSink to, Activity activity) throws IOException {
    try (InputStream in = Disk.open(from);
        OutputStream out = to.openStream()) {
      while (ByteStreams.copy(ByteStreams.limit(in, 16 << 20), out) > 0) {
        activity.check();
      }
    }
  }

  <T> T write(Activity activity, Session.Work<T> work) throws SQLException {
    requireWritable();
    return Session.with(file, Mode.WRITE, activity, work);
  }

  void requireWritable() {
    if (Disk.isReadOnly(file)) {
      throw new Refusal(name() + " is read-only");
    }
  }

  private boolean isInWalMode() throws IOException {
    WholeFiles.requireContent(file, name());
    ByteBuffer header = ByteBuffer.allocate(100);
    try (OpenDatabases.OpenFile open = Disk.openChannel(file)) {
      open.channel().read(header);
    }
    if (!new String(header.array(), ISO_8859_1).startsWith(MAGIC)) {
      throw new Refusal(name() + " is encrypted, or is no SQLite database");
    }
    return header.get(VERSION_TO_READ) == 2;
  }
}

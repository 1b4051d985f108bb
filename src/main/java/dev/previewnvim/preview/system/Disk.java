package dev.previewnvim.preview.system;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.ByteStreams;
import java.io.File;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads files. The host opens every file for reading through this class, because closing a file in
 * the ordinary way could drop SQLite's locks on it (see {@link OpenDatabases}). Where a method
 * declares no exception, an unreadable file counts as empty.
 */
public final class Disk {
  /** How much of a compiler's file is read. A compiler in a loop can write without end. */
  public static final int MAX_BYTES = 32 << 20;

  /** How many entries of a folder are listed, so that a huge folder cannot hold up a build. */
  private static final int MAX_ENTRIES = 20_000;

  private static final int TAIL_BYTES = 64 << 10;

  private Disk() {}

  /** Returns the file's size in bytes, or 0 if it is missing. */
  public static long size(Path file) {
    try {
      return Files.size(file);
    } catch (IOException e) {
      return 0;
    }
  }

  /** Opens a regular file. */
  public static InputStream open(Path file) throws IOException {
    OpenDatabases.OpenFile open = OpenDatabases.open(file);
    AtomicBoolean closed = new AtomicBoolean();
    return new FilterInputStream(Channels.newInputStream(open.channel())) {
      @Override
      public void close() throws IOException {
        if (!closed.getAndSet(true)) {
          open.close();
        }
      }
    };
  }

  /**
   * Opens a regular file for reading at any position. Close the returned object, not its channel.
   */
  public static OpenDatabases.OpenFile openChannel(Path file) throws IOException {
    return OpenDatabases.open(file);
  }

  /**
   * Returns the file for a library that opens and closes it by itself. Throws for an SQLite
   * database, because the library's closing of the file would drop SQLite's locks on it.
   */
  public static File forLibrary(Path file) throws IOException {
    try (OpenDatabases.OpenFile open = OpenDatabases.open(file)) {
      if (open.isDatabase()) {
        throw new IOException(FilePaths.name(file) + " is a database");
      }
    }
    return file.toFile();
  }

  /** Returns all of a file. One that would take more than a quarter of the heap is refused. */
  public static byte[] readAll(Path file) throws IOException {
    long limit = Math.min(Runtime.getRuntime().maxMemory() / 4, 1 << 30);
    try (OpenDatabases.OpenFile open = openChannel(file)) {
      FileChannel channel = open.channel();
      if (channel.size() > limit) {
        throw new IOException(
            "%s is larger than %d MB, the most that can be read at once"
                .formatted(FilePaths.name(file), limit >> 20));
      }
      byte[] content = new byte[(int) channel.size()];
      int length = ByteStreams.read(Channels.newInputStream(channel), content, 0, content.length);
      return length == content.length ? content : Arrays.copyOf(content, length);
    }
  }

  /** Copies a file to a stream, which stays open. */
  public static void copy(Path file, OutputStream to) throws IOException {
    try (InputStream in = open(file)) {
      ByteStreams.copy(in, to);
    }
  }

  /** Returns the start of a file, up to {@link #MAX_BYTES}. */
  public static byte[] bytes(Path file) {
    return start(file, MAX_BYTES);
  }

  /** Returns all of a file, or nothing if it is missing. It throws if the file is too large. */
  public static byte[] whole(Path file) {
    try {
      return Files.isRegularFile(file) ? readAll(file) : new byte[0];
    } catch (NoSuchFileException | AccessDeniedException e) {
      return new byte[0];
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] start(Path file, int length) {
    if (!Files.isRegularFile(file)) {
      return new byte[0];
    }
    try (InputStream in = open(file)) {
      return in.readNBytes(length);
    } catch (IOException e) {
      return new byte[0];
    }
  }

  /** Returns the first bytes, each as one character, so that any encoding passes unchanged. */
  public static String head(Path file, int length) {
    return new String(start(file, length), ISO_8859_1);
  }

  /** Returns up to {@link #MAX_BYTES} of a file, each byte as one character. */
  public static String raw(Path file) {
    return head(file, MAX_BYTES);
  }

  public static List<String> lines(Path file) {
    return new String(bytes(file), UTF_8).lines().toList();
  }

  /** Returns the folder's entries, sorted by name. */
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
   * Whether the file is a PDF that was written to its end. Padding may follow the last {@code
   * %%EOF}. A linearized PDF also has that mark after its first page, which does not count.
   */
  public static boolean isWholePdf(Path file) {
    try (InputStream pdf = open(file)) {
      pdf.skipNBytes(Math.max(0, size(file) - TAIL_BYTES));
      byte[] bytes = pdf.readNBytes(TAIL_BYTES);
      String tail = new String(bytes, ISO_8859_1);
      int end = tail.lastIndexOf("%%EOF");
      return end >= 0
          && tail.indexOf(" obj", end) < 0
          && !(tail.substring(Math.max(0, end - 24), end).matches("(?s).*startxref\\s+0\\s+")
              && head(file, 1024).contains("/Linearized"));
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Whether the file is read-only. A file without write permissions counts as read-only even for
   * the superuser, who could write to it.
   */
  public static boolean isReadOnly(Path file) {
    try {
      return !Files.isWritable(file)
          || Files.getPosixFilePermissions(file).stream()
              .noneMatch(permission -> permission.name().endsWith("_WRITE"));
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}

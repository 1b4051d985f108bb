package dev.previewnvim.preview.source;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.common.io.ByteSink;
import com.google.common.io.MoreFiles;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.HostId;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A private temporary folder, deleted on {@link #close}. Links inside it are deleted without being
 * followed.
 */
public final class Scratch implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Scratch.class);

  private final Path folder;

  private Scratch(Path folder) {
    this.folder = folder;
  }

  /**
   * Creates a scratch folder in the project's cache, or in the system's temporary folder if the
   * cache cannot be written.
   */
  public static Scratch in(Project project) throws IOException {
    return in(project.cache());
  }

  /**
   * Creates a scratch folder in {@code cache}, or in the system's temporary folder if the cache
   * cannot be written.
   */
  public static Scratch in(Path cache) throws IOException {
    try {
      Path home = Files.createDirectories(cache.resolve("scratch"));
      removeOrphans(home);
      // In the user's own cache the name need not be secret, and the secure random numbers of
      // createTempDirectory are slow to start.
      String name = Long.toUnsignedString(ThreadLocalRandom.current().nextLong());
      Path folder = home.resolve(HostId.CURRENT.prefix() + name);
      Platform.createPrivateFolder(folder);
      return new Scratch(folder.toRealPath());
    } catch (IOException e) {
      LOG.debug("no scratch folder in the cache", e);
      return temporary();
    }
  }

  /** Creates a scratch folder in the system's temporary folder. */
  public static Scratch temporary() throws IOException {
    String prefix = "preview-" + HostId.CURRENT.prefix();
    return new Scratch(Files.createTempDirectory(prefix).toRealPath());
  }

  /** Whether {@code path} was left by a host that is gone. See {@link HostId#isAbandoned}. */
  public static boolean isOrphan(Path path) {
    return HostId.isAbandoned(path);
  }

  /** Returns the scratch folders in {@code cache} that were left by hosts that are gone. */
  public static List<Path> orphansIn(Path cache) {
    return Disk.list(cache.resolve("scratch")).stream().filter(Scratch::isOrphan).toList();
  }

  /** Deletes the entries of {@code folder} that were left by hosts that are gone. */
  public static void removeOrphans(Path folder) {
    Disk.list(folder).stream().filter(Scratch::isOrphan).forEach(Scratch::delete);
  }

  public Path folder() {
    return folder;
  }

  /** Writes a file at a path relative to the scratch folder, and returns its full path. */
  @CanIgnoreReturnValue
  public Path write(String name, byte[] content) throws IOException {
    return Files.write(requireInside(folder.resolve(name)), content);
  }

  /**
   * Writes one byte to a named pipe in the scratch folder. The pipe is opened for reading too, so
   * that the call does not block if the pipe's reader has ended.
   */
  public void writeToPipe(String name, byte value) throws IOException {
    try (FileChannel pipe = FileChannel.open(folder.resolve(name), READ, WRITE)) {
      pipe.write(ByteBuffer.wrap(new byte[] {value}));
    }
  }

  /** Copies a file into the scratch folder under this name, and returns the copy. */
  public Path copy(Path file, String name) throws IOException {

    try (OutputStream out = sink(name).openStream()) {
      Disk.copy(file, out);
    }
    return folder.resolve(name);
  }

  /** Returns a sink that streams bytes to a file, at a path relative to the scratch folder. */
  public ByteSink sink(String name) throws IOException {
    return MoreFiles.asByteSink(requireInside(folder.resolve(name)));
  }

  /**
   * Returns {@code file}, after checking that neither {@code ..} nor a link leads out of the
   * scratch folder.
   */
  public Path requireInside(Path file) throws IOException {
    if (!FilePaths.real(file).startsWith(folder)) {
      throw new IOException(file + " is outside the scratch folder");
    }
    return file;
  }

  /**
   * Returns the place in the scratch folder that mirrors an absolute path. The whole path is
   * repeated, so that relative names with {@code ..} lead to the corresponding mirrors.
   */
  public Path inside(Path path) {
    return folder.resolve(Objects.requireNonNull(path.getRoot()).relativize(path));
  }

  /**
   * Returns the original of a path made by {@link #inside}, on the same drive as {@code neighbour}.
   */
  public Path outside(Path path, Path neighbour) {
    return Objects.requireNonNull(neighbour.getRoot()).resolve(folder.relativize(path));
  }

  /** Returns the regular files in the scratch folder, at any depth. */
  public List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)).toList();
    }
  }

  @Override
  public void close() {
    delete(folder);
  }

  private static void delete(Path folder) {
    try {
      DiskWrites.delete(folder);
    } catch (IOException e) {
      LOG.debug("could not remove {}", folder, e);
    }
  }
}

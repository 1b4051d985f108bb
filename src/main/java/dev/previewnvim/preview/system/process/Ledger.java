package dev.previewnvim.preview.system.process;

import com.google.common.base.Splitter;
import com.google.common.primitives.Longs;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lists each host's running compilers on disk, so that the next host can end those of one that was
 * killed. Only Windows needs it, since elsewhere they end with the host's process group.
 */
record Ledger(Platform platform, Path folder) {
  static final Ledger CURRENT =
      new Ledger(
          Platform.CURRENT, Path.of(System.getProperty("java.io.tmpdir"), "preview-nvim-programs"));

  private static final Logger LOG = LoggerFactory.getLogger(Ledger.class);

  /** Enters a compiler, and gives what takes it out again. */
  Runnable enter(long host, ProcessHandle compiler) {
    if (platform != Platform.WINDOWS) {
      return () -> {};
    }
    Path entry = entry(host, compiler);
    try {
      Disk.write(entry, new byte[0]);
    } catch (IOException e) {
      LOG.debug("could not write {}", entry, e);
    }
    return () -> remove(entry);
  }

  /** Takes out all of that host's entries, and gives those of its compilers that still run. */
  List<ProcessHandle> takeLeftoversOf(long host) {
    List<ProcessHandle> found = new ArrayList<>();
    for (Path entry : platform == Platform.WINDOWS ? Disk.list(folder) : List.<Path>of()) {
      List<String> words = Splitter.on('-').splitToList(FilePaths.name(entry));
      if (words.size() == 3 && words.get(0).equals(Long.toString(host))) {
        Optional.ofNullable(Longs.tryParse(words.get(1)))
            .flatMap(ProcessHandle::of)
            .filter(process -> entry(host, process).equals(entry))
            .ifPresent(found::add);
        remove(entry);
      }
    }
    return found;
  }

  /** The start time is in the name, since Windows soon gives an id to another process. */
  private Path entry(long host, ProcessHandle compiler) {
    long started = compiler.info().startInstant().orElse(Instant.EPOCH).toEpochMilli();
    return folder.resolve(host + "-" + compiler.pid() + "-" + started);
  }

  private static void remove(Path entry) {
    try {
      Files.deleteIfExists(entry);
    } catch (IOException e) {
      LOG.debug("could not remove {}", entry, e);
    }
  }
}

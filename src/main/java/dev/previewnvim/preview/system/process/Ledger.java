package dev.previewnvim.preview.system.process;

import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Lists each host's running compilers on disk, so that a later host can end the compilers of a host
 * that was killed. A host has one folder, which holds an empty file for each compiler. Both are
 * named by {@link HostId#prefix}, so a process that merely has the same id is never mistaken for
 * either.
 */
record Ledger(Path folder) {
  /**
   * The user's list of running compilers. It is in the state folder rather than the shared
   * temporary folder, where another user could add entries and so make a host end any process.
   */
  static final Ledger CURRENT =
      new Ledger(Platform.CURRENT.stateFolder(System.getenv()).resolve("preview.nvim/programs"));

  private static final Logger LOG = LoggerFactory.getLogger(Ledger.class);

  /**
   * Makes the host's folder, before the host starts a compiler. If the host is killed before it has
   * recorded that compiler, the folder still leads a later host to search for the compiler's mark.
   */
  void announce(HostId host) {
    try {
      Files.createDirectories(folderOf(host));
    } catch (IOException e) {
      LOG.debug("could not make {}", folderOf(host), e);
    }
  }

  /** Records a running compiler, and returns the action that removes the record. */
  Runnable enter(HostId host, ProcessHandle compiler) {
    Path entry = folderOf(host).resolve(HostId.of(compiler).prefix());
    try {
      DiskWrites.write(entry, new byte[0]);
    } catch (IOException e) {
      LOG.debug("could not write {}", entry, e);
    }
    return () -> remove(entry);
  }

  /** Ends the compilers of every host that is certainly gone, and drops old records. Blocks. */
  void endAbandoned() {
    for (Path records : Disk.list(folder)) {
      if (HostId.isAbandoned(records)) {
        HostId.ownerOf(records).filter(HostId::isGone).ifPresent(this::endCompilersOf);
        remove(records);
      }
    }
  }

  /** Ends the host's compilers and all that they started, and removes its records. Blocks. */
  void endCompilersOf(HostId host) {
    List<ProcessHandle> compilers =
        Disk.list(folderOf(host)).stream()
            .flatMap(entry -> HostId.ownerOf(entry).flatMap(HostId::process).stream())
            .toList();
    ProcessTrees.end(compilers, host.prefix());
    remove(folderOf(host));
  }

  private Path folderOf(HostId host) {
    return folder.resolve(host.prefix());
  }

  private static void remove(Path path) {
    try {
      if (Files.exists(path)) {
        DiskWrites.delete(path);
      }
    } catch (IOException e) {
      LOG.debug("could not remove {}", path, e);
    }
  }
}

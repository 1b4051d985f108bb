package dev.previewnvim.preview.document;

import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The main files on which the user has let a compiler run in this host. A document may run
 * programs, so nothing is compiled without a command unless its main file is listed. Thread-safe.
 */
@Singleton
public final class PreviewedFiles {
  private final Set<Path> realMains = ConcurrentHashMap.newKeySet();

  public void add(Path realMain) {
    realMains.add(realMain);
  }

  public boolean contains(Path realMain) {
    return realMains.contains(realMain);
  }

  public boolean isEmpty() {
    return realMains.isEmpty();
  }
}

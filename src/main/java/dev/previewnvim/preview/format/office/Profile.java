package dev.previewnvim.preview.format.office;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A LibreOffice profile folder, locked for exclusive use. A second LibreOffice on the same profile
 * would hand its work to the first. Creating a profile takes seconds, so profiles are reused.
 */
record Profile(Path folder, FileChannel lock) implements AutoCloseable {
  /**
   * The profiles that this process is using. Their lock files must not be opened again, since
   * closing any channel of a file releases the process's lock on that file.
   */
  private static final Set<Path> TAKEN = ConcurrentHashMap.newKeySet();

  static Profile take(Path home) throws IOException {
    Files.createDirectories(home);
    for (int number = 1; ; number++) {
      Path folder = home.resolve("profile-" + number);
      if (TAKEN.add(folder)) {
        Profile profile = null;
        boolean locked = false;
        try {
          Path file = home.resolve("profile-" + number + ".lock");
          profile =
              new Profile(
                  folder,
                  FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
          locked = profile.lock.tryLock() != null;
          if (locked) {
            return profile;
          }
        } finally {
          if (profile == null) {
            TAKEN.remove(folder);
          } else if (!locked) {
            profile.close();
          }
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    try {
      lock.close();
    } finally {
      TAKEN.remove(folder);
    }
  }
}

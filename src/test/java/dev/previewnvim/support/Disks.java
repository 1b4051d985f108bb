package dev.previewnvim.support;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.previewnvim.preview.system.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Disks in memory, which name their files as each system does. */
public final class Disks {
  private Disks() {}

  /** An empty folder with a space and an accent in its name, on a new disk. */
  public static Path folder(Platform platform) throws IOException {
    Configuration configuration =
        switch (platform) {
          case LINUX -> Configuration.unix();
          case MACOS -> Configuration.osX();
          case WINDOWS -> Configuration.windows();
        };
    return Files.createDirectory(
        Jimfs.newFileSystem(configuration).getPath("Ma thèse").toAbsolutePath());
  }
}

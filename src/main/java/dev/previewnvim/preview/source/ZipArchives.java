package dev.previewnvim.preview.source;

import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.OpenDatabases;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Opens ZIP archives with Commons Compress. The JDK's reader allocates room for as many entries as
 * an archive claims to have, so a damaged file could exhaust the heap.
 */
public final class ZipArchives {
  private ZipArchives() {}

  public static ZipFile open(Path file) throws IOException {
    // The archive closes the channel by itself, which must not happen to a database.
    var unused = Disk.forLibrary(file);
    OpenDatabases.OpenFile opened = Disk.openChannel(file);
    try {
      return ZipFile.builder().setSeekableByteChannel(opened.channel()).get();
    } catch (IOException | RuntimeException e) {
      // The library leaves a damaged archive open, and Windows could then not delete the file.
      opened.close();
      throw e;
    }
  }
}

package dev.previewnvim.preview.format.office;

import com.google.common.collect.Maps;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.DiskWrites;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** The cache of converted PDFs. Each PDF's folder is named after the hash of its source file. */
record ConvertedFiles(Path folder) {
  static final int MAX_FILES = 40;

  /**
   * Returns the cache path for a PDF. The file is called {@code name}, because a browser shows the
   * file's name and uses it when the user saves a copy.
   */
  Path placeFor(String digest, String name) {
    return folder.resolve(digest).resolve(name + ".pdf");
  }

  /** Returns whether the cache has the complete PDF, and if so marks the PDF as recently used. */
  boolean use(Path pdf) throws IOException {
    if (!Disk.isWholePdf(pdf)) {
      return false;
    }
    Files.setLastModifiedTime(FilePaths.folder(pdf), FileTime.from(Instant.now()));
    return true;
  }

  /**
   * Moves the file {@code made} to the cache path {@code pdf}, and evicts the least recently used
   * entries.
   */
  void keep(Path pdf, Path made) throws IOException {
    DiskWrites.replace(pdf, made);
    Map<Path, Instant> used = Maps.toMap(Disk.list(folder), Fingerprint::written);
    List<Path> old =
        used.entrySet().stream()
            .sorted(Map.Entry.<Path, Instant>comparingByValue().reversed())
            .skip(MAX_FILES)
            .map(Map.Entry::getKey)
            .toList();
    for (Path each : old) {
      try {
        DiskWrites.delete(each);
      } catch (IOException e) {
        LoggerFactory.getLogger(ConvertedFiles.class).debug("another host has {}", each, e);
      }
    }
  }
}

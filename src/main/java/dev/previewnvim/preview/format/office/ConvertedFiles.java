package dev.previewnvim.preview.format.office;

import com.google.common.collect.Maps;
import dev.previewnvim.preview.system.Disk;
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

/** The PDFs in the cache, each in a folder that is named by its source's content. */
record ConvertedFiles(Path folder) {
  static final int MAX_FILES = 40;

  /** The name is what a browser shows, and saves a copy under. */
  Path placeFor(String digest, String name) {
    return folder.resolve(digest).resolve(name + ".pdf");
  }

  /** Says whether the PDF is there, and notes that it was wanted. */
  boolean use(Path pdf) throws IOException {
    if (!Disk.isWholePdf(pdf)) {
      return false;
    }
    Files.setLastModifiedTime(FilePaths.folder(pdf), FileTime.from(Instant.now()));
    return true;
  }

  /** Moves a PDF to its place, and removes those that were wanted longest ago. */
  void keep(Path pdf, Path made) throws IOException {
    Disk.replace(pdf, made);
    Map<Path, Instant> used = Maps.toMap(Disk.list(folder), Fingerprint::written);
    List<Path> old =
        used.entrySet().stream()
            .sorted(Map.Entry.<Path, Instant>comparingByValue().reversed())
            .skip(MAX_FILES)
            .map(Map.Entry::getKey)
            .toList();
    for (Path each : old) {
      try {
        Disk.delete(each);
      } catch (IOException e) {
        LoggerFactory.getLogger(ConvertedFiles.class).debug("another host has {}", each, e);
      }
    }
  }
}

package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.ResultFiles;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Deletes a compiler's files, and never a source, whatever a tool says. */
final class Cleaner {
  private Cleaner() {}

  /** Says what it did. */
  static String remove(Collection<Path> artifacts, Set<Path> sources, Job job) throws IOException {
    List<Path> kept =
        Stream.concat(sources.stream(), Stream.of(job.main(), job.file()))
            .map(FilePaths::real)
            .toList();
    int removed = 0;
    for (Path artifact : artifacts) {
      Path real = FilePaths.real(artifact);
      if (Files.exists(artifact, LinkOption.NOFOLLOW_LINKS)
          && kept.stream().noneMatch(source -> source.startsWith(real))
          && !ResultFiles.isHandWritten(artifact)) {
        Disk.delete(artifact);
        removed++;
      }
    }
    return removed == 0
        ? "nothing to clean"
        : "removed " + removed + (removed == 1 ? " file" : " files");
  }
}

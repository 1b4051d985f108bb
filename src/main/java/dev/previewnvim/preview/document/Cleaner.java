package dev.previewnvim.preview.document;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.previewnvim.preview.provider.Results;
import dev.previewnvim.preview.text.FilePaths;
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
  static String remove(Collection<Path> artifacts, Set<Path> sources, Task task)
      throws IOException {
    List<Path> kept =
        Stream.concat(sources.stream(), Stream.of(task.main(), task.file()))
            .map(FilePaths::real)
            .toList();
    int removed = 0;
    for (Path artifact : artifacts) {
      Path real = FilePaths.real(artifact);
      if (Files.exists(artifact, LinkOption.NOFOLLOW_LINKS)
          && kept.stream().noneMatch(source -> source.startsWith(real))
          && !Results.isHandWritten(artifact)) {
        MoreFiles.deleteRecursively(artifact, RecursiveDeleteOption.ALLOW_INSECURE);
        removed++;
      }
    }
    return removed == 0
        ? "nothing to clean"
        : "removed " + removed + (removed == 1 ? " file" : " files");
  }
}

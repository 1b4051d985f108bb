package dev.previewnvim.preview.format;

import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * What a format knows about where a document's files are. The answers need no earlier build, so a
 * converter that was never opened can give them.
 */
public interface FileLocations {
  /**
   * Returns the main files that {@code file} may be a part of: the file itself if it stands alone,
   * or several if the user has to choose. The search runs no program and writes nothing.
   */
  default List<Path> mainsOf(Path file, Project project) {
    return List.of(file);
  }

  /** Returns the working folder and the result file that apply unless the user sets others. */
  Layout layout(Path main, Project project);

  /**
   * Returns the files and folders that builds of this document made, which {@code :Preview clean}
   * may delete. They need not exist.
   */
  Set<Path> artifacts(Job job, Runner runner) throws IOException;
}

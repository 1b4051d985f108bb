package dev.previewnvim.preview.format.latex.files;

import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;

/** The files that a run read and wrote, as absolute paths. */
public record Recording(Set<Path> read, Set<Path> written) {
  /** Reads the {@code .fls} file that the engine writes when it is given {@code -recorder}. */
  public static Recording of(JobPaths paths) {
    Path beside = paths.outFolder().resolve(paths.jobName() + ".fls");
    Recording files = new Recording(new LinkedHashSet<>(), new LinkedHashSet<>());
    Path list = Files.exists(paths.file("fls")) ? paths.file("fls") : beside;
    for (String line : new LinkedHashSet<>(Disk.lines(list))) {
      boolean input = line.startsWith("INPUT ");
      if (input || line.startsWith("OUTPUT ")) {
        FilePaths.resolve(paths.folder(), line.substring(line.indexOf(' ') + 1))
            .ifPresent((input ? files.read() : files.written())::add);
      }
    }
    return files;
  }

  /** Whether the run read a file of this name, such as a package. */
  public boolean hasRead(String name) {
    return read.stream().anyMatch(file -> file.endsWith(name));
  }
}

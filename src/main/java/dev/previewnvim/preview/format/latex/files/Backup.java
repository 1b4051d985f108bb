package dev.previewnvim.preview.format.latex.files;

import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The auxiliary files of the last build, held while a command overwrites them in the user's folder.
 */
public final class Backup {
  /**
   * Matches the temporary name of an engine's {@code .fls} file, which contains the process id. The
   * engine uses that name until it knows the job's name.
   */
  private static final Pattern UNNAMED_RECORDING =
      Pattern.compile("(?:pdf|xe|lua)?latex(\\d{1,9})\\.fls");

  private final List<Path> present;
  private final JobPaths paths;
  private final AuxFiles aux;

  public Backup(JobPaths paths) {
    this.paths = paths;
    this.present = Disk.list(paths.auxFolder());
    this.aux = AuxFiles.read(paths);
  }

  public AuxFiles aux() {
    return aux;
  }

  /** Undoes a run that was ended midway, whose half-written files would break the next run. */
  public void restore() throws IOException {
    for (Path name : aux.names()) {
      Path file = paths.auxFolder().resolve(name);
      // Two kinds of file are not restored: a source that the document once wrote, since the user
      // may just have saved it, and a very large file, since the backup holds only part of it.
      if (!Artifacts.isSource(paths, file) && aux.content(name).length < Disk.MAX_BYTES) {
        UserFiles.writeWorkingFile(file, aux.content(name));
      }
    }
    UserFiles.deleteWorkingFile(Artifacts.sibling(paths.pdf(), "synctex(busy)"));
    for (Path file : Disk.list(paths.auxFolder())) {
      Matcher unnamed = UNNAMED_RECORDING.matcher(FilePaths.name(file));
      if (unnamed.matches()
          && !present.contains(file)
          && !file.equals(paths.file("fls"))
          && !isRunning(Long.parseLong(unnamed.group(1)))) {
        UserFiles.deleteWorkingFile(file);
      }
    }
    LatexmkDatabase.outdate(paths);
  }

  /** Whether a process still runs. One that has ended but is not yet reaped has no command. */
  private static boolean isRunning(long pid) {
    return ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent();
  }
}

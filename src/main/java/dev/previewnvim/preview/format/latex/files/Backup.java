package dev.previewnvim.preview.format.latex.files;

import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files of the last build, held while a command overwrites them where they stand. */
public final class Backup {
  /** Until it knows the job's name, an engine names its recording after its process. */
  private static final Pattern UNNAMED_RECORDING =
      Pattern.compile("(?:pdf|xe|lua)?latex(\\d{1,9})\\.fls");

  private final List<Path> present;
  private final JobPaths paths;
  private final AuxFiles aux;
  private final byte[] pdf;
  private final byte[] syncTex;

  public Backup(JobPaths paths) {
    this.paths = paths;
    this.present = Disk.list(paths.auxFolder());
    this.aux = AuxFiles.read(paths);
    boolean worthKeeping =
        Disk.isWholePdf(paths.pdf()) && paths.pdf().toFile().length() < Disk.MAX_BYTES;
    this.pdf = worthKeeping ? Disk.bytes(paths.pdf()) : new byte[0];
    this.syncTex = Disk.bytes(JobPaths.syncTexOf(paths.pdf()));
  }

  public AuxFiles aux() {
    return aux;
  }

  /** After a fatal error TeX deletes the PDF. When it is ended, it leaves half of one. */
  public void restoreResult() throws IOException {
    if (pdf.length > 0 && !Disk.isWholePdf(paths.pdf())) {
      if (syncTex.length > 0) {
        Disk.replace(JobPaths.syncTexOf(paths.pdf()), syncTex);
      }
      Disk.replace(paths.pdf(), pdf);
    }
  }

  /** Undoes a run that was ended midway, whose half-written files would break the next. */
  public void restoreAll() throws IOException {
    restoreResult();
    aux.restore(paths);
    Files.deleteIfExists(Artifacts.sibling(paths.pdf(), "synctex(busy)"));
    for (Path file : Disk.list(paths.auxFolder())) {
      Matcher unnamed = UNNAMED_RECORDING.matcher(FilePaths.name(file));
      if (unnamed.matches()
          && !present.contains(file)
          && !file.equals(paths.file("fls"))
          && !isRunning(Long.parseLong(unnamed.group(1)))) {
        Files.deleteIfExists(file);
      }
    }
    LatexmkDatabase.outdate(paths);
  }

  /** A process that has ended but is not yet reaped has no command. */
  private static boolean isRunning(long pid) {
    return ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent();
  }
}

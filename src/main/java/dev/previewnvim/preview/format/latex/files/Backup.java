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
  private final JobPaths site;
  private final AuxFiles aux;
  private final byte[] pdf;
  private final byte[] syncTex;

  public Backup(JobPaths site) {
    this.site = site;
    this.present = Disk.list(site.auxFolder());
    this.aux = AuxFiles.read(site);
    boolean worthKeeping =
        Disk.isWholePdf(site.pdf()) && site.pdf().toFile().length() < Disk.MAX_BYTES;
    this.pdf = worthKeeping ? Disk.bytes(site.pdf()) : new byte[0];
    this.syncTex = Disk.bytes(JobPaths.syncTexOf(site.pdf()));
  }

  public AuxFiles aux() {
    return aux;
  }

  /** After a fatal error TeX deletes the PDF; when it is ended, it leaves half of one. */
  public void restoreResult() throws IOException {
    if (pdf.length > 0 && !Disk.isWholePdf(site.pdf())) {
      if (syncTex.length > 0) {
        Disk.replace(JobPaths.syncTexOf(site.pdf()), syncTex);
      }
      Disk.replace(site.pdf(), pdf);
    }
  }

  /** Undoes a run that was ended midway, whose half-written files would break the next. */
  public void restoreAll() throws IOException {
    restoreResult();
    aux.restore(site);
    Files.deleteIfExists(Artifacts.sibling(site.pdf(), "synctex(busy)"));
    for (Path file : Disk.list(site.auxFolder())) {
      Matcher unnamed = UNNAMED_RECORDING.matcher(FilePaths.name(file));
      if (unnamed.matches()
          && !present.contains(file)
          && !file.equals(site.file("fls"))
          && !isRunning(Long.parseLong(unnamed.group(1)))) {
        Files.deleteIfExists(file);
      }
    }
    LatexmkDatabase.outdate(site);
  }

  /** A process that has ended but is not yet reaped has no command. */
  private static boolean isRunning(long pid) {
    return ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent();
  }
}

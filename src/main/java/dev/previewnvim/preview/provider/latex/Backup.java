package dev.previewnvim.preview.provider.latex;

import dev.previewnvim.preview.provider.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;

/** The files of the last build, held while a command overwrites them where they stand. */
final class Backup {
  private final Site site;
  private final AuxFiles aux;
  private final byte[] pdf;
  private final byte[] syncTex;

  Backup(Site site) {
    this.site = site;
    this.aux = AuxFiles.read(site);
    boolean worthKeeping =
        Disk.isWholePdf(site.pdf()) && site.pdf().toFile().length() < Disk.MAX_BYTES;
    this.pdf = worthKeeping ? Disk.bytes(site.pdf()) : new byte[0];
    this.syncTex = Disk.bytes(Site.syncTexOf(site.pdf()));
  }

  AuxFiles aux() {
    return aux;
  }

  /** After a fatal error TeX deletes the PDF; when it is ended, it leaves half of one. */
  void restoreResult() throws IOException {
    if (pdf.length > 0 && !Disk.isWholePdf(site.pdf())) {
      if (syncTex.length > 0) {
        Results.write(Site.syncTexOf(site.pdf()), syncTex);
      }
      Results.write(site.pdf(), pdf);
    }
  }

  /** Undoes a run that was ended midway, whose half-written files would break the next. */
  void restoreAll() throws IOException {
    restoreResult();
    aux.writeTo(site.auxFolder(), Set.of());
    Files.deleteIfExists(Artifacts.sibling(site.pdf(), "synctex(busy)"));
    LatexmkDatabase.outdate(site);
  }
}

package dev.previewnvim.preview.provider.latex;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.provider.Project;
import dev.previewnvim.preview.provider.Results;
import dev.previewnvim.preview.provider.common.Scratch;
import dev.previewnvim.preview.text.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A private place for one run of TeX. It reads a copy of the main file, under a name that every
 * tool can take, and writes nothing of the user's until the result is {@linkplain #deliver
 * delivered}.
 */
final class Workshop implements AutoCloseable {
  private static final String PLAIN_NAME = "preview-document";
  private static final String OUT = "preview-out";

  private final Scratch scratch;
  private final Site home;
  private final Site site;
  private final Path apart;
  private final @Nullable Mirror mirror;

  private Workshop(Scratch scratch, Build build, boolean mirrored) {
    this.scratch = scratch;
    this.home = build.home();
    this.mirror = mirrored ? new Mirror(scratch) : null;
    Path folder = mirrored ? scratch.inside(home.folder()) : home.folder();
    String name =
        Site.isPlainSource(home.source()) ? FilePaths.name(home.source()) : PLAIN_NAME + ".tex";
    Path inPlace = scratch.inside(home.source().resolveSibling(name));
    Path source =
        mirrored && Site.isSafePath(Disk.argument(folder, inPlace))
            ? inPlace
            : (mirrored ? folder : scratch.folder()).resolve(name);
    // A helper that runs in the user's auxiliary folder may reach the sources through "..".
    boolean nested = mirrored && home.folder().equals(home.auxFolder().getParent());
    this.apart = (nested ? folder : scratch.folder()).resolve(OUT);
    // Programs that the document starts look for TeX's files in the folder that they run in.
    Path out = mirrored && build.plan().shellEscape() ? folder : apart;
    String stem = FilePaths.stem(home.source());
    String jobName =
        Stream.of(home.jobName(), stem).filter(Site::isPlain).findFirst().orElse(PLAIN_NAME);
    this.site = new Site(source, folder, out, out, jobName, !out.equals(folder));
  }

  /** Without a mirror, TeX runs in the user's folder and sees no overlaid text but the main's. */
  static Workshop open(Build build, boolean mirrored) throws IOException {
    Project project = build.job().project();
    if (!Site.isSafePath(Disk.slashed(FilePaths.real(project.cache())))
        && Files.isRegularFile(build.job().main())) {
      // TeX cannot be given this cache's name. One that is a file sends us to the system's folder.
      project = new Project(project.root(), project.env(), project.sources(), build.job().main());
    }
    return new Workshop(Scratch.in(project), build, mirrored);
  }

  Site site() {
    return site;
  }

  boolean isMirrored() {
    return mirror != null;
  }

  /** Where a program runs that would otherwise run in this folder of the user's. */
  Path inside(Path folder) {
    return mirror == null ? folder : scratch.inside(folder);
  }

  /** The user's file that this one stands for. */
  Path outside(Path file) {
    if (file.equals(site.source())) {
      return home.source();
    }
    if (site.apart() && file.startsWith(site.auxFolder())) {
      return home.auxFolder().resolve(site.auxFolder().relativize(file)).normalize();
    }
    return file.startsWith(scratch.folder()) ? scratch.outside(file, home.folder()) : file;
  }

  /** Lays out all but the main file as that build is to read it. */
  void furnish(Build build) throws IOException {
    if (mirror != null) {
      // A link to a file that the job makes would be written through, or read in place of the new.
      Set<Path> hidden = new HashSet<>(Artifacts.generated(home, Recording.of(home)));
      Stream.of("log", "aux", "pdf")
          .forEach(type -> hidden.add(home.folder().resolve(site.jobName() + "." + type)));
      hidden.add(scratch.outside(site.source(), home.folder()));
      List<String> indexes =
          site.apart() && home.auxFolder().equals(home.folder())
              ? Indexes.sortedByDocument(build.outline(), site.jobName())
              : List.of();
      indexes.forEach(name -> hidden.add(home.folder().resolve(name)));
      mirror.update(build, hidden);
      for (String name : indexes) {
        mirror.divert(home.folder().resolve(name), site.auxFolder().resolve(name));
      }
    }
    build.makeFolders(site);
  }

  void writeSource(byte[] content) throws IOException {
    Files.deleteIfExists(site.source());
    Files.write(site.source(), content, StandardOpenOption.CREATE_NEW);
  }

  /** What a tool printed, with the user's own names in it. */
  String restore(String text) {
    return restore(text, name -> name);
  }

  private String restore(String text, UnaryOperator<String> spell) {
    String source = Disk.argument(home.folder(), home.source());
    return text.replace(spell.apply(Disk.slashed(site.source())), spell.apply("./" + source))
        .replace(PLAIN_NAME + ".tex", spell.apply(FilePaths.name(home.source())))
        .replace(spell.apply(Disk.slashed(apart)), spell.apply(Disk.slashed(home.auxFolder())))
        .replace(OUT, spell.apply(Disk.argument(home.folder(), home.auxFolder())))
        .replace(
            spell.apply(Disk.slashed(scratch.folder()) + "/"),
            Disk.slashed(Objects.requireNonNull(home.folder().getRoot())));
  }

  /** Puts the result in the user's hands, each file whole. A failure leaves the last good PDF. */
  void deliver(Build build, boolean succeeded) throws IOException {
    Path result = build.plan().result();
    boolean logs = build.isSaved() && !home.file("log").equals(home.source());
    if (logs || succeeded) {
      LatexmkDatabase.outdate(home);
    }
    if (logs && Files.exists(site.file("log"))) {
      String log = new String(Disk.bytes(site.file("log")), ISO_8859_1);
      String restored = restore(log, name -> new String(name.getBytes(UTF_8), ISO_8859_1));
      Results.write(home.file("log"), restored.getBytes(ISO_8859_1));
    }
    if (succeeded) {
      SyncTexFile.move(site, result, this::outside);
      Disk.replace(result, site.pdf());
    }
  }

  @Override
  public void close() {
    scratch.close();
  }
}

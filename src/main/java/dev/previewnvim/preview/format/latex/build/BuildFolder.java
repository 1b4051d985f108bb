package dev.previewnvim.preview.format.latex.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.previewnvim.preview.format.compiler.OverlayRun;
import dev.previewnvim.preview.format.latex.files.Artifacts;
import dev.previewnvim.preview.format.latex.files.Indexes;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.LatexmkDatabase;
import dev.previewnvim.preview.format.latex.files.Recording;
import dev.previewnvim.preview.format.latex.files.SyncTexFile;
import dev.previewnvim.preview.source.LineShift;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A private place for one run of TeX. It reads a copy of the main file, under a name that every
 * tool can take, and writes nothing of the user's until the result is {@linkplain #deliver
 * delivered}.
 */
public final class BuildFolder implements AutoCloseable {
  private static final String PLAIN_NAME = "preview-document";
  private static final String OUT = "preview-out";

  private final Scratch scratch;
  private final JobPaths home;
  private final JobPaths paths;
  private final Path apart;
  private final OverlayRun overlay;
  private final Set<Path> held = new HashSet<>();

  private BuildFolder(Scratch scratch, TexBuild build, boolean overlaid) {
    this.scratch = scratch;
    this.home = build.home();
    this.overlay = new OverlayRun(build.job(), overlaid ? scratch : null);
    Path folder = overlay.of(home.folder());
    String name =
        JobPaths.isPlainSource(home.source()) ? FilePaths.name(home.source()) : PLAIN_NAME + ".tex";
    Path inPlace = scratch.inside(home.source().resolveSibling(name));
    Path source =
        overlaid && JobPaths.isSafePath(FilePaths.argument(folder, inPlace))
            ? inPlace
            : (overlaid ? folder : scratch.folder()).resolve(name);
    // A helper that runs in the user's auxiliary folder may reach the sources through "..".
    boolean nested = overlaid && home.folder().equals(home.auxFolder().getParent());
    this.apart = (nested ? folder : scratch.folder()).resolve(OUT);
    // Programs that the document starts look for TeX's files in the folder that they run in.
    Path out = overlaid && build.plan().shellEscape() ? folder : apart;
    String stem = FilePaths.stem(home.source());
    String jobName =
        Stream.of(home.jobName(), stem).filter(JobPaths::isPlain).findFirst().orElse(PLAIN_NAME);
    this.paths = new JobPaths(source, folder, out, out, jobName, !out.equals(folder));
  }

  /** Without an overlay, TeX runs in the user's folder and sees no overlaid text but the main's. */
  public static BuildFolder open(TexBuild build, boolean overlaid) throws IOException {
    Project project = build.job().project();
    // TeX cannot be given every name that a cache may have.
    String cache = FilePaths.slashed(FilePaths.real(project.cache()));
    // Nor do the helpers that latexmk starts write below a name that begins with a dot.
    TexEngine engine = build.plan().engine();
    boolean usable =
        JobPaths.isSafePath(cache)
            && ((engine != null && engine.plainHelpers()) || !cache.contains("/."));
    return new BuildFolder(usable ? Scratch.in(project) : Scratch.temporary(), build, overlaid);
  }

  public JobPaths paths() {
    return paths;
  }

  public boolean hasOverlay() {
    return overlay.isActive();
  }

  /** Where a program runs that would otherwise run in this folder of the user's. */
  public Path inside(Path folder) {
    return overlay.of(folder);
  }

  /** The user's file that this one stands for. */
  public Path outside(Path file) {
    if (file.equals(paths.source())) {
      return home.source();
    }
    if (paths.apart() && file.startsWith(paths.auxFolder())) {
      return home.auxFolder().resolve(paths.auxFolder().relativize(file)).normalize();
    }
    return file.startsWith(scratch.folder()) ? scratch.outside(file, home.folder()) : file;
  }

  /** Keeps a source out of the overlay, as the main file is, so that the caller can write it. */
  public void hold(Path source) {
    if (!source.equals(home.source())) {
      held.add(source);
    }
  }

  /** Where TeX finds the main file, or one that is held. */
  public Path placeOf(Path source) {
    return source.equals(home.source()) ? paths.source() : scratch.inside(source);
  }

  /** Lays out all but the main file and those held as that build is to read it. */
  public void populate(TexBuild build) throws IOException {
    if (overlay.isActive()) {
      // A link to a file that the job makes would be written through, or read in place of the new.
      Set<Path> hidden = new HashSet<>(Artifacts.generated(home, Recording.of(home)));
      Stream.of("log", "aux", "pdf")
          .forEach(type -> hidden.add(home.folder().resolve(paths.jobName() + "." + type)));
      hidden.add(scratch.outside(paths.source(), home.folder()));
      hidden.addAll(held);
      List<String> indexes =
          paths.apart() && home.auxFolder().equals(home.folder())
              ? Indexes.sortedByDocument(build.outline(), paths.jobName())
              : List.of();
      indexes.forEach(name -> hidden.add(home.folder().resolve(name)));
      show(build, hidden);
      for (String name : indexes) {
        overlay.divert(home.folder().resolve(name), paths.auxFolder().resolve(name));
      }
    }
    build.makeFolders(paths);
  }

  private void show(TexBuild build, Set<Path> hidden) throws IOException {
    Set<Path> starts = new HashSet<>(List.of(home.folder()));
    build.outline().code().keySet().forEach(file -> starts.add(FilePaths.folder(file)));
    held.forEach(file -> starts.add(FilePaths.folder(file)));
    // An engine waiting in a chapter leaves half an auxiliary file, which must not be the user's.
    hidden.stream()
        .filter(file -> !paths.apart() && FilePaths.extension(file).equals("aux"))
        .forEach(file -> starts.add(FilePaths.folder(file)));
    // Names that macros build may reach one folder further up than any that is known.
    Set<Path> reached = build.outline().files();
    reached.add(FilePaths.folder(home.folder()));
    build.plan().configuration().stream()
        .filter(file -> file.startsWith(build.job().cwd()))
        .forEach(reached::add);
    overlay.show(build.overlay(), starts, reached, hidden);
  }

  /** Writes the main file, or one that is held, after the folder is populated. */
  public void write(Path source, byte[] content) throws IOException {
    Files.deleteIfExists(placeOf(source));
    Files.write(placeOf(source), content, StandardOpenOption.CREATE_NEW);
  }

  /** What a tool printed, with the user's own names in it. */
  public String restore(String text) {
    return restore(text, name -> name);
  }

  private String restore(String text, UnaryOperator<String> spell) {
    String source = FilePaths.argument(home.folder(), home.source());
    String named =
        text.replace(spell.apply(FilePaths.slashed(paths.source())), spell.apply("./" + source))
            .replace(PLAIN_NAME + ".tex", spell.apply(FilePaths.name(home.source())))
            .replace(
                spell.apply(FilePaths.slashed(apart)),
                spell.apply(FilePaths.slashed(home.auxFolder())))
            .replace(OUT, spell.apply(FilePaths.argument(home.folder(), home.auxFolder())));
    return overlay.restore(named, spell);
  }

  /**
   * Puts the result in the user's hands, each file whole. A failure leaves the last good PDF.
   *
   * @param shifts from the lines that TeX read to the user's, by real path, where those differ
   */
  public void deliver(TexBuild build, boolean succeeded, Map<Path, LineShift> shifts)
      throws IOException {
    Path result = build.plan().result();
    boolean logs = build.isSaved() && !home.file("log").equals(home.source());
    if (logs || succeeded) {
      LatexmkDatabase.outdate(home);
    }
    if (logs && Files.exists(paths.file("log"))) {
      String log = restore(Disk.raw(paths.file("log")), OverlayRun::asBytes);
      Path restored = scratch.write("restored.log", log.getBytes(ISO_8859_1));
      build.job().files().replace(Artifacts.TEX, home.file("log"), restored, List.of());
    }
    if (succeeded) {
      // A viewer reads the SyncTeX file when the PDF changes, so that file comes first.
      SyncTexFile.move(paths, result, this::outside, shifts);
      build.job().files().replace(Artifacts.TEX, result, paths.pdf(), List.of());
    }
  }

  @Override
  public void close() {
    scratch.close();
  }
}

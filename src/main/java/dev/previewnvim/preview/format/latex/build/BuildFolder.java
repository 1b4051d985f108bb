package dev.previewnvim.preview.format.latex.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.previewnvim.preview.format.compiler.OverlayRun;
import dev.previewnvim.preview.format.latex.files.Artifacts;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.Indexes;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.LatexmkDatabase;
import dev.previewnvim.preview.format.latex.files.Recording;
import dev.previewnvim.preview.format.latex.files.SyncTexFile;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.source.LineShift;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A scratch folder for one run of TeX. TeX reads a copy of the main file there, under a name that
 * every tool accepts, and no file of the user's is written until {@link #deliver} is called.
 */
public final class BuildFolder implements AutoCloseable {
  private static final String PLAIN_NAME = "preview-document";
  private static final String OUT = "preview-out";
  private static final FileTime LONG_AGO = FileTime.from(Instant.parse("2000-01-01T00:00:00Z"));

  private final Scratch scratch;
  private final JobPaths userPaths;
  private final JobPaths paths;
  private final Path outFolder;
  private final OverlayRun overlay;
  private final Set<Path> held = new HashSet<>();

  private BuildFolder(Scratch scratch, TexBuild build, boolean overlaid) {
    this.scratch = scratch;
    this.userPaths = build.userPaths();
    this.overlay = new OverlayRun(build.job(), overlaid ? scratch : null);
    Path folder = overlay.of(userPaths.folder());
    String name =
        JobPaths.isPlainSource(userPaths.source())
            ? FilePaths.name(userPaths.source())
            : PLAIN_NAME + ".tex";
    Path inPlace = scratch.inside(userPaths.source().resolveSibling(name));
    Path source =
        overlaid && JobPaths.isSafePath(FilePaths.argument(folder, inPlace))
            ? inPlace
            : (overlaid ? folder : scratch.folder()).resolve(name);
    // If the user's auxiliary folder is directly inside the source folder, the output folder is
    // placed likewise, since a helper program that runs in it may reach the sources through "..".
    boolean nested = overlaid && userPaths.folder().equals(userPaths.auxFolder().getParent());
    this.outFolder = (nested ? folder : scratch.folder()).resolve(OUT);
    // With shell escape, TeX writes to its working folder in the overlay, since the programs that
    // the document starts look for TeX's files in the folder that they run in.
    Path out = overlaid && build.plan().shellEscape() ? folder : outFolder;
    String stem = FilePaths.stem(userPaths.source());
    String jobName =
        Stream.of(userPaths.jobName(), stem)
            .filter(JobPaths::isPlain)
            .findFirst()
            .orElse(PLAIN_NAME);
    this.paths = new JobPaths(source, folder, out, out, jobName, !out.equals(folder));
  }

  /**
   * Makes a build folder. If {@code overlaid}, TeX runs in an overlay: a mirror of the project,
   * made of links, in which any file can be given another text. Otherwise TeX runs in the user's
   * folder, and only the main file is a copy.
   */
  public static BuildFolder open(TexBuild build, boolean overlaid) throws IOException {
    Project project = build.job().project();
    // The cache is used only if its path has no character that TeX cannot take.
    String cache = FilePaths.slashed(FilePaths.real(project.cache()));
    // If latexmk starts the helper programs, the cache's path must also have no name that begins
    // with a dot, since the helpers refuse to write below such a folder.
    TexEngine engine = build.plan().engine();
    boolean usable =
        JobPaths.isSafePath(cache)
            && ((engine != null && engine.plainHelpers()) || !cache.contains("/."));
    return new BuildFolder(usable ? Scratch.in(project) : Scratch.temporary(), build, overlaid);
  }

  public JobPaths paths() {
    return paths;
  }

  public Scratch scratch() {
    return scratch;
  }

  public boolean hasOverlay() {
    return overlay.isActive();
  }

  /**
   * Returns the working folder for a program that would otherwise run in the user's {@code folder}.
   */
  public Path inside(Path folder) {
    return overlay.of(folder);
  }

  /** Returns the user's file that a path in the build folder stands for. */
  public Path outside(Path file) {
    if (file.equals(paths.source())) {
      return userPaths.source();
    }
    if (paths.hasPrivateAuxFolder() && file.startsWith(paths.auxFolder())) {
      return userPaths.auxFolder().resolve(paths.auxFolder().relativize(file)).normalize();
    }
    return file.startsWith(scratch.folder()) ? scratch.outside(file, userPaths.folder()) : file;
  }

  /**
   * Makes {@link #populate} leave out {@code source}, as it does the main file, so that the caller
   * can {@link #write} that source with a text of its own.
   */
  public void hold(Path source) {
    if (!source.equals(userPaths.source())) {
      held.add(source);
    }
  }

  /** Returns the sources, apart from the main file, that were passed to {@link #hold}. */
  public Set<Path> held() {
    return Set.copyOf(held);
  }

  /** Returns where TeX finds the main file, or a source that was passed to {@link #hold}. */
  public Path placeOf(Path source) {
    return source.equals(userPaths.source()) ? paths.source() : scratch.inside(source);
  }

  /**
   * Fills the overlay (the mirror of the project in which TeX runs) with the build's files, apart
   * from the main file and the sources that were passed to {@link #hold}.
   */
  public void populate(TexBuild build) throws IOException {
    if (overlay.isActive()) {
      // The files that the job makes get no links in the overlay. Through a link, TeX would
      // overwrite the user's copy of such a file, or read that copy in place of the new one.
      Recording last = Recording.of(userPaths);
      Set<Path> hidden = new HashSet<>(Artifacts.generated(userPaths, last));
      Stream.of("log", "aux", "pdf")
          .forEach(type -> hidden.add(userPaths.folder().resolve(paths.jobName() + "." + type)));
      hidden.add(scratch.outside(paths.source(), userPaths.folder()));
      hidden.addAll(held);
      List<String> indexes =
          paths.hasPrivateAuxFolder() && userPaths.auxFolder().equals(userPaths.folder())
              ? Indexes.sortedByDocument(build.outline(), paths.jobName())
              : List.of();
      indexes.forEach(name -> hidden.add(userPaths.folder().resolve(name)));
      show(build, last, hidden);
      for (String name : indexes) {
        overlay.divert(userPaths.folder().resolve(name), paths.auxFolder().resolve(name));
      }
    }
    build.makeFolders(paths);
  }

  private void show(TexBuild build, Recording last, Set<Path> hidden) throws IOException {
    Set<Path> starts = new HashSet<>(List.of(userPaths.folder()));
    build.outline().code().keySet().forEach(file -> starts.add(FilePaths.folder(file)));
    held.forEach(file -> starts.add(FilePaths.folder(file)));
    // The folders of .aux files are mirrored too, rather than linked. An engine that waits inside a
    // chapter leaves the chapter's .aux file half written, which must not happen to the user's
    // copy.
    hidden.stream()
        .filter(file -> !paths.hasPrivateAuxFolder() && FilePaths.extension(file).equals("aux"))
        .forEach(file -> starts.add(FilePaths.folder(file)));
    // TeX converts an EPS picture to a PDF beside it, which must not happen in the user's folder.
    for (Path picture : build.outline().targets(Reference.Kind.IMAGE)) {
      if (FilePaths.extension(picture).equals("eps")) {
        starts.add(FilePaths.folder(picture));
        Path converted = picture.resolveSibling(FilePaths.stem(picture) + "-eps-converted-to.pdf");
        if (Fingerprint.written(converted).isBefore(Fingerprint.written(picture))) {
          hidden.add(converted);
        }
      }
    }
    // The overlay also covers the parent of TeX's working folder, since a file name that a macro
    // builds may lead one folder further up than any name that is visible in the sources.
    Set<Path> reached = build.outline().files();
    reached.add(FilePaths.folder(userPaths.folder()));
    last.read().stream()
        .filter(file -> !file.startsWith(userPaths.folder()))
        .filter(file -> !TexInputs.isInstalled(file, userPaths))
        .forEach(reached::add);
    build.plan().configuration().stream()
        .filter(file -> file.startsWith(build.job().cwd()))
        .forEach(reached::add);
    overlay.show(build.overlay(), starts, reached, hidden);
  }

  /**
   * Writes the main file, or a source that was passed to {@link #hold}. Call this after {@link
   * #populate}.
   */
  public void write(Path source, byte[] content) throws IOException {
    Files.deleteIfExists(placeOf(source));
    Files.write(placeOf(source), content, StandardOpenOption.CREATE_NEW);
  }

  /**
   * Adds text to the end of the main file, or of a source that was passed to {@link #hold}, while a
   * waiting engine has that file open.
   */
  public void append(Path source, byte[] content) throws IOException {
    Files.write(placeOf(source), content, StandardOpenOption.APPEND, LinkOption.NOFOLLOW_LINKS);
  }

  /** Gives another name to a file that the run has written. */
  public void rename(Path written, String name) throws IOException {
    Files.move(scratch.requireInside(written), written.resolveSibling(name));
  }

  /** Makes the auxiliary files in this folder older than any source. */
  public void backdateAuxFiles() throws IOException {
    for (Path name : AuxFiles.read(paths).names()) {
      Path file = paths.auxFolder().resolve(name);
      if (FilePaths.real(file).startsWith(scratch.folder())) {
        Files.setLastModifiedTime(file, LONG_AGO);
      }
    }
  }

  /** Returns what a tool printed, with the user's own paths in place of this folder's. */
  public String restore(String text) {
    return restore(text, name -> name);
  }

  private String restore(String text, UnaryOperator<String> spell) {
    String source = FilePaths.argument(userPaths.folder(), userPaths.source());
    String named =
        text.replace(spell.apply(FilePaths.slashed(paths.source())), spell.apply("./" + source))
            .replace(PLAIN_NAME + ".tex", spell.apply(FilePaths.name(userPaths.source())))
            .replace(
                spell.apply(FilePaths.slashed(outFolder)),
                spell.apply(FilePaths.slashed(userPaths.auxFolder())))
            .replace(
                OUT, spell.apply(FilePaths.argument(userPaths.folder(), userPaths.auxFolder())));
    return overlay.restore(named, spell);
  }

  /**
   * Moves the log, the SyncTeX file and the PDF to the user's folder, each in one step. After a
   * failure only the log is moved, so the last good PDF stays.
   *
   * @param shifts for each file that TeX read in an older version, by real path, how its lines have
   *     moved since
   */
  public void deliver(TexBuild build, boolean succeeded, Map<Path, LineShift> shifts)
      throws IOException {
    Path result = build.plan().result();
    boolean logs = build.isSaved() && !userPaths.file("log").equals(userPaths.source());
    if (logs || succeeded) {
      LatexmkDatabase.outdate(userPaths);
    }
    if (logs && Files.exists(paths.file("log"))) {
      String log = restore(Disk.raw(paths.file("log")), OverlayRun::asBytes);
      Path restored = scratch.write("restored.log", log.getBytes(ISO_8859_1));
      build.job().files().replace(Artifacts.TEX, userPaths.file("log"), restored, List.of());
    }
    if (succeeded) {
      // A viewer reads the SyncTeX file when the PDF changes, so the SyncTeX file is moved first.
      SyncTexFile.move(paths, result, this::outside, shifts);
      build.job().files().replace(Artifacts.TEX, result, paths.pdf(), List.of());
    }
  }

  @Override
  public void close() {
    scratch.close();
  }
}

package dev.previewnvim.preview.format.latex.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.hash.Hashing;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.log.EarlyStops;
import dev.previewnvim.preview.format.latex.project.Encodings;
import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One build in progress.
 *
 * @param overlay by real path, the content that TeX must read instead of the file on disk
 */
public record TexBuild(
    Job job, Runner runner, Plan plan, Outline outline, Map<Path, byte[]> overlay) {
  public static TexBuild of(Job job, Runner runner, Plan plan) {
    return of(
        job,
        runner,
        plan,
        new Outline(plan.paths().source(), plan.paths().folder(), job.sources()));
  }

  /**
   * Creates a build that reuses {@code outline}, unless the outline has another main file or folder
   * than {@code plan}.
   */
  public static TexBuild of(Job job, Runner runner, Plan plan, Outline outline) {
    if (!outline.main().equals(plan.paths().source())
        || !outline.folder().equals(plan.paths().folder())) {
      return of(job, runner, plan);
    }
    Map<Path, byte[]> overlay = new HashMap<>(Encodings.of(outline, job.sources()));
    // A latexmkrc is a program, and a half-typed one must not run, so its unsaved text is ignored.
    plan.configuration().forEach(file -> overlay.remove(FilePaths.real(file)));
    return new TexBuild(job, runner, plan, outline, overlay);
  }

  /** Returns the paths that the preset's command uses when it runs in the user's own folder. */
  public JobPaths userPaths() {
    return plan.paths();
  }

  /**
   * Returns the paths within {@code buildFolder}, or those in the user's own folder if it is null.
   */
  public JobPaths pathsIn(@Nullable BuildFolder buildFolder) {
    return buildFolder == null ? userPaths() : buildFolder.paths();
  }

  /** Whether the preset's command can build in the user's own folder, with no build folder. */
  public boolean worksInPlace() {
    // If the user has set `args`, the command need not write the expected PDF, since those
    // arguments decide what it makes.
    boolean placed = userPaths().pdf().equals(plan.result()) || job.settings().args() != null;
    return overlay.isEmpty() && placed && userPaths().hasPlainNames();
  }

  /**
   * Whether the user wants to see a PDF with errors, and a run with these {@code paths} has left
   * out no part of the document, as far as its log and its {@code outcome} tell.
   */
  public boolean mayShowFailed(JobPaths paths, Outcome outcome) {
    // XeTeX logs nothing when -halt-on-error stops it. If a latexmkrc gives that option, it is in
    // the engine's command line, which latexmk prints.
    return job.settings().showFailed()
        && outcome.signal() == 0
        && Stream.concat(outcome.command().argv().stream(), Stream.of(outcome.text()))
            .noneMatch(text -> text.contains("-halt-on-error"))
        && !EarlyStops.areIn(Disk.bytes(paths.file("log")));
  }

  boolean isSaved() {
    return job.sources().unsaved().isEmpty();
  }

  public byte[] content(Path file) {
    byte[] replacement = overlay.isEmpty() ? null : overlay.get(FilePaths.real(file));
    return replacement == null ? Disk.bytes(file) : replacement;
  }

  /**
   * Returns the content of {@code file} with one character for each byte, whatever its encoding.
   */
  public String raw(Path file) {
    return new String(content(file), ISO_8859_1);
  }

  /** Returns a copy of this build whose sources have these {@code texts}, keyed by real path. */
  public TexBuild reading(Map<Path, String> texts) {
    return of(job.with(job.sources().with(texts)), runner, plan);
  }

  /** Returns a copy of this build in which TeX reads {@code content} instead of {@code file}. */
  public TexBuild with(Path file, byte[] content) {
    Map<Path, byte[]> wider = new HashMap<>(overlay);
    wider.put(FilePaths.real(file), content);
    return new TexBuild(job, runner, plan, outline, wider);
  }

  /**
   * Returns a string that changes whenever the content that TeX would read from {@code file} does.
   */
  public String version(Path file) {
    byte[] replacement = overlay.isEmpty() ? null : overlay.get(FilePaths.real(file));
    return replacement == null
        ? Fingerprint.revision(file)
        : Hashing.murmur3_128().hashBytes(replacement).toString();
  }

  public Map<Path, String> versions(Collection<Path> files) {
    return files.stream().distinct().collect(Collectors.toMap(file -> file, this::version));
  }

  /**
   * Creates the auxiliary folder, and in it the folders for the included chapters' auxiliary files,
   * which TeX does not create itself.
   */
  public void makeFolders(JobPaths paths) throws IOException {
    Files.createDirectories(paths.auxFolder());
    if (paths.auxFolder().equals(paths.folder())) {
      return;
    }
    for (Path chapter : outline.chapters()) {
      if (chapter.startsWith(userPaths().folder())) {
        Path below = userPaths().folder().relativize(FilePaths.folder(chapter));
        Files.createDirectories(paths.auxFolder().resolve(below));
      }
    }
  }
}

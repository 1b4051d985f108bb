package dev.previewnvim.preview.format.latex.build;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.hash.Hashing;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.project.Encodings;
import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One build in progress.
 *
 * @param overlay the content that TeX must read in place of these files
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

  /** The same with an outline that is at hand, unless that is of other paths than the plan's. */
  public static TexBuild of(Job job, Runner runner, Plan plan, Outline outline) {
    if (!outline.main().equals(plan.paths().source())
        || !outline.folder().equals(plan.paths().folder())) {
      return of(job, runner, plan);
    }
    Map<Path, byte[]> overlay = new HashMap<>(Encodings.of(outline, job.sources()));
    // A latexmkrc is a program, which must not run half typed.
    plan.configuration().forEach(file -> overlay.remove(FilePaths.real(file)));
    return new TexBuild(job, runner, plan, outline, overlay);
  }

  /** Where the user's own command would work. */
  public JobPaths home() {
    return plan.paths();
  }

  /** Where a command works in that build folder or, with null, in the user's own folder. */
  public JobPaths pathsIn(@Nullable BuildFolder apart) {
    return apart == null ? home() : apart.paths();
  }

  /** Whether the preset's command can make the result where the document stands. */
  public boolean worksInPlace() {
    // With `args`, the user says what the command makes, and it need not be a PDF.
    boolean placed = home().pdf().equals(plan.result()) || job.settings().args() != null;
    return overlay.isEmpty() && placed && home().hasPlainNames();
  }

  boolean isSaved() {
    return job.sources().unsaved().isEmpty();
  }

  public byte[] content(Path file) {
    byte[] replacement = overlay.isEmpty() ? null : overlay.get(FilePaths.real(file));
    return replacement == null ? Disk.bytes(file) : replacement;
  }

  /** The content with one character for each byte, whatever the encoding. */
  public String raw(Path file) {
    return new String(content(file), ISO_8859_1);
  }

  /** The same build, had it been of these texts. They go by real path. */
  public TexBuild reading(Map<Path, String> texts) {
    return of(job.with(job.sources().with(texts)), runner, plan);
  }

  /** The same build, in which TeX reads this in place of a file. */
  public TexBuild with(Path file, byte[] content) {
    Map<Path, byte[]> wider = new HashMap<>(overlay);
    wider.put(FilePaths.real(file), content);
    return new TexBuild(job, runner, plan, outline, wider);
  }

  /** A text that changes whenever what TeX would read under that name does. */
  public String version(Path file) {
    byte[] replacement = overlay.isEmpty() ? null : overlay.get(FilePaths.real(file));
    return replacement == null
        ? Fingerprint.identity(file)
        : Hashing.murmur3_128().hashBytes(replacement).toString();
  }

  public Map<Path, String> versions(Collection<Path> files) {
    return files.stream().distinct().collect(Collectors.toMap(file -> file, this::version));
  }

  /** TeX makes no folder for the auxiliary file of an included chapter. */
  public void makeFolders(JobPaths paths) throws IOException {
    Files.createDirectories(paths.auxFolder());
    if (paths.auxFolder().equals(paths.folder())) {
      return;
    }
    for (Path chapter : outline.chapters()) {
      if (chapter.startsWith(home().folder())) {
        Path below = home().folder().relativize(FilePaths.folder(chapter));
        Files.createDirectories(paths.auxFolder().resolve(below));
      }
    }
  }
}

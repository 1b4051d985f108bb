package dev.previewnvim.preview.format.latex.build;

import com.google.common.collect.Sets;
import dev.previewnvim.preview.format.latex.files.Artifacts;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.Recording;
import dev.previewnvim.preview.format.latex.log.TectonicOutput;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Outcome;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The files and output that one run of a command left. All paths are those of the folder that the
 * command ran in, and {@link #outside} translates them to the user's.
 *
 * @param buildFolder the folder that the command ran in, or null for the user's own folder
 * @param generated the files that the job makes, as opposed to those that a person writes
 * @param tasks the runs of helper programs that the document needs
 */
public record TexRun(
    TexBuild build,
    @Nullable BuildFolder buildFolder,
    Outcome outcome,
    Recording recording,
    Set<Path> generated,
    AuxFiles aux,
    List<HelperTask> tasks) {

  public static TexRun read(TexBuild build, @Nullable BuildFolder buildFolder, Outcome outcome) {
    JobPaths paths = build.pathsIn(buildFolder);
    Recording recording = Recording.of(paths);
    Set<Path> generated = new HashSet<>(Artifacts.generated(paths, recording));
    // If this run did not write a source file that an earlier run wrote, the file counts as the
    // user's.
    Set<Path> kept =
        Sets.filter(
            generated,
            file -> !Artifacts.isSource(paths, file) || recording.written().contains(file));
    AuxFiles aux = AuxFiles.read(paths, kept);
    generated.addAll(recording.written());
    Path main = Path.of(paths.jobName() + ".aux");
    // Tectonic writes no auxiliary files to disk, only the bibliography program's transcript, so
    // its printed output is used to tell which helper program ran.
    List<HelperTask> tasks =
        TectonicOutput.helper(outcome.stdout())
            .map(name -> List.of(HelperTask.bibliography(name, main, "", List.of())))
            .orElseGet(() -> HelperTasks.of(aux, recording, paths, build.outline()));
    return new TexRun(build, buildFolder, outcome, recording, generated, aux, tasks);
  }

  public JobPaths paths() {
    return build.pathsIn(buildFolder);
  }

  /** Returns the files that the helper programs make. */
  public Set<Path> products() {
    return tasks.stream().flatMap(task -> task.products(paths())).collect(Collectors.toSet());
  }

  public Path outside(Path file) {
    return buildFolder == null ? file : buildFolder.outside(file);
  }

  /** Returns the existing file that {@code name} refers to in a log or a transcript. */
  public Optional<Path> find(String name) {
    return FilePaths.firstFile(
        List.of(paths().folder(), paths().auxFolder()), List.of(name, name + ".tex"));
  }
}

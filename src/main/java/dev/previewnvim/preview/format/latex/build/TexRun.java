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
 * What a command left where it ran. Paths are that place's own, but for those from {@link
 * #outside}.
 *
 * @param apart where it ran, or null for the user's own folder
 * @param generated the files that the job makes rather than someone writes
 * @param tasks what the document asks of the helpers
 */
public record TexRun(
    TexBuild build,
    @Nullable BuildFolder apart,
    Outcome outcome,
    Recording recording,
    Set<Path> generated,
    AuxFiles aux,
    List<HelperTask> tasks) {

  public static TexRun read(TexBuild build, @Nullable BuildFolder apart, Outcome outcome) {
    JobPaths paths = build.pathsIn(apart);
    Recording recording = Recording.of(paths);
    Set<Path> generated = new HashSet<>(Artifacts.generated(paths, recording));
    // A source that the document no longer writes is the user's from now on.
    Set<Path> kept =
        Sets.filter(
            generated,
            file -> !Artifacts.isSource(paths, file) || recording.written().contains(file));
    AuxFiles aux = AuxFiles.read(paths, kept);
    generated.addAll(recording.written());
    Path main = Path.of(paths.jobName() + ".aux");
    // Tectonic keeps the auxiliary files to itself, and leaves only the transcript.
    List<HelperTask> tasks =
        TectonicOutput.helper(outcome.stdout())
            .map(name -> List.of(HelperTask.bibliography(name, main, "", List.of())))
            .orElseGet(() -> HelperTasks.of(aux, recording, paths, build.outline()));
    return new TexRun(build, apart, outcome, recording, generated, aux, tasks);
  }

  public JobPaths paths() {
    return build.pathsIn(apart);
  }

  /** What the helpers make. */
  public Set<Path> products() {
    return tasks.stream().flatMap(task -> task.products(paths())).collect(Collectors.toSet());
  }

  public Path outside(Path file) {
    return apart == null ? file : apart.outside(file);
  }

  /** The existing file that a tool means by this name. */
  public Optional<Path> find(String name) {
    return FilePaths.firstFile(
        List.of(paths().folder(), paths().auxFolder()), List.of(name, name + ".tex"));
  }
}

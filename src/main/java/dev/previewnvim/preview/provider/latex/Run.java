package dev.previewnvim.preview.provider.latex;

import com.google.common.collect.Sets;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.text.FilePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a command left at a site. Paths are the site's own, but for those from {@link #outside}.
 *
 * @param workshop where it ran; null for the user's own folder
 * @param generated the files that the job makes rather than someone writes
 * @param tasks what the document asks of the helpers
 */
record Run(
    Build build,
    @Nullable Workshop workshop,
    Outcome outcome,
    Recording recording,
    Set<Path> generated,
    AuxFiles aux,
    List<Helpers.Task> tasks) {

  static Run read(Build build, @Nullable Workshop workshop, Outcome outcome) {
    Site site = workshop == null ? build.home() : workshop.site();
    Recording recording = Recording.of(site);
    Set<Path> generated = new HashSet<>(Artifacts.generated(site, recording));
    // A source that the document no longer writes is the user's from now on.
    Set<Path> kept =
        Sets.filter(
            generated,
            file -> !Artifacts.isSource(site, file) || recording.written().contains(file));
    AuxFiles aux = AuxFiles.read(site, kept);
    generated.addAll(recording.written());
    // Tectonic keeps the auxiliary files to itself, and leaves only the transcript.
    List<Helpers.Task> tasks =
        TectonicOutput.helper(outcome.stdout())
            .map(
                name ->
                    List.of(
                        new Helpers.Task(name, Path.of(site.jobName() + ".aux"), "", List.of())))
            .orElseGet(() -> Helpers.tasks(aux, recording, site));
    return new Run(build, workshop, outcome, recording, generated, aux, tasks);
  }

  Site site() {
    return workshop == null ? build.home() : workshop.site();
  }

  Path outside(Path file) {
    return workshop == null ? file : workshop.outside(file);
  }

  /** The existing file that a tool means by this name. */
  Optional<Path> find(String name) {
    return Stream.of(site().folder(), site().auxFolder())
        .flatMap(
            folder ->
                Stream.of(name, name + ".tex").flatMap(n -> FilePaths.resolve(folder, n).stream()))
        .filter(Files::isRegularFile)
        .findFirst();
  }
}

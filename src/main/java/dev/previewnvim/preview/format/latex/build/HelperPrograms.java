package dev.previewnvim.preview.format.latex.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.Recording;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Runs the helper programs, such as BibTeX and makeindex, between TeX's passes. A helper runs only
 * if its inputs or outputs have changed since its last run.
 */
public final class HelperPrograms {
  /**
   * A hash of each task's inputs and outputs after its last successful run. The key is the task's
   * transcript file, which no two tasks share.
   */
  private final Map<Path, HashCode> done = new HashMap<>();

  /**
   * Runs the helpers that are due after a pass, and returns the outcome of the first that fails.
   *
   * @param afterLatexmk whether to skip the helpers that latexmk runs by itself
   */
  Optional<Outcome> run(TexBuild build, JobPaths paths, AuxFiles aux, boolean afterLatexmk)
      throws IOException {
    Recording recording = Recording.of(paths);
    Map<String, String> env = build.plan().env();
    for (HelperTask task : HelperTasks.of(aux, recording, paths, build.outline())) {
      Path input = paths.auxFolder().resolve(task.input());
      boolean fromTex = recording.written().contains(input);
      boolean runByLatexmk =
          task.isBibliography() || (fromTex && FilePaths.extension(input).equals("idx"));
      if ((afterLatexmk && runByLatexmk)
          || task.isMadeByOthers(build, paths)
          || task.obstacle(build, paths).isPresent()) {
        continue;
      }
      Map<Path, String> read = versions(task, build, paths, recording);
      if (state(task, read, paths).equals(done.get(task.transcript()))
          || isOnlyCopy(task, build, paths, env)) {
        continue;
      }
      if (!fromTex && task.program().equals("makeindex")) {
        // TeX wrote the entries of several indexes to one shared file, so the entries of this
        // task's index are written to an input file of their own.
        UserFiles.writeWorkingFile(input, task.request().getBytes(UTF_8));
      }
      Outcome outcome = start(task.command(paths, env), build.runner());
      // BibTeX exits with an error for a document that has no citation yet. That error does not
      // fail the build.
      boolean uncited = task.program().equals("bibtex") && !task.request().contains("\\citation");
      if (!outcome.succeeded() && !(uncited && outcome.code() == 2)) {
        return Optional.of(outcome);
      }
      done.put(task.transcript(), state(task, read, paths));
    }
    return Optional.empty();
  }

  /**
   * Whether the task's output exists while one of its databases does not. Sources for a publisher
   * often have the finished bibliography in place of the database, and running the helper would
   * empty that only copy.
   */
  private static boolean isOnlyCopy(
      HelperTask task, TexBuild build, JobPaths paths, Map<String, String> env) {
    Stream<Path> shipped = task.products().stream().map(build.userPaths().folder()::resolve);
    if (Stream.concat(shipped, task.products(paths)).allMatch(file -> Disk.size(file) == 0)) {
      return false;
    }
    return task.databases().stream()
        .filter(name -> FilePaths.resolve(paths.folder(), name).filter(Files::exists).isEmpty())
        .map(name -> new CommandLine(List.of("kpsewhich", "--", name), paths.folder(), env))
        .anyMatch(
            search ->
                !start(TexEngine.withSearchPath(paths, "BIBINPUTS", search), build.runner())
                    .succeeded());
  }

  private static Map<Path, String> versions(
      HelperTask task, TexBuild build, JobPaths paths, Recording recording) {
    int option = task.options().indexOf("-s");
    Stream<Path> styles = build.outline().targets(Reference.Kind.STYLE).stream();
    if (option >= 0) {
      String name = task.options().get(option + 1);
      Optional<Path> written =
          FilePaths.resolve(paths.auxFolder(), name).filter(recording.written()::contains);
      styles =
          FilePaths.resolve(build.userPaths().folder(), name).stream()
              .filter(own -> written.isEmpty());
    }
    return new TreeMap<>(build.versions(Stream.concat(task.sources(build), styles).toList()));
  }

  private static HashCode state(HelperTask task, Map<Path, String> versions, JobPaths paths) {
    Hasher hasher = Hashing.murmur3_128().newHasher();
    hasher.putUnencodedChars(task.request() + task.options() + versions);
    // Cleaning deletes a sorted list only if its transcript exists, so a missing transcript must
    // make the helper run again.
    hasher.putBoolean(task.isBibliography() || Files.exists(task.transcript(paths)));
    task.products(paths)
        .forEach(file -> hasher.putBoolean(Files.exists(file)).putBytes(Disk.bytes(file)));
    return hasher.hash();
  }

  /**
   * Returns {@code command} with the environment that lets a helper read and write the job's
   * auxiliary folder. TeX's programs write to an absolute path only below {@code TEXMFOUTPUT}.
   */
  public static CommandLine withHelperEnv(JobPaths paths, CommandLine command) {
    return TexEngine.withSearchPath(
            paths, "INDEXSTYLE", TexEngine.withSearchPath(paths, "BIBINPUTS", command))
        .withEnv("TEXMFOUTPUT", FilePaths.slashed(paths.auxFolder()));
  }

  /**
   * Runs a helper, and returns a failed outcome if it cannot be started. An exception would lose
   * the problems that TeX has already found.
   */
  private static Outcome start(CommandLine command, Runner runner) {
    try {
      return runner.run(command);
    } catch (StartFailure e) {
      return new Outcome(command, 127, "", Objects.toString(e.getMessage()));
    }
  }
}

package dev.previewnvim.preview.format.latex.build;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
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

/** Runs the helpers between passes, each only if what it reads has changed. */
public final class HelperPrograms {
  /** By transcript, which no two tasks share. */
  private final Map<Path, HashCode> done = new HashMap<>();

  /** Runs what is due after a pass, and returns the run that failed, if one did. */
  Optional<Outcome> run(TexBuild build, JobPaths paths, AuxFiles aux, boolean afterLatexmk)
      throws IOException {
    Recording recording = Recording.of(paths);
    Map<String, String> env = build.plan().env();
    for (HelperTask task : HelperTasks.of(aux, recording, paths, build.outline())) {
      Path input = paths.auxFolder().resolve(task.input());
      boolean fromTex = recording.written().contains(input);
      boolean latexmks =
          task.isBibliography() || (fromTex && FilePaths.extension(input).equals("idx"));
      if ((afterLatexmk && latexmks)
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
        // These are one index's share of the entries that TeX wrote together.
        Disk.replace(input, task.request().getBytes(UTF_8));
      }
      Outcome outcome = start(task.command(paths, env), build.runner());
      // BibTeX takes a document that cites nothing yet for an error.
      boolean uncited = task.program().equals("bibtex") && !task.request().contains("\\citation");
      if (!outcome.succeeded() && !(uncited && outcome.code() == 2)) {
        return Optional.of(outcome);
      }
      done.put(task.transcript(), state(task, read, paths));
    }
    return Optional.empty();
  }

  /** Publishers take a finished bibliography in place of its database. It must not be emptied. */
  private static boolean isOnlyCopy(
      HelperTask task, TexBuild build, JobPaths paths, Map<String, String> env) {
    Stream<Path> shipped = task.products().stream().map(build.home().folder()::resolve);
    if (Stream.concat(shipped, task.products(paths))
        .allMatch(file -> file.toFile().length() == 0)) {
      return false;
    }
    return task.databases().stream()
        .filter(name -> FilePaths.resolve(paths.folder(), name).filter(Files::exists).isEmpty())
        .map(name -> new CommandLine(List.of("kpsewhich", "--", name), paths.folder(), env))
        .anyMatch(
            search ->
                !start(TexEngine.searching(paths, "BIBINPUTS", search), build.runner())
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
          FilePaths.resolve(build.home().folder(), name).stream().filter(own -> written.isEmpty());
    }
    return new TreeMap<>(build.versions(Stream.concat(task.sources(build), styles).toList()));
  }

  private static HashCode state(HelperTask task, Map<Path, String> versions, JobPaths paths) {
    Hasher hasher = Hashing.murmur3_128().newHasher();
    hasher.putUnencodedChars(task.request() + task.options() + versions);
    // Cleaning knows a list for the job's own by its transcript.
    hasher.putBoolean(task.isBibliography() || Files.exists(task.transcript(paths)));
    task.products(paths)
        .forEach(file -> hasher.putBoolean(Files.exists(file)).putBytes(Disk.bytes(file)));
    return hasher.hash();
  }

  /** TeX's programs write to no other absolute path, and look for the job's files there too. */
  public static CommandLine workingFor(JobPaths paths, CommandLine command) {
    return TexEngine.searching(
            paths, "INDEXSTYLE", TexEngine.searching(paths, "BIBINPUTS", command))
        .withEnv("TEXMFOUTPUT", FilePaths.slashed(paths.auxFolder()));
  }

  /** A missing helper fails the build, but what TeX found is still worth telling. */
  private static Outcome start(CommandLine command, Runner runner) {
    try {
      return runner.run(command);
    } catch (StartFailure e) {
      return new Outcome(command, 127, "", Objects.toString(e.getMessage()));
    }
  }
}

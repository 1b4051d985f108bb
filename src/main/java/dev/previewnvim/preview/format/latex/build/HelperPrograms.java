package dev.previewnvim.preview.format.latex.build;

import com.google.common.base.Splitter;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import dev.previewnvim.preview.format.latex.files.Artifacts;
import dev.previewnvim.preview.format.latex.files.AuxFiles;
import dev.previewnvim.preview.format.latex.files.Indexes;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.Recording;
import dev.previewnvim.preview.format.latex.project.Reference;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.system.process.StartFailure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs BibTeX, biber and makeindex between passes, each only if what it reads has changed. */
public final class HelperPrograms {
  private static final Pattern REQUEST =
      Pattern.compile("(?m)^\\\\(?:citation|bibdata|bibstyle)\\{.*");
  private static final Pattern BIBTEX_DATA = Pattern.compile("\\\\bibdata\\{([^{}]++)\\}");
  private static final Pattern BIBER_DATA = Pattern.compile("<bcf:datasource [^<>]*+>([^<>]++)<");

  /**
   * One run that a document calls for.
   *
   * @param input the file that it is given, within the auxiliary folder
   * @param request what it reads there
   */
  public record Task(String program, Path input, String request, List<String> databases) {
    public boolean isBibliography() {
      return !program.equals("makeindex");
    }

    Path product(JobPaths paths) {
      return beside(paths, isBibliography() ? "bbl" : "ind");
    }

    public Path transcript(JobPaths paths) {
      return beside(paths, isBibliography() ? "blg" : "ilg");
    }

    private Path beside(JobPaths paths, String extension) {
      return Artifacts.sibling(paths.auxFolder().resolve(input), extension);
    }
  }

  private final Map<Path, HashCode> done = new HashMap<>();

  static List<Task> tasks(AuxFiles aux, Recording recording, JobPaths paths) {
    List<Task> tasks = new ArrayList<>();
    // An auxiliary file that the last pass did not write is from an earlier state of the document.
    Predicate<Path> current = name -> recording.written().contains(paths.auxFolder().resolve(name));
    List<Path> auxFiles = aux.named("aux");
    String requests =
        auxFiles.stream()
            .flatMap(name -> REQUEST.matcher(aux.text(name)).results())
            .map(MatchResult::group)
            .collect(Collectors.joining("\n"));
    Path main = Path.of(paths.jobName() + ".aux");
    List<Path> chapters = Artifacts.children(paths, aux.content(main));
    boolean byChapter = recording.read().stream().anyMatch(file -> file.endsWith("chapterbib.sty"));
    for (Path name : auxFiles.stream().filter(current).toList()) {
      List<String> databases = databases(BIBTEX_DATA, aux.text(name));
      boolean part = !byChapter && chapters.contains(paths.auxFolder().resolve(name));
      Task task = new Task("bibtex", part ? main : name, requests, databases);
      if (!databases.isEmpty() && !tasks.contains(task)) {
        tasks.add(task);
      }
    }
    for (Path name : aux.named("bcf").stream().filter(current).toList()) {
      tasks.add(new Task("biber", name, aux.text(name), databases(BIBER_DATA, aux.text(name))));
    }
    for (Path name : aux.named("idx").stream().filter(current).toList()) {
      tasks.add(new Task("makeindex", name, aux.text(name), List.of()));
    }
    return tasks;
  }

  private static List<String> databases(Pattern pattern, String text) {
    return pattern
        .matcher(text)
        .results()
        .flatMap(match -> Splitter.on(',').trimResults().splitToStream(match.group(1)))
        .map(name -> name.endsWith(".bib") ? name : name + ".bib")
        .filter(name -> !name.endsWith("-blx.bib"))
        .toList();
  }

  /** Runs what is due after a pass, and returns the run that failed, if one did. */
  Optional<Outcome> run(TexBuild build, JobPaths paths, Map<String, String> env) {
    for (Task task : tasks(AuxFiles.read(paths), Recording.of(paths), paths)) {
      if (!task.isBibliography() && Indexes.wasSortedByDocument(paths, task.input())) {
        continue;
      }
      Map<Path, String> read = versions(task, build);
      HashCode before = state(task, read, paths);
      if (before.equals(done.get(task.input())) || isOnlyCopy(task, build, paths, env)) {
        continue;
      }
      Outcome outcome = start(command(task, paths, env), build.runner());
      // BibTeX takes a document that cites nothing yet for an error.
      boolean uncited = task.program().equals("bibtex") && !task.request().contains("\\citation");
      if (!outcome.succeeded() && !(uncited && outcome.code() == 2)) {
        return Optional.of(outcome);
      }
      done.put(task.input(), state(task, read, paths));
    }
    return Optional.empty();
  }

  /** Publishers take a finished bibliography in place of its database. It must not be emptied. */
  private static boolean isOnlyCopy(
      Task task, TexBuild build, JobPaths paths, Map<String, String> env) {
    Path shipped = Artifacts.sibling(build.home().folder().resolve(task.input()), "bbl");
    if (shipped.toFile().length() == 0 && task.product(paths).toFile().length() == 0) {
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

  static Stream<Path> databasesOf(Task task, TexBuild build) {
    return task.databases().stream()
        .flatMap(name -> FilePaths.resolve(build.home().folder(), name).stream());
  }

  private static Map<Path, String> versions(Task task, TexBuild build) {
    Stream<Path> styles = build.outline().targets(Reference.Kind.STYLE).stream();
    return new TreeMap<>(build.versions(Stream.concat(databasesOf(task, build), styles).toList()));
  }

  private static HashCode state(Task task, Map<Path, String> versions, JobPaths paths) {
    return Hashing.murmur3_128()
        .newHasher()
        .putUnencodedChars(task.request() + versions + Files.exists(task.product(paths)))
        .putBytes(Disk.bytes(task.product(paths)))
        .hash();
  }

  private static CommandLine command(Task task, JobPaths paths, Map<String, String> env) {
    Path input = paths.auxFolder().resolve(task.input());
    CommandLine command =
        new CommandLine(
            List.of(task.program(), FilePaths.argument(paths.folder(), input)),
            paths.folder(),
            env);
    return workingFor(paths, command);
  }

  /** TeX's programs write to no other absolute path, and look for the chapters' files there too. */
  public static CommandLine workingFor(JobPaths paths, CommandLine command) {
    return TexEngine.searching(paths, "BIBINPUTS", command)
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

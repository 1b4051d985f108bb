package dev.previewnvim.preview.format.latex.build;

import dev.previewnvim.preview.format.latex.files.Artifacts;
import dev.previewnvim.preview.format.latex.files.Indexes;
import dev.previewnvim.preview.format.latex.files.JobPaths;
import dev.previewnvim.preview.format.latex.files.SortedList;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Programs;
import dev.previewnvim.preview.system.process.StartFailure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One run of a helper program that a document needs. The {@code Path} components are relative to
 * the auxiliary folder.
 *
 * @param options the arguments that come before the input file
 * @param input the file that the program is given
 * @param request the text in the auxiliary files that the program reads, such as the citations
 * @param databases the names of the {@code .bib} files that it reads, relative to the user's folder
 * @param list the kind of sorted list that the program makes, or null if it makes a bibliography
 */
public record HelperTask(
    String program,
    List<String> options,
    Path input,
    String request,
    List<String> databases,
    List<Path> products,
    Path transcript,
    SortedList.@Nullable Kind list) {

  /** For each helper that runs a further program, the name of that program. */
  private static final Map<String, String> DEPENDENCIES =
      Map.of("makeglossaries", "xindy", "bib2gls", "java");

  static HelperTask bibliography(
      String program, Path input, String request, List<String> databases) {
    return new HelperTask(
        program,
        List.of(),
        input,
        request,
        databases,
        List.of(Artifacts.sibling(input, "bbl")),
        Artifacts.sibling(input, "blg"),
        null);
  }

  static HelperTask makeindex(SortedList list, String request, List<String> options) {
    return new HelperTask(
        "makeindex",
        options,
        list.entries(),
        request,
        List.of(),
        List.of(list.sorted()),
        list.transcript(),
        list.kind());
  }

  public boolean isBibliography() {
    return list == null;
  }

  public Path transcript(JobPaths paths) {
    return paths.auxFolder().resolve(transcript);
  }

  public Stream<Path> products(JobPaths paths) {
    return products.stream().map(paths.auxFolder()::resolve);
  }

  /** Returns the paths of the task's databases in the user's folder, whether they exist or not. */
  Stream<Path> sources(TexBuild build) {
    return databases.stream()
        .flatMap(name -> FilePaths.resolve(build.userPaths().folder(), name).stream());
  }

  /**
   * Whether the task's list is made by a rule in the user's latexmkrc, or was made by the document
   * itself through shell escape.
   */
  boolean isMadeByOthers(TexBuild build, JobPaths paths) {
    return !isBibliography()
        && (products.stream()
                .map(FilePaths::extension)
                .anyMatch(build.plan().ruleExtensions()::contains)
            || Indexes.wasSortedByDocument(paths, input));
  }

  /** Returns why the task's list cannot be made on this machine, or empty if it can. */
  public Optional<String> obstacle(TexBuild build, JobPaths paths) {
    // isMadeByOthers is checked last, since it reads the log.
    return isBibliography()
        ? Optional.empty()
        : whyNotRunnable(build, paths).filter(why -> !isMadeByOthers(build, paths));
  }

  private Optional<String> whyNotRunnable(TexBuild build, JobPaths paths) {
    // makeglossaries is allowed only with shell escape, since it starts xindy through a shell, with
    // a Lisp program that the document writes.
    if (program.equals("makeglossaries") && !build.plan().shellEscape()) {
      return Optional.of(
          "xindy would let the document start programs: allow that with -shell-escape");
    }
    return Stream.concat(Stream.of(program), Stream.ofNullable(DEPENDENCIES.get(program)))
        .filter(name -> Programs.find(name, paths.folder(), build.plan().env()).isEmpty())
        .findFirst()
        .map(StartFailure::missing);
  }

  CommandLine command(JobPaths paths, Map<String, String> env) {
    Function<Path, String> inAux =
        name -> FilePaths.argument(paths.folder(), paths.auxFolder().resolve(name));
    List<String> argv = new ArrayList<>(List.of(program));
    argv.addAll(options);
    switch (program) {
      case "makeindex" -> {
        argv.addAll(List.of("-t", inAux.apply(transcript)));
        argv.addAll(List.of("-o", inAux.apply(products.get(0)), inAux.apply(input)));
      }
      case "makeglossaries", "bib2gls" ->
          argv.addAll(List.of("-d", inAux.apply(Path.of("")), FilePaths.stem(input)));
      default -> argv.add(inAux.apply(input));
    }
    CommandLine command =
        HelperPrograms.withHelperEnv(paths, new CommandLine(argv, paths.folder(), env));
    // By default these programs refuse to write below a folder whose name starts with a dot, such
    // as ~/.cache. Lifting that is safe, since a document cannot make them write a file with an
    // extension of its choice outside its own folders.
    return Set.of("bibtex", "makeindex", "bib2gls").contains(program)
        ? command.withEnv("openout_any", "a")
        : command;
  }
}

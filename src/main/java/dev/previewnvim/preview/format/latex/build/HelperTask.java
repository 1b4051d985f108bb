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
 * One run of a helper that a document calls for. The names are within the auxiliary folder.
 *
 * @param input the file that it is given
 * @param request what it reads there
 * @param databases the names of the {@code .bib} files that it reads
 * @param options go before the input
 * @param list what it makes, or null for a bibliography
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

  /** The programs that these run in their turn. */
  private static final Map<String, String> BEHIND =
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

  /** The user's files that it would read, whether they exist or not. */
  Stream<Path> sources(TexBuild build) {
    return databases.stream()
        .flatMap(name -> FilePaths.resolve(build.home().folder(), name).stream());
  }

  /** Whether a rule in the user's latexmkrc makes it, or else the document itself did. */
  boolean isMadeByOthers(TexBuild build, JobPaths paths) {
    return !isBibliography()
        && (products.stream().map(FilePaths::extension).anyMatch(build.plan().ruled()::contains)
            || Indexes.wasSortedByDocument(paths, input));
  }

  /** Why the list cannot be made on this machine, if it cannot. */
  public Optional<String> obstacle(TexBuild build, JobPaths paths) {
    // Whether others made it is asked last, since that reads the log.
    return isBibliography()
        ? Optional.empty()
        : whyNotRunnable(build, paths).filter(why -> !isMadeByOthers(build, paths));
  }

  private Optional<String> whyNotRunnable(TexBuild build, JobPaths paths) {
    // Its style is a Lisp program that the document writes, and it is started through a shell.
    if (program.equals("makeglossaries") && !build.plan().shellEscape()) {
      return Optional.of(
          "xindy would let the document start programs: allow that with -shell-escape");
    }
    return Stream.concat(Stream.of(program), Stream.ofNullable(BEHIND.get(program)))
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
        HelperPrograms.workingFor(paths, new CommandLine(argv, paths.folder(), env));
    // These would refuse to write below a name with a dot first, such as ~/.cache. A document
    // cannot make them write a file with an ending of its choice outside its own folders.
    return Set.of("bibtex", "makeindex", "bib2gls").contains(program)
        ? command.withEnv("openout_any", "a")
        : command;
  }
}

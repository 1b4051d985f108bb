package dev.previewnvim.preview.format.quarto;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.files.Producer;
import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.Layout;
import dev.previewnvim.preview.format.compiler.Arguments;
import dev.previewnvim.preview.format.compiler.ExternalCompiler;
import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.MainSearch;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The {@code quarto} preset. It never passes {@code --output-dir}, since Quarto empties that folder
 * first.
 */
public final class Quarto extends ExternalCompiler {
  private static final Set<String> EXTENSIONS = Set.of("qmd", "rmd", "md", "ipynb");
  private static final Set<String> SUPPORT = Set.of("libs", "mediabag", "execute-results");

  private static final Pattern SCRATCH =
      Pattern.compile(
          "idx|xref|cites|listing|embed|typst|preview|_freeze|project-cache|quarto-session-temp.*");

  public Quarto() {
    super("html", Producer.ofGenerator("quarto"));
  }

  static boolean isSource(Path file) {
    return EXTENSIONS.contains(FilePaths.extension(file));
  }

  @Override
  public List<Path> mainsOf(Path file, Project project) {
    return MainSearch.of(
        file,
        project,
        Set.of("qmd"),
        main -> new QuartoDocument(main, project.sources()).inputs().texts());
  }

  @Override
  public Layout layout(Path main, Project project) {
    return new Layout(FilePaths.folder(main), new QuartoDocument(main, project.sources()).html());
  }

  @Override
  public Result build(Job job, Runner runner) throws IOException {
    QuartoDocument document = new QuartoDocument(job.main(), job.sources());
    Inputs inputs = document.inputs();
    requireReadable(job, inputs);
    Path output = Arguments.output(job);
    Outcome outcome;
    Path result = output;
    if (job.settings().args() == null
        && (!output.equals(document.html()) || RenamedCopy.isNeeded(job.main(), document))) {
      outcome = renderAside(job, document, runner);
    } else {
      // Even in a Quarto project, Quarto first writes the HTML beside its source and then moves it.
      // Check that a file at that path may be overwritten.
      Path beside = job.main().resolveSibling(FilePaths.name(document.html()));
      job.files().requireReplaceable(producer(), beside, List.of());
      CommandLine command = job.command(args(job, job.main(), document, !document.isPartOfSite()));
      outcome = writing(job, List.of(output, beside), inputs, () -> runner.run(command));
      if (outcome.succeeded()) {
        result = QuartoOutput.created(outcome.stderr(), job.main()).orElse(output);
        job.files().record(producer(), List.of(result), true);
      }
    }
    List<Problem> problems =
        QuartoOutput.parse(outcome.stderr(), !outcome.succeeded(), Locator.of(job, inputs));
    return job.result(outcome, List.of(result), problems, inputs.all());
  }

  /**
   * Renders under a random name, and then puts the result at the output path. Quarto accepts an
   * output name but no folder, and a random name cannot overwrite a user's file.
   */
  private Outcome renderAside(Job job, QuartoDocument document, Runner runner) throws IOException {
    Path output = Arguments.output(job);
    job.files().requireReplaceable(producer(), output, document.inputs().named());
    String name = RenamedCopy.nameFor(output);
    List<Path> made =
        new ArrayList<>(List.of(document.html().resolveSibling(name), job.cwd().resolve(name)));
    try (RenamedCopy source = new RenamedCopy(job.main(), document)) {
      List<String> args = args(job, source.path(), document, true);
      args.addAll(List.of("--output", name));
      Outcome outcome = source.withRealName(runner.run(job.command(args)));
      if (outcome.succeeded()) {
        Path created = QuartoOutput.created(outcome.stderr(), job.main()).orElse(made.get(0));
        if (FilePaths.name(created).equals(name)) {
          made.add(created);
        }
        place(job, Map.of(output, created), document.inputs());
      }
      return outcome;
    } finally {
      for (Path file : made) {
        UserFiles.deleteWorkingFile(file);
      }
    }
  }

  /**
   * Returns Quarto's arguments. The input file comes first, since Quarto renders the whole folder
   * if the input follows an option.
   */
  private static List<String> args(
      Job job, Path source, QuartoDocument document, boolean selfContained) {
    Path output = Arguments.output(job);
    List<String> args = new ArrayList<>(List.of("render", source.toString()));
    if (!Arguments.has(job, "--to", "-t")) {
      args.addAll(List.of("--to", document.format(output)));
    }
    if (selfContained && FilePaths.isHtml(output)) {
      args.addAll(List.of("-M", "embed-resources:true"));
    }
    return args;
  }

  /**
   * Refuses a job that needs unsaved or re-encoded text. Quarto runs a document's code beside the
   * document's files, so it cannot be given copies of them.
   */
  private static void requireReadable(Job job, Inputs inputs) throws IOException {
    if (job.settings().followsTyping()) {
      throw new Refusal("quarto renders saved files only: set `trigger` to 'save'");
    }
    for (Path file : inputs.texts()) {
      if (job.sources().read(file).isPresent()
          && !SourceText.charsetOf(Disk.readAll(file)).equals(UTF_8)) {
        throw new Refusal(
            "quarto reads UTF-8 only: save %s after :set fileencoding=utf-8"
                .formatted(FilePaths.name(file)));
      }
    }
  }

  /**
   * Returns the files to clean. Only the subfolders that Quarto makes are taken from {@code
   * NAME_files}, since that folder may belong to a saved web page or hold the user's figures.
   */
  @Override
  public Set<Path> artifacts(Job job, Runner runner) {
    QuartoDocument document = new QuartoDocument(job.main(), job.sources());
    Inputs inputs = document.inputs();
    Set<Path> files = super.artifacts(job, runner);
    String stem = FilePaths.stem(job.main());
    Path support = job.main().resolveSibling(stem + "_files");
    List<Path> entries = Disk.list(support);
    List<Path> made =
        entries.stream()
            .filter(Quarto::isSupport)
            .filter(folder -> inputs.named().stream().noneMatch(file -> file.startsWith(folder)))
            .toList();
    files.addAll(!made.isEmpty() && made.equals(entries) ? List.of(support) : made);
    files.add(job.main().resolveSibling(stem + ".quarto_ipynb"));
    files.addAll(scratchFiles(document.top()));
    return files;
  }

  /**
   * Returns Quarto's temporary files in {@code .quarto}. Returns none while {@code quarto preview}
   * keeps its lock there, since that process needs them.
   */
  private static List<Path> scratchFiles(Path top) {
    Path folder = top.resolve(".quarto");
    if (Files.isSymbolicLink(folder) || Files.exists(folder.resolve("preview/lock"))) {
      return List.of();
    }
    List<Path> entries = Disk.list(folder);
    List<Path> made =
        entries.stream().filter(entry -> SCRATCH.matcher(FilePaths.name(entry)).matches()).toList();
    return Files.isDirectory(folder) && made.equals(entries) ? List.of(folder) : made;
  }

  private static boolean isSupport(Path entry) {
    String name = FilePaths.name(entry);
    return Files.isDirectory(entry) && (SUPPORT.contains(name) || name.startsWith("figure-"));
  }

  @Override
  protected List<Problem> parseRound(String output, Locator locator) {
    return QuartoOutput.parse(output, false, locator);
  }

  @Override
  protected Inputs inputs(Job job) {
    return new QuartoDocument(job.main(), job.sources()).inputs();
  }
}

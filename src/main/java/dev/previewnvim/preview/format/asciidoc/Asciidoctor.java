package dev.previewnvim.preview.format.asciidoc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.previewnvim.preview.files.Producer;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.ResultFiles;
import dev.previewnvim.preview.format.compiler.Arguments;
import dev.previewnvim.preview.format.compiler.ExternalCompiler;
import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.OverlayRun;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.MainSearch;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The {@code asciidoctor} preset. */
public final class Asciidoctor extends ExternalCompiler {
  /**
   * The backend options for each extension of the result. Without them, Asciidoctor writes HTML
   * whatever the file's name.
   */
  private static final Map<String, List<String>> BACKENDS =
      Map.of(
          "xml", List.of("-b", "docbook5"),
          "pdf", List.of("-r", "asciidoctor-pdf", "-b", "pdf"),
          "epub", List.of("-r", "asciidoctor-epub3", "-b", "epub3"));

  public Asciidoctor() {
    super("html", Producer.ofGenerator("Asciidoctor"));
  }

  @Override
  public List<Path> mainsOf(Path file, Project project) {
    return MainSearch.of(
        file,
        project,
        AsciidocInputs.EXTENSIONS,
        main -> AsciidocInputs.of(main, List.of(), project.sources()).texts());
  }

  @Override
  public Result build(Job job, Runner runner) throws IOException {
    Inputs inputs = inputs(job);
    Path result = target(job);
    Outcome outcome = writing(job, List.of(result), inputs, () -> run(job, inputs, runner));
    List<Problem> problems = AsciidoctorOutput.parse(outcome.stderr(), Locator.of(job, inputs));
    AsciidoctorOutput.missingFiles(outcome.stderr(), job.cwd()).forEach(inputs::add);
    problems.forEach(problem -> inputs.guess(problem.file()));
    return job.result(outcome, List.of(result), problems, inputs.all());
  }

  private Outcome run(Job job, Inputs inputs, Runner runner) throws IOException {
    Path result = target(job);
    try (OverlayRun overlay = OverlayRun.of(job, inputs)) {
      // Without --failure-level, asciidoctor exits with 0 after an error. Without -v, it checks no
      // references.
      List<String> args = new ArrayList<>(List.of("--failure-level", "ERROR", "-v"));
      if (!Arguments.has(job, "-b", "--backend")) {
        args.addAll(BACKENDS.getOrDefault(FilePaths.extension(result), List.of()));
      }
      if (Arguments.isHtmlElsewhere(job, result)) {
        args.addAll(List.of("-a", "data-uri=@"));
      }
      // In a safe mode, Asciidoctor writes only below its working folder, which may be in the
      // overlay (the project's mirror with unsaved text). It is then given the overlay's link to
      // the result.
      boolean confined = Arguments.has(job, "-S", "--safe-mode", "--safe");
      // Asciidoctor copies a linked style sheet to the result's folder, unless it sees that the
      // sheet is already there. HTML beside the source is therefore also named by its path in the
      // overlay, so that Asciidoctor sees source and result in one folder.
      boolean beside = FilePaths.isHtml(result) && !Arguments.isHtmlElsewhere(job, result);
      args.addAll(List.of("-o", (confined || beside ? overlay.of(result) : result).toString()));
      args.add(job.main().toString());
      String before = Fingerprint.stamp(result);
      Outcome outcome = overlay.run(Arguments.command(job, args), runner);
      if (FilePaths.isHtml(result) && !Fingerprint.stamp(result).equals(before)) {
        // The HTML may name an image by its absolute path in the temporary mirror of the project,
        // so replace such paths with the real ones.
        job.files()
            .edit(
                result,
                ISO_8859_1,
                html -> Formulas.marked(overlay.restore(html, OverlayRun::asBytes)));
      }
      return outcome;
    }
  }

  /**
   * Returns the file that asciidoctor writes, taking the user's {@code -o} and {@code -D} options
   * into account.
   */
  @Override
  protected Path target(Job job) {
    Optional<Path> folder = Arguments.lastFile(job, "-D", "--destination-dir");
    List<String> names = Arguments.values(job, "-o", "--out-file");
    Path output = Arguments.output(job);
    if (!names.isEmpty()) {
      return FilePaths.resolve(folder.orElse(job.cwd()), names.get(names.size() - 1))
          .orElse(output);
    }
    return folder
        .filter(unused -> !job.settings().outputChosen())
        .map(place -> place.resolve(FilePaths.name(ResultFiles.beside(job.main(), "html"))))
        .orElse(output);
  }

  @Override
  protected Inputs inputs(Job job) {
    Inputs inputs =
        AsciidocInputs.of(job.main(), Arguments.values(job, "-a", "--attribute"), job.sources());
    Arguments.files(job, "-r", "--require").forEach(inputs::guess);
    return inputs;
  }

  @Override
  protected List<Problem> parseRound(String output, Locator locator) {
    return AsciidoctorOutput.parse(output, locator);
  }
}

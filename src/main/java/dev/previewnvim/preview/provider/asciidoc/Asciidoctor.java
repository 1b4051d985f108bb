package dev.previewnvim.preview.provider.asciidoc;

import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.provider.Layout;
import dev.previewnvim.preview.provider.Project;
import dev.previewnvim.preview.provider.Report;
import dev.previewnvim.preview.provider.Results;
import dev.previewnvim.preview.provider.common.Arguments;
import dev.previewnvim.preview.provider.common.Inputs;
import dev.previewnvim.preview.provider.common.Locator;
import dev.previewnvim.preview.provider.common.Mains;
import dev.previewnvim.preview.provider.common.OneFileTool;
import dev.previewnvim.preview.provider.common.Products;
import dev.previewnvim.preview.provider.common.Shadow;
import dev.previewnvim.preview.text.FilePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The {@code asciidoctor} preset. */
public final class Asciidoctor extends OneFileTool {
  /** By the result's extension. Asciidoctor itself would write HTML under any name. */
  private static final Map<String, List<String>> BACKENDS =
      Map.of(
          "xml", List.of("-b", "docbook5"),
          "pdf", List.of("-r", "asciidoctor-pdf", "-b", "pdf"),
          "epub", List.of("-r", "asciidoctor-epub3", "-b", "epub3"));

  public Asciidoctor() {
    super(Products.ofGenerator("Asciidoctor"));
  }

  @Override
  public List<Path> mainsOf(Path file, Project project) {
    return Mains.of(
        file,
        project,
        AsciidocInputs.EXTENSIONS,
        main -> AsciidocInputs.of(main, List.of(), project.sources()).texts());
  }

  @Override
  public Layout layout(Path main, Project project) {
    return Arguments.beside(main, "html");
  }

  @Override
  public Report build(Job job, Runner runner) throws IOException {
    Inputs inputs = inputs(job);
    Path result = result(job);
    Outcome outcome = products.writing(job, result, inputs, () -> run(job, inputs, runner));
    List<Problem> problems = AsciidoctorOutput.parse(outcome.stderr(), Locator.of(job, inputs));
    AsciidoctorOutput.sought(outcome.stderr(), job.cwd()).forEach(inputs::add);
    problems.forEach(problem -> inputs.guess(problem.file()));
    return new Report(outcome, List.of(result), problems, inputs.except(List.of(result)));
  }

  private Outcome run(Job job, Inputs inputs, Runner runner) throws IOException {
    Path result = result(job);
    try (Shadow shadow = Shadow.of(job, inputs)) {
      // Without the level it exits with 0 after an error; without -v it checks no references.
      List<String> args = new ArrayList<>(List.of("--failure-level", "ERROR", "-v"));
      if (!Arguments.has(job, "-b", "--backend")) {
        args.addAll(BACKENDS.getOrDefault(FilePaths.extension(result), List.of()));
      }
      if (Arguments.isHtmlElsewhere(job, result)) {
        args.addAll(List.of("-a", "data-uri=@"));
      }
      // A safe mode writes only below the working folder; the shadow has a link to the result.
      boolean confined = Arguments.has(job, "-S", "--safe-mode", "--safe");
      // A linked style sheet is copied to the result's folder, unless it is seen to be there.
      boolean beside = Results.isHtml(result) && !Arguments.isHtmlElsewhere(job, result);
      args.addAll(List.of("-o", (confined || beside ? shadow.of(result) : result).toString()));
      args.add(job.main().toString());
      Optional<String> before = Products.stamp(result);
      Outcome outcome = shadow.run(Arguments.command(job, args), runner);
      if (!Products.stamp(result).equals(before)) {
        shadow.restore(result);
        Stem.mark(result);
      }
      return outcome;
    }
  }

  /** Where asciidoctor writes, given any {@code -o} or {@code -D} of the user's. */
  @Override
  protected Path result(Job job) {
    Optional<Path> folder = Arguments.lastFile(job, "-D", "--destination-dir");
    List<String> names = Arguments.values(job, "-o", "--out-file");
    Path output = Arguments.output(job);
    if (!names.isEmpty()) {
      return FilePaths.resolve(folder.orElse(job.cwd()), names.get(names.size() - 1))
          .orElse(output);
    }
    return folder
        .filter(unused -> !job.settings().outputChosen())
        .map(place -> place.resolve(FilePaths.name(Results.beside(job.main(), "html"))))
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

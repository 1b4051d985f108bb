package dev.previewnvim.preview.provider.mermaid;

import dev.previewnvim.preview.problem.Problem;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.provider.Layout;
import dev.previewnvim.preview.provider.Project;
import dev.previewnvim.preview.provider.Report;
import dev.previewnvim.preview.provider.common.Arguments;
import dev.previewnvim.preview.provider.common.Inputs;
import dev.previewnvim.preview.provider.common.Locator;
import dev.previewnvim.preview.provider.common.OneFileTool;
import dev.previewnvim.preview.provider.common.Products;
import dev.previewnvim.preview.provider.common.Scratch;
import dev.previewnvim.preview.provider.common.Shadow;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.preview.text.SourceText;
import dev.previewnvim.preview.text.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The {@code mermaid} preset. After some errors mmdc exits with 0 and draws the error instead, so a
 * picture is looked at before it takes the place of the last good one.
 */
public final class Mmdc extends OneFileTool {
  public Mmdc() {
    super(new Products("mmdc", "<svg [^<>]{0,200}?id=\"my-svg\""));
  }

  @Override
  public Layout layout(Path main, Project project) {
    return Arguments.beside(main, "svg");
  }

  @Override
  public Report build(Job job, Runner runner) throws IOException {
    Inputs inputs = inputs(job);
    Path result = result(job);
    if (job.settings().args() != null || !result.equals(Arguments.output(job))) {
      Outcome outcome = products.writing(job, result, inputs, () -> run(job, result, runner));
      return report(job, outcome, result, inputs);
    }
    inputs.requireNotAmong(result);
    try (Scratch scratch = Scratch.in(job.project())) {
      Path picture = scratch.folder().resolve("diagram." + FilePaths.extension(result));
      Report report = report(job, run(job, picture, runner), picture, inputs);
      if (report.outcome().succeeded() && Files.exists(picture)) {
        products.place(job, Map.of(result, picture), inputs);
      }
      return report;
    }
  }

  /** Standard input serves unsaved text and any encoding, and no name makes it Markdown. */
  private Outcome run(Job job, Path target, Runner runner) throws IOException {
    if (job.settings().args() != null) {
      try (Shadow shadow = Shadow.of(job, inputs(job))) {
        return shadow.run(job.command(List.of()), runner);
      }
    }
    Optional<SourceText> text = job.sources().read(job.main());
    String source = text.isPresent() ? "-" : job.main().toString();
    return runner.run(
        job.command(List.of("-i", source, "-o", target.toString()))
            .withInput(text.map(SourceText::text).orElse(null)));
  }

  private Report report(Job job, Outcome outcome, Path picture, Inputs inputs) {
    Locator locator = Locator.of(job, inputs);
    List<Path> results = List.of(result(job));
    Optional<Problem> drawn =
        outcome.succeeded() && FilePaths.extension(picture).equals("svg")
            ? Sources.onDisk().read(picture).flatMap(svg -> MmdcOutput.drawn(svg.text(), locator))
            : Optional.empty();
    if (drawn.isPresent()) {
      String stderr = outcome.stderr() + drawn.get().message() + "\n";
      Outcome failed = new Outcome(outcome.command(), 1, outcome.stdout(), stderr);
      return new Report(failed, results, List.of(drawn.get()), inputs.except(results));
    }
    List<Problem> problems =
        outcome.succeeded() ? List.of() : MmdcOutput.parse(outcome.stderr(), locator);
    return new Report(outcome, results, problems, inputs.except(results));
  }

  @Override
  protected Path result(Job job) {
    return Arguments.lastFile(job, "-o", "--output").orElse(Arguments.output(job));
  }

  @Override
  protected Inputs inputs(Job job) {
    Inputs inputs = new Inputs();
    inputs.addText(job.main());
    Arguments.files(job, "-c", "--configFile", "-C", "--cssFile", "-p", "--puppeteerConfigFile")
        .forEach(inputs::add);
    return inputs;
  }

  @Override
  protected List<Problem> parseRound(String output, Locator locator) {
    return output.contains("Error") ? MmdcOutput.parse(output, locator) : List.of();
  }
}

package dev.previewnvim.preview.format.mermaid;

import dev.previewnvim.preview.files.Producer;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.compiler.Arguments;
import dev.previewnvim.preview.format.compiler.ExternalCompiler;
import dev.previewnvim.preview.format.compiler.Locator;
import dev.previewnvim.preview.format.compiler.OverlayRun;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The {@code mermaid} preset, which runs mmdc. After some errors mmdc exits with 0 and draws the
 * error message, so a new SVG is checked for such a message. Normally mmdc writes to a scratch
 * folder, and only a good picture replaces the last one. If the user's own arguments replace the
 * preset's or name another output, mmdc writes in place, and the last good picture is put back
 * after a failure.
 */
public final class Mmdc extends ExternalCompiler {
  public Mmdc() {
    super("svg", new Producer("mmdc", "<svg [^<>]{0,200}?id=\"my-svg\""));
  }

  @Override
  public Result build(Job job, Runner runner) throws IOException {
    Inputs inputs = inputs(job);
    Path result = target(job);
    if (job.settings().args() != null || !result.equals(Arguments.output(job))) {
      return job.files()
          .compileInPlace(
              producer(),
              List.of(result),
              inputs.named(),
              () -> report(job, run(job, result, runner), result, inputs),
              report -> report.outcome().succeeded());
    }
    job.files().requireReplaceable(producer(), result, inputs.named());
    try (Scratch scratch = Scratch.in(job.project())) {
      Path picture = scratch.folder().resolve("diagram." + FilePaths.extension(result));
      Result report = report(job, run(job, picture, runner), picture, inputs);
      if (report.outcome().succeeded() && Files.exists(picture)) {
        place(job, Map.of(result, picture), inputs);
      }
      return report;
    }
  }

  /**
   * Runs mmdc. Unless the user gave arguments, the source goes to standard input, which works for
   * unsaved text and any encoding, and keeps mmdc from reading the source as Markdown because of
   * its name.
   */
  private Outcome run(Job job, Path target, Runner runner) throws IOException {
    if (job.settings().args() != null) {
      try (OverlayRun overlay = OverlayRun.of(job, inputs(job))) {
        return overlay.run(job.command(List.of()), runner);
      }
    }
    Optional<SourceText> text = job.sources().read(job.main());
    String source = text.isPresent() ? "-" : job.main().toString();
    return runner.run(
        job.command(List.of("-i", source, "-o", target.toString()))
            .withInput(text.map(SourceText::text).orElse(null)));
  }

  private Result report(Job job, Outcome outcome, Path picture, Inputs inputs) {
    Locator locator = Locator.of(job, inputs);
    List<Path> results = List.of(target(job));
    Optional<Problem> drawn =
        outcome.succeeded() && FilePaths.extension(picture).equals("svg")
            ? Sources.onDisk().read(picture).flatMap(svg -> MmdcOutput.drawn(svg.text(), locator))
            : Optional.empty();
    if (drawn.isPresent()) {
      String stderr = outcome.stderr() + drawn.get().message() + "\n";
      Outcome failed = new Outcome(outcome.command(), 1, outcome.stdout(), stderr);
      return job.result(failed, results, List.of(drawn.get()), inputs.all());
    }
    List<Problem> problems =
        outcome.succeeded() ? List.of() : MmdcOutput.parse(outcome.stderr(), locator);
    return job.result(outcome, results, problems, inputs.all());
  }

  @Override
  protected Path target(Job job) {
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

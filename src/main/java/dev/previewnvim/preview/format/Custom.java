package dev.previewnvim.preview.format;

import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * The converter of a custom provider. Nothing is known about its compiler beyond the provider's
 * fields.
 */
public final class Custom implements Converter {
  @Override
  public Layout layout(Path main, Project project) {
    return new Layout(project.root(), null);
  }

  @Override
  public Result build(Job job, Runner runner) {
    Path output = job.output();
    if (output == null || !job.settings().showFailed()) {
      return job.result(runner.run(job.command(List.of())), List.of());
    }
    String before = Fingerprint.identity(output);
    Outcome outcome = runner.run(job.command(List.of()));
    Result result = job.result(outcome, List.of());
    boolean finishedPdf =
        !outcome.succeeded()
            && outcome.signal() == 0
            && FilePaths.extension(output).equals("pdf")
            && !Fingerprint.identity(output).equals(before)
            && Disk.isWholePdf(output);
    return finishedPdf ? job.withPdf(result, output) : result;
  }

  @Override
  public Set<Path> artifacts(Job job, Runner runner) {
    throw new Refusal("this provider has no `clean` command");
  }
}

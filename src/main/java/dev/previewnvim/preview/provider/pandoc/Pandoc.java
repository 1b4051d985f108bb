package dev.previewnvim.preview.provider.pandoc;

import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.provider.Layout;
import dev.previewnvim.preview.provider.Project;
import dev.previewnvim.preview.provider.Report;
import dev.previewnvim.preview.provider.Results;
import dev.previewnvim.preview.provider.Tool;
import dev.previewnvim.preview.text.FilePaths;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** The pandoc preset. */
public final class Pandoc implements Tool {
  private final String format;

  private Pandoc(String format) {
    this.format = format;
  }

  public static Pandoc markdown() {
    return new Pandoc("markdown");
  }

  public static Pandoc github() {
    return new Pandoc("gfm");
  }

  @Override
  public Layout layout(Path main, Project project) {
    return new Layout(FilePaths.folder(main), Results.beside(main, "html"));
  }

  @Override
  public Report build(Job job, Runner runner) {
    Path output = Objects.requireNonNull(job.output());
    String main = job.main().toString();
    return new Report(
        runner.run(
            job.command(List.of("-s", "--mathml", "-f", format, main, "-o", output.toString()))),
        List.of(output),
        List.of(),
        Set.of(job.main()));
  }

  @Override
  public Set<Path> artifacts(Job job) {
    return Set.of(Objects.requireNonNull(job.output()));
  }
}

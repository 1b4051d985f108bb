package dev.previewnvim.preview.provider;

import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Runner;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A compiler that we know nothing about: the provider's fields say all. */
public final class Custom implements Tool {
  @Override
  public Layout layout(Path main, Project project) {
    return new Layout(project.root(), null);
  }

  @Override
  public Report build(Job job, Runner runner) {
    Outcome outcome = runner.run(job.command(List.of()));
    return new Report(
        outcome, Stream.ofNullable(job.output()).toList(), List.of(), Set.of(job.main()));
  }

  @Override
  public Set<Path> artifacts(Job job) {
    throw new Refusal("this provider has no `clean` command");
  }
}

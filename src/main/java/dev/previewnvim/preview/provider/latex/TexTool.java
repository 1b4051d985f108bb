package dev.previewnvim.preview.provider.latex;

import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.provider.Job;
import dev.previewnvim.preview.provider.Layout;
import dev.previewnvim.preview.provider.Project;
import dev.previewnvim.preview.provider.Report;
import dev.previewnvim.preview.provider.Results;
import dev.previewnvim.preview.provider.Tool;
import dev.previewnvim.preview.text.FilePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the LaTeX presets share. */
abstract class TexTool implements Tool {
  abstract List<String> flags();

  @Override
  public Layout layout(Path main, Project project) {
    return new Layout(FilePaths.folder(main), Results.beside(main, "pdf"));
  }

  @Override
  public Report build(Job job, Runner runner) {
    List<String> args = new ArrayList<>(flags());
    args.add("./" + FilePaths.name(job.main()));
    Outcome outcome = runner.run(job.command(args));
    return new Report(
        outcome, List.of(Results.beside(job.main(), "pdf")), List.of(), Set.of(job.main()));
  }

  @Override
  public Set<Path> artifacts(Job job) {
    return Stream.of("pdf", "aux", "log", "fls", "fdb_latexmk", "synctex.gz")
        .map(extension -> Results.beside(job.main(), extension))
        .collect(Collectors.toSet());
  }
}

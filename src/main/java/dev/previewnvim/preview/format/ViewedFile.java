package dev.previewnvim.preview.format;

import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.WholeFiles;
import dev.previewnvim.preview.sourcemap.PdfMap;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * The converter for a file that is only viewed, so nothing is written beside it and nothing is
 * cleaned. A PDF or a picture is its own result once it is completely written. Subclasses for other
 * file types override {@link #build}.
 */
public class ViewedFile implements Converter {
  @Override
  public final Layout layout(Path main, Project project) {
    return new Layout(FilePaths.folder(main), null);
  }

  @Override
  public Result build(Job job, Runner runner) throws IOException {
    Path file = job.main();
    Content content = new Content.Written(List.of(file));
    SourceMap map = SourceMap.NONE;
    if (content.kind() == Content.Kind.PDF) {
      WholeFiles.requirePdf(file, FilePaths.name(file));
      map = PdfMap.ofUnknownSources(file);
    } else {
      WholeFiles.requireContent(file, FilePaths.name(file));
    }
    Outcome read = Outcome.withoutProgram(file, 0, "");
    return new Result(read, content, List.of(file), List.of(), Set.of(file), map);
  }

  @Override
  public final Set<Path> artifacts(Job job, Runner runner) {
    return Set.of();
  }
}

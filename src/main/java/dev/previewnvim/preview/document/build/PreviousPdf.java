package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.files.Producer;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The PDF that an earlier compile left on disk, which is shown while a watch's first build runs. It
 * is a copy, since the build may overwrite the file at any moment. It has no source map, since the
 * text that it was made from is not known.
 *
 * @param scratch holds the copy, and must be closed when the result is no longer shown
 */
public record PreviousPdf(Result result, Scratch scratch) {
  private static final Logger LOG = LoggerFactory.getLogger(PreviousPdf.class);

  /** Copies the job's output, if that is a whole PDF which the same compiler has made. */
  static Optional<PreviousPdf> of(Job job, Producer producer) {
    Path pdf = job.output();
    if (pdf == null
        || !FilePaths.extension(pdf).equals("pdf")
        || !Disk.isWholePdf(pdf)
        || !job.files().isResult(producer, pdf)) {
      return Optional.empty();
    }
    Scratch scratch = null;
    try {
      scratch = Scratch.in(job.project());
      List<Path> copy = List.of(scratch.copy(pdf, FilePaths.name(pdf)));
      Result result =
          job.result(Outcome.withoutProgram(job.main(), 0, ""), copy, List.of(), Set.of());
      return Optional.of(new PreviousPdf(result.withSourceMap(SourceMap.NONE), scratch));
    } catch (IOException e) {
      // The build does not need the copy, so it goes on.
      LOG.warn("{} is not shown during the first build: {}", pdf, e.toString());
      Optional.ofNullable(scratch).ifPresent(Scratch::close);
      return Optional.empty();
    }
  }
}

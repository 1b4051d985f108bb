package dev.previewnvim.preview.format.latex.problems;

import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.latex.build.TexRun;
import dev.previewnvim.preview.format.latex.files.SyncTexFile;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.LineShift;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds one document's latest PDF that TeX finished despite errors, with its SyncTeX file. They are
 * kept in the cache, so that the user's last good PDF stays on disk.
 */
public final class FailedPdf {
  private static final Logger LOG = LoggerFactory.getLogger(FailedPdf.class);

  private @Nullable Scratch scratch;

  /**
   * Returns {@code result} with the PDF of the diagnosed run as its content, if that run {@link
   * Diagnosis#hasFailedPdf has one to show}. Call it before the run's files are deleted.
   *
   * @param shifts by real path, the mapping from the lines that TeX read to the job's lines
   */
  public Result addTo(Result result, Diagnosis diagnosis, Job job, Map<Path, LineShift> shifts) {
    if (!diagnosis.hasFailedPdf()) {
      return result;
    }
    TexRun run = diagnosis.run();
    try {
      if (scratch == null) {
        scratch = Scratch.in(job.project());
      }
      // A display may still be reading the previous PDF, so that file is replaced in one step.
      Path pdf = scratch.folder().resolve(FilePaths.stem(run.build().plan().result()) + ".pdf");
      UserFiles.replaceWorkingFile(pdf, scratch.copy(run.paths().pdf(), "next"));
      SyncTexFile.move(run.paths(), pdf, run::outside, shifts);
      return job.withPdf(result, pdf);
    } catch (IOException | Refusal e) {
      // The build's errors matter more than its PDF, so they are still reported.
      LOG.warn("the PDF of a failed build of {} is not shown: {}", job.main(), e.toString());
      return result;
    }
  }

  /** Deletes the files. */
  public void close() {
    if (scratch != null) {
      scratch.close();
      scratch = null;
    }
  }
}

package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.format.Format;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.ResultFiles;
import dev.previewnvim.preview.source.Inputs;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** Guards result files: one build writes each at a time, and none replaces a user's own file. */
@Singleton
public final class OutputLocks {
  private static final long CANCEL_CHECK_MILLIS = 20;

  /** A writer that stays does so until its watch ends, so it is no use waiting for it. */
  private record Writer(Path main, Runner runner, boolean stays) {}

  private final Map<Path, Writer> writers = new HashMap<>();

  /** Work that writes a result. */
  interface Writing<T> {
    T run() throws IOException;
  }

  /**
   * Waits for the turn of the job's output, checks that it may be written, and runs the work.
   *
   * @param stays the work is a resident command, and other documents are refused while it runs
   */
  <T> T write(Job job, Format format, Runner runner, boolean stays, Writing<T> work)
      throws IOException {
    Path output = job.output();
    if (output == null) {
      return work.run();
    }
    Writer writer = new Writer(job.main(), runner, stays);
    Path real = runner.clock().without(() -> take(FilePaths.real(output), writer));
    try {
      requireSound(job, format);
      if (!format.isCustom()) {
        ResultFiles.requireReplaceable(output);
        if (!Files.isDirectory(FilePaths.folder(output))) {
          Files.createDirectories(FilePaths.folder(output));
        }
      }
      return work.run();
    } finally {
      give(real);
    }
  }

  /** Refuses an output that neither a build nor a clean may touch. */
  static void requireSound(Job job, Format format) throws IOException {
    Path output = job.output();
    if (output != null) {
      Inputs.requireNotSource(output, job.main());
      Inputs.requireNotSource(output, job.file());
      if (!format.isCustom() && Files.isDirectory(output)) {
        throw new Refusal("`output` must name a file, and " + output + " is a folder");
      }
    }
  }

  private synchronized Path take(Path output, Writer writer) {
    for (Writer other; (other = writers.putIfAbsent(output, writer)) != null; ) {
      writer.runner().checkCancelled();
      if (other.stays() && !other.runner().isCancelled()) {
        throw new Refusal(
            "the watch of %s writes %s: end it, or set another `output`"
                .formatted(FilePaths.name(other.main()), FilePaths.name(output)));
      }
      try {
        wait(CANCEL_CHECK_MILLIS);
      } catch (InterruptedException e) {
        throw new CancellationException();
      }
    }
    return output;
  }

  private synchronized void give(Path output) {
    writers.remove(output);
    notifyAll();
  }
}

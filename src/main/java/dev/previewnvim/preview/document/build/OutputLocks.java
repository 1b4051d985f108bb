package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;

/** Lets only one document at a time write each result file. Any worker may call it. */
@Singleton
public final class OutputLocks {
  private static final long CANCEL_CHECK_MILLIS = 20;

  private record Writer(Path main, ConverterLink converter) {}

  private final Map<Path, Writer> writers = new HashMap<>();

  /**
   * Waits until no other converter writes the job's output file, and locks that file for {@code
   * converter}. The job is refused if the lock's holder runs a program that rebuilds by itself,
   * since that holder keeps the lock for its whole watch.
   */
  void take(Job job, ConverterLink converter, Runner runner) {
    Path output = job.output();
    if (output == null) {
      return;
    }
    Writer writer = new Writer(job.main(), converter);
    var unused = runner.clock().without(() -> await(FilePaths.real(output), writer, runner));
  }

  private synchronized Path await(Path output, Writer writer, Runner runner) {
    for (Writer other;
        (other = writers.putIfAbsent(output, writer)) != null && !other.equals(writer); ) {
      runner.checkCancelled();
      if (other.converter().followsChanges()) {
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

  synchronized void release(ConverterLink converter) {
    if (writers.values().removeIf(writer -> writer.converter() == converter)) {
      notifyAll();
    }
  }
}

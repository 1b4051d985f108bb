package dev.previewnvim.preview.document;

import dev.previewnvim.preview.process.Runner;
import dev.previewnvim.preview.provider.Refusal;
import dev.previewnvim.preview.provider.Results;
import dev.previewnvim.preview.text.FilePaths;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** Guards result files: one build writes each at a time, and none replaces a user's own file. */
@Singleton
final class Outputs {
  private static final long CANCEL_CHECK_MILLIS = 20;

  /** A writer that stays does so until its watch ends, so it is no use waiting for it. */
  private record Writer(Path main, Runner runner, boolean stays) {}

  private final Map<Path, Writer> writers = new HashMap<>();

  @Inject
  Outputs() {}

  /** Work that writes a result. */
  interface Writing<T> {
    T run() throws IOException;
  }

  /** Waits for the output's turn, checks that it may be written, and runs the work. */
  <T> T write(Task task, @Nullable Path output, Runner runner, Writing<T> work) throws IOException {
    return write(task, output, new Writer(task.main(), runner, false), work);
  }

  /** The same for a command that rebuilds by itself. Other documents are refused meanwhile. */
  <T> T keep(Task task, @Nullable Path output, Runner runner, Writing<T> work) throws IOException {
    return write(task, output, new Writer(task.main(), runner, true), work);
  }

  private <T> T write(Task task, @Nullable Path output, Writer writer, Writing<T> work)
      throws IOException {
    if (output == null) {
      return work.run();
    }
    Path real = writer.runner().clock().without(() -> take(FilePaths.real(output), writer));
    try {
      prepare(task, output);
      return work.run();
    } finally {
      give(real);
    }
  }

  /** Checks that the output may be written, and makes its folder. */
  private static void prepare(Task task, Path output) throws IOException {
    requireSound(task, output);
    if (task.subject().provider().preset() != null) {
      Results.requireReplaceable(output);
      if (!Files.isDirectory(FilePaths.folder(output))) {
        Files.createDirectories(FilePaths.folder(output));
      }
    }
  }

  /** Refuses an output that neither a build nor a clean may touch. */
  static void requireSound(Task task, Path output) throws IOException {
    Results.requireNotSource(output, task.main());
    Results.requireNotSource(output, task.file());
    if (task.subject().provider().preset() != null && Files.isDirectory(output)) {
      throw new Refusal("`output` must name a file, and " + output + " is a folder");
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

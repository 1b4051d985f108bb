package dev.previewnvim.preview.format.typst.copy;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.io.ByteSource;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Compiles copies within a time limit: in a {@link ResidentTypst} if one is ready, and otherwise in
 * a new process. Calls must come one at a time.
 */
public final class TimedTypst {
  /** An ended compile, which has either a PDF or what typst printed about its failure. */
  public record Attempt(@Nullable ByteSource pdf, String errors) {
    static Attempt written(Path pdf) throws IOException {
      return new Attempt(ByteSource.wrap(Disk.readAll(pdf)), "");
    }

    static Attempt failed(Outcome outcome) {
      String text = outcome.text();
      return new Attempt(null, text.isBlank() ? "typst failed with code " + outcome.code() : text);
    }
  }

  private final ResidentTypst resident = new ResidentTypst();

  /** Compiles the copy's main file. Returns empty if typst had to be stopped at the time limit. */
  public Optional<Attempt> compile(TypstCopy copy, Duration limit, Runner runner)
      throws IOException {
    if (TypstCopy.subcommand(copy.job().command(List.of()).argv()) < 0) {
      throw new Refusal("the provider's command must be typst's \"compile\" to draw a snippet");
    }
    Runner timed = runner.child();
    CompletableFuture<Boolean> isLate = new CompletableFuture<>();
    var unused =
        isLate.completeOnTimeout(true, limit.toMillis(), MILLISECONDS).thenRun(timed::cancel);
    try {
      return Optional.of(compile(copy, timed));
    } catch (CancellationException e) {
      runner.checkCancelled();
      if (!isLate.isDone()) {
        throw e;
      }
      return Optional.empty();
    } finally {
      isLate.cancel(false);
    }
  }

  private Attempt compile(TypstCopy copy, Runner runner) throws IOException {
    Optional<Attempt> quick =
        resident.attempt(copy, (root, pdf) -> copy.command(words(copy, pdf), root), runner);
    if (quick.isPresent()) {
      return quick.get();
    }
    try (Scratch scratch = Scratch.in(copy.job().project())) {
      Path pdf = scratch.folder().resolve("pages.pdf");
      Outcome outcome = copy.run(Map.of(), words(copy, pdf), runner, null);
      return outcome.succeeded() ? Attempt.written(pdf) : Attempt.failed(outcome);
    }
  }

  private static List<String> words(TypstCopy copy, Path pdf) {
    return List.of("compile", copy.job().main().toString(), pdf.toString());
  }

  /** Ends the resident typst. The next compile starts another. */
  public void release() {
    resident.release();
  }
}

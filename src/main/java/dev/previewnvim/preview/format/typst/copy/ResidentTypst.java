package dev.previewnvim.preview.format.typst.copy;

import dev.previewnvim.preview.format.Drafts;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.result.Draft;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps one {@link WaitingTypst} for a document while the user types. The first key starts the
 * process in the background. Whenever the process cannot serve, this class returns empty, and the
 * caller runs {@code typst compile}. Calls must come one at a time.
 */
public final class ResidentTypst {
  private static final Logger LOG = LoggerFactory.getLogger(ResidentTypst.class);
  private static final Executor THREADS = Processes.threadPool("typst-start");
  private static final long MAX_BYTES = 512L << 20;

  /** Matches the options that make more than the PDF, or that mean something else in a watch. */
  private static final Pattern UNSUITED = Pattern.compile("--open|--timings|--format|-f");

  /** Makes a {@code typst compile} command for a project root and an output file. */
  public interface Command {
    CommandLine with(Path root, Path pdf);
  }

  /** An ended compile. If it succeeded, {@code pdf} has its pages until the next compile. */
  public record Compiled(Outcome outcome, Path pdf) {}

  private interface Use<T> {
    T of(WaitingTypst typst) throws IOException;
  }

  /** A process that has started or is starting. The future holds empty if the start failed. */
  private record Start(
      CommandLine command, Runner runner, CompletableFuture<Optional<WaitingTypst>> typst) {}

  private final long maxBytes;
  private @Nullable Start start;

  /** Whether a process failed or grew too large, so that no other is started before a release. */
  private boolean givenUp;

  ResidentTypst() {
    this(MAX_BYTES);
  }

  ResidentTypst(long maxBytes) {
    this.maxBytes = maxBytes;
  }

  /**
   * Compiles a whole document. Typst takes 100 ms longer to confirm that it has printed its last
   * warning, so the pages of a document with warnings are first shown as a draft.
   */
  Optional<Compiled> compile(TypstCopy copy, Command command, Runner runner, Drafts drafts) {
    return use(
        copy,
        command,
        runner,
        typst -> {
          if (typst.compile(copy, runner) == WaitingTypst.State.WARNED) {
            Splice pages = new Splice(Disk.whole(typst.pdf()), 1, Splice.TO_THE_END);
            drafts.show(new Draft(pages, List.of()));
          }
          return new Compiled(typst.outcome(runner), typst.pdf());
        });
  }

  /** Compiles, and returns the PDF, or no bytes if the document has errors. */
  Optional<byte[]> pages(TypstCopy copy, Command command, Runner runner) {
    return use(
        copy,
        command,
        runner,
        typst ->
            typst.compile(copy, runner) == WaitingTypst.State.FAILED
                ? new byte[0]
                : Disk.whole(typst.pdf()));
  }

  /** Compiles, and waits for typst's messages only if the document has errors. */
  Optional<TimedTypst.Attempt> attempt(TypstCopy copy, Command command, Runner runner) {
    return use(
        copy,
        command,
        runner,
        typst ->
            typst.compile(copy, runner) == WaitingTypst.State.FAILED
                ? TimedTypst.Attempt.failed(typst.outcome(runner))
                : TimedTypst.Attempt.written(typst.pdf()));
  }

  private <T> Optional<T> use(TypstCopy copy, Command command, Runner runner, Use<T> use) {
    WaitingTypst typst = ready(copy, command, runner).orElse(null);
    if (typst == null) {
      return Optional.empty();
    }
    try {
      if (typst.memoryBytes() > maxBytes) {
        throw new IOException("typst has grown too large");
      }
      return Optional.of(use.of(typst));
    } catch (IOException e) {
      LOG.debug("typst does not stay for {}", copy.job().main(), e);
      stop();
      givenUp = true;
      return Optional.empty();
    } catch (RuntimeException e) {
      stop();
      throw e;
    }
  }

  /** Returns the process for this command if it is ready, and starts it if there is none. */
  private Optional<WaitingTypst> ready(TypstCopy copy, Command command, Runner runner) {
    if (givenUp || !suits(copy)) {
      return Optional.empty();
    }
    CommandLine wanted = command.with(copy.root(), copy.root());
    if (start == null || !start.command().equals(wanted)) {
      stop();
      Runner own = new Runner(runner.processes());
      start =
          new Start(
              wanted,
              own,
              CompletableFuture.supplyAsync(() -> launch(copy, command, own), THREADS));
    }
    return start.typst().getNow(Optional.empty());
  }

  private static boolean suits(TypstCopy copy) {
    Job job = copy.job();
    return Platform.CURRENT.reportsPipeWrites()
        && job.typed()
        && job.settings().resident()
        && !job.sources().text(job.main()).text().isEmpty()
        && job.command(List.of()).argv().stream()
            .noneMatch(word -> UNSUITED.matcher(word).lookingAt());
  }

  private static Optional<WaitingTypst> launch(TypstCopy copy, Command command, Runner runner) {
    try {
      return Optional.of(new WaitingTypst(copy, command, runner));
    } catch (IOException | StartFailure | CancellationException e) {
      LOG.debug("typst did not start to wait for {}", copy.job().main(), e);
      return Optional.empty();
    }
  }

  private void stop() {
    Start old = start;
    start = null;
    if (old != null) {
      old.runner().cancel();
      WaitingTypst typst = old.typst().join().orElse(null);
      try {
        if (typst != null) {
          typst.close();
        }
      } catch (IOException e) {
        LOG.debug("could not close typst's pipe", e);
      }
    }
  }

  /** Ends the process, and lets the next key start another. */
  void release() {
    stop();
    givenUp = false;
  }
}

package dev.previewnvim.preview.format.typst;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.WatchProcess;
import dev.previewnvim.preview.format.compiler.Arguments;
import dev.previewnvim.preview.format.compiler.Printout;
import dev.previewnvim.preview.format.typst.messages.TypstOutput;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code typst watch}, and splits its output into rounds, one for each rebuild. All work
 * happens on the calling thread, which receives the process's lines through a queue.
 */
final class TypstWatch {
  private static final Pattern STATUS =
      Pattern.compile(
          "^\\[[\\d:]++\\] compil(ing|ed successfully|ed with warnings|ed with errors)");
  private static final Pattern SLOW =
      Pattern.compile(" in (?:[6-9]\\d\\d(?:\\.\\d++)? ?ms|[\\d.]++ ?(?:s|min))\\b");
  private static final Pattern BANNER = Pattern.compile("^(?:watching|writing to) ");

  /**
   * How long typst must print nothing, after a complete message, for a rebuild to count as ended.
   * Typst does not mark the last message of a rebuild.
   */
  private static final long QUIET_MILLIS = 60;

  /**
   * How long typst must print nothing for a rebuild to count as ended, if that rebuild has no
   * message yet or its last message is unfinished.
   */
  private static final long PATIENCE_MILLIS = 1_000;

  /** How often an idle watch looks for its own cancellation, and for files that were missing. */
  private static final long IDLE_MILLIS = 250;

  /**
   * How long typst may take to begin a rebuild after a change, before the change counts as missed.
   */
  private static final Duration REACTION = Duration.ofMillis(700);

  private static final int MAX_LINES = 50_000;

  /** The marker that is queued after the process's last line. No real line can equal it. */
  private static final String EXITED = "\n";

  private final Typst typst;
  private final Job job;
  private final Runner runner;
  private final WatchProcess rounds;
  private final List<String> printed = new ArrayList<>();
  private List<Path> missing = List.of();

  /** The exit code of the rebuild whose messages typst is printing, or empty if there is none. */
  private OptionalInt open = OptionalInt.empty();

  private Set<Path> inputs = Set.of();
  private Instant began = Instant.now();
  private boolean outdated;
  private Path pdf = Path.of("");

  TypstWatch(Typst typst, Job job, Runner runner, WatchProcess rounds) {
    this.typst = typst;
    this.job = job;
    this.runner = runner;
    this.rounds = rounds;
  }

  /**
   * Runs typst until it exits by itself. Typst is restarted when the document needs another root,
   * or when a file appears or changes and typst does not notice.
   */
  Outcome run() throws IOException {
    // Typst writes to a scratch folder, since it rewrites its output in place, and on a full disk
    // that would damage the user's last good PDF.
    try (Scratch scratch = Scratch.in(job.project())) {
      pdf = scratch.folder().resolve(FilePaths.name(Arguments.output(job)));
      return restartWhileOutdated();
    }
  }

  private Outcome restartWhileOutdated() throws IOException {
    while (true) {
      runner.checkCancelled();
      outdated = false;
      missing = List.of();
      inputs = Set.of();
      began = Instant.now();
      CommandLine command = typst.watchCommand(job, pdf);
      BlockingQueue<String> lines = new LinkedBlockingQueue<>();
      Child child = runner.processes().start(command, lines::add);
      CompletableFuture<Outcome> exit =
          child.exit().whenComplete((outcome, failure) -> lines.add(EXITED));
      try {
        follow(command, lines);
      } finally {
        child.stop();
        exit.join();
      }
      Outcome outcome = runner.await(child);
      if (!outdated) {
        return outcome;
      }
    }
  }

  private void follow(CommandLine command, BlockingQueue<String> lines) throws IOException {
    while (!outdated) {
      String line = poll(lines);
      runner.checkCancelled();
      if (line == null) {
        close(command);
        outdated |= missing.stream().anyMatch(Files::exists) || hasMissedAChange();
      } else if (line.equals(EXITED)) {
        close(command);
        return;
      } else {
        accept(command, Printout.lines(line + "\n").get(0));
      }
    }
  }

  /**
   * Whether an input has changed without typst starting a rebuild. This can happen because typst
   * begins to watch a file only after the rebuild that first read it has ended.
   */
  private boolean hasMissedAChange() {
    Instant overdue = Instant.now().minus(REACTION);
    return inputs.stream()
        .map(Fingerprint::written)
        .anyMatch(written -> written.isAfter(began) && written.isBefore(overdue));
  }

  private @Nullable String poll(BlockingQueue<String> lines) {
    boolean whole = printed.size() > 2 && printed.get(printed.size() - 1).isEmpty();
    long millis = open.isEmpty() ? IDLE_MILLIS : whole ? QUIET_MILLIS : PATIENCE_MILLIS;
    try {
      return lines.poll(millis, MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  private void accept(CommandLine command, String line) throws IOException {
    Matcher status = STATUS.matcher(line);
    if (BANNER.matcher(line).find()) {
      close(command);
    } else if (!status.find()) {
      if (printed.size() < MAX_LINES) {
        printed.add(line);
      }
    } else if (status.group(1).equals("ing")) {
      close(command);
      missing = List.of();
      // The first compile counts as begun when the process started, since typst may have read its
      // files before its "compiling" line arrived here.
      began = inputs.isEmpty() ? began : Instant.now();
      inputs = Set.of();
      rounds.roundStarted();
    } else {
      if (!status.group(1).endsWith("errors")) {
        typst.setSlow(SLOW.matcher(line).find());
      }
      printed.clear();
      printed.add(line);
      open = OptionalInt.of(status.group(1).endsWith("errors") ? 1 : 0);
      if (status.group(1).endsWith("successfully")) {
        close(command);
      }
    }
  }

  private void close(CommandLine command) throws IOException {
    if (open.isEmpty()) {
      return;
    }
    Outcome round = new Outcome(command, open.getAsInt(), "", String.join("\n", printed) + "\n");
    open = OptionalInt.empty();
    if (!round.succeeded() && !typst.watchCommand(job, pdf).equals(command)) {
      // The rebuild failed, and the document needs another command, for example with another
      // project root. The failure is not reported, and typst is restarted with the new command.
      outdated = true;
      return;
    }
    Result report = typst.endRound(job.current(), round, pdf, runner);
    missing = TypstOutput.missingFiles(report.problems(), command.cwd());
    inputs = report.inputs();
    rounds.roundEnded(report);
  }
}

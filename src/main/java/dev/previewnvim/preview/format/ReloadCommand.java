package dev.previewnvim.preview.format;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.system.DiskWatcher;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Runner;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs a user's {@code reload} command, which does not announce its rebuilds (rounds). A round is
 * taken to have ended when the command falls silent after printing an error or writing the result.
 */
public final class ReloadCommand {
  private static final long QUIET_MILLIS = 100;

  /**
   * How long the command must be silent, with no new result, before a rebuild is judged without
   * one. Words such as "error" in the printed text then mean failure, and at start-up an up-to-date
   * file on disk means success.
   */
  private static final long UP_TO_DATE_MILLIS = 1000;

  private static final int MAX_ROUND_CHARS = 512 << 10;

  /**
   * Recognises a failure when no error parser is configured and the command has fallen silent
   * without writing a result.
   */
  private static final Pattern COMPLAINT =
      Pattern.compile("(?i)(?<!\\b(0|no) )\\b(errors?|failed|fatal)\\b");

  private final Job job;
  private final boolean hasParser;
  private final CommandLine command;
  private final WatchProcess rounds;
  private final Function<String, List<Problem>> parser;
  private final Semaphore activity = new Semaphore(0);
  private final StringBuilder printed = new StringBuilder();
  private String stamp;
  private boolean first = true;
  private boolean undecided;

  public ReloadCommand(
      Job job,
      List<String> argv,
      WatchProcess rounds,
      Function<String, List<Problem>> parser,
      boolean hasParser) {
    this.job = job;
    this.hasParser = hasParser;
    this.command = new CommandLine(argv, job.cwd(), job.project().env());
    this.rounds = rounds;
    this.parser = parser;
    this.stamp = stampNow();
  }

  /** Blocks until the command dies or the runner is cancelled. */
  public Outcome run(Runner runner, DiskWatcher disk, Executor workers) {
    try (DiskWatcher.Subscription result = disk.subscribe(activity::release)) {
      result.follow(
          Stream.ofNullable(job.output()).map(FilePaths::real).collect(Collectors.toSet()));
      runner.checkCancelled();
      Child child = runner.processes().start(command, this::heard);
      var unused = child.exit().thenRun(activity::release);
      CompletableFuture<Outcome> end =
          CompletableFuture.supplyAsync(() -> runner.await(child), workers);
      try {
        follow(child);
      } finally {
        child.stop();
        child.exit().join();
      }
      if (child.exit().join().succeeded() && !stampNow().equals(stamp)) {
        conclude(false);
      }
      return end.join();
    }
  }

  private void follow(Child child) {
    while (!child.exit().isDone()) {
      boolean active = await(first || undecided ? UP_TO_DATE_MILLIS : Long.MAX_VALUE);
      // Wait for silence only a limited number of times, so that the results of a command that
      // never stops printing are still shown.
      for (int tries = 0; active && tries < 20 && await(QUIET_MILLIS); tries++) {
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(QUIET_MILLIS / 2));
      }
      if (child.isAlive()) {
        conclude(!active);
      }
    }
  }

  private boolean await(long millis) {
    boolean active = Uninterruptibles.tryAcquireUninterruptibly(activity, millis, MILLISECONDS);
    activity.drainPermits();
    return active;
  }

  private void heard(String line) {
    synchronized (printed) {
      if (printed.length() > MAX_ROUND_CHARS) {
        printed.delete(MAX_ROUND_CHARS / 4, MAX_ROUND_CHARS * 3 / 4);
      }
      printed.append(line).append('\n');
    }
    activity.release();
  }

  private void conclude(boolean longQuiet) {
    String text;
    synchronized (printed) {
      text = printed.toString();
    }
    List<Problem> problems = text.isEmpty() ? List.of() : parser.apply(text);
    boolean failed = problems.stream().anyMatch(Problem::isError);
    String now = stampNow();
    boolean written = !now.isEmpty() && !now.equals(stamp);
    Path output = job.output();
    boolean done =
        output == null
            ? longQuiet || !text.isEmpty()
            : written || (first && longQuiet && isCurrent(output));
    boolean complains = !hasParser && !written && COMPLAINT.matcher(text).find();
    undecided = complains && !longQuiet;
    failed |= complains && longQuiet;
    if (failed || (done && !complains)) {
      synchronized (printed) {
        printed.delete(0, Math.min(text.length(), printed.length()));
      }
      first = false;
      stamp = now;
      Outcome outcome = new Outcome(command, failed ? 1 : 0, "", text);
      rounds.roundEnded(job.current().result(outcome, problems));
    }
  }

  private boolean isCurrent(Path output) {
    return Files.exists(output)
        && !Fingerprint.written(output).isBefore(Fingerprint.written(job.main()));
  }

  private String stampNow() {
    Path output = job.output();
    return output == null ? "" : Fingerprint.stamp(output);
  }
}

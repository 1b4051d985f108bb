package dev.previewnvim.preview.format.latex.resident;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.ProcessState;
import dev.previewnvim.preview.system.process.Processes;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A TeX process that pauses, and the copies that it forks if {@link CheckpointLibrary} is loaded
 * into it. They share one folder and one standard output, so only one of them may run at a time.
 * {@code src/main/c/checkpoint.c} describes the commands and the answers.
 */
final class TexProcess {
  private static final Logger LOG = LoggerFactory.getLogger(TexProcess.class);

  private static final Pattern REPORT =
      Pattern.compile("preview\\.nvim: TeX (paused|ended) (\\d{1,9})");

  /** Of a longer output, this many characters are kept from the start and from the end. */
  private static final int KEPT_CHARS = 256 << 10;

  /** The exit code of a process that SIGKILL has ended. */
  private static final int KILLED = 137;

  private static final Duration POLL = Duration.ofMillis(20);

  private final CommandLine command;
  private final Scratch scratch;
  private final Watchdog.@Nullable Limit limit;
  private final Run first;
  private final Child child;
  private volatile Run running;

  /**
   * Starts TeX on a text that holds the pause with the number 0.
   *
   * @param limit ends each run that makes no progress, or is null if runs may take any time
   */
  TexProcess(
      CommandLine command, Scratch scratch, Processes processes, Watchdog.@Nullable Limit limit) {
    this.command = command;
    this.scratch = scratch;
    this.limit = limit;
    this.first = new Run(null, 0);
    this.running = first;
    this.child = processes.startWaiting(command, this::onLine);
    first.watchdog.start(first.over, first::kill);
    var unused = child.exit().thenAccept(outcome -> running.end(outcome));
  }

  /** Returns the file that TeX must look for to become the checkpoint with this number. */
  static String marker(int number) {
    return "./preview-checkpoint-" + number + ".tex";
  }

  static boolean reportsPause(String line) {
    Matcher report = REPORT.matcher(line);
    return report.matches() && report.group(1).equals("paused");
  }

  Child child() {
    return child;
  }

  /** Returns the run from TeX's start to its first pause. */
  Run first() {
    return first;
  }

  private void onLine(String line) {
    Run run = running;
    Matcher report = REPORT.matcher(line);
    if (!report.matches()) {
      run.print(line);
      // A checkpoint reports before it prints the mark, so this TeX waits for a line of input.
      if (run.from == null && line.equals(Breakpoint.MARK)) {
        run.pause(new Pause(run.number, false, null, ""));
      }
    } else if (reportsPause(line)) {
      ProcessHandle process = ProcessHandle.of(Long.parseLong(report.group(2))).orElse(null);
      run.pause(new Pause(run.number, true, isOurs(process) ? process : null, run.output()));
    } else {
      run.end(Integer.parseInt(report.group(2)));
    }
  }

  /**
   * Whether the process is TeX or a copy. A TeX in a sandbox reports ids that mean nothing here.
   */
  private boolean isOurs(@Nullable ProcessHandle process) {
    return process != null
        && (process.pid() == child.pid() || isOurs(process.parent().orElse(null)));
  }

  /** A process that waits at a breakpoint. */
  final class Pause {
    private final int number;
    private final boolean reusable;
    private final @Nullable ProcessHandle process;

    /** What TeX has printed on its way to this pause. */
    private final String output;

    private Pause(int number, boolean reusable, @Nullable ProcessHandle process, String output) {
      this.number = number;
      this.reusable = reusable;
      this.process = process;
      this.output = output;
    }

    /** Whether the process is a checkpoint. Otherwise it can be resumed only once. */
    boolean isReusable() {
      return reusable;
    }

    boolean isAlive() {
      return child.isAlive() && (process == null || new ProcessState(process).isRunning());
    }

    long residentBytes() {
      return new ProcessState(process == null ? child.handle() : process).residentBytes();
    }

    /**
     * Lets TeX go on, in a copy if this is a checkpoint. The previous run must be over.
     *
     * @param next the number of the pause that the rest of the text holds, if it holds one
     */
    Run resume(int next) {
      Run run = new Run(this, next);
      running = run;
      run.watchdog.start(run.over, run::kill);
      if (child.exit().isDone()) {
        run.end(child.exit().join());
      } else if (reusable) {
        send('f');
      } else {
        child.send("\n");
      }
      return run;
    }

    /** Ends this checkpoint. The checkpoints that were made from it live on. */
    void quit() {
      send('q');
    }

    private void send(char letter) {
      try {
        scratch.writeToPipe(marker(number) + ".pipe", (byte) letter);
      } catch (IOException e) {
        LOG.debug("a checkpoint cannot be reached", e);
        child.stop();
      }
    }
  }

  /** TeX's work from its start or from a pause, up to the next pause or to its end. */
  final class Run {
    private final @Nullable Pause from;
    private final int number;
    private final StringBuilder printed = new StringBuilder();
    private final CompletableFuture<Void> over = new CompletableFuture<>();
    private final Watchdog watchdog = new Watchdog(limit);
    private volatile @Nullable Pause pause;
    private volatile @Nullable Outcome outcome;

    private Run(@Nullable Pause from, int number) {
      this.from = from;
      this.number = number;
      printed.append(from == null ? "" : from.output);
    }

    private synchronized void print(String line) {
      watchdog.note(line);
      printed.append(line).append('\n');
      if (printed.length() > 3 * KEPT_CHARS) {
        printed.replace(KEPT_CHARS, printed.length() - KEPT_CHARS, "\n[text left out]\n");
      }
    }

    /** Returns what TeX has printed since its start. */
    synchronized String output() {
      return printed.toString();
    }

    /** Whether the run was ended because it made no progress. */
    boolean hasStalled() {
      return watchdog.hasFired();
    }

    private void pause(Pause reached) {
      if (!over.isDone()) {
        pause = reached;
        over.complete(null);
      }
    }

    private void end(int code) {
      outcome = new Outcome(command, code, output(), "");
      over.complete(null);
    }

    /** Ends the run because the first process has exited, with {@code exit}. */
    private void end(Outcome exit) {
      if (from == null || !from.reusable) {
        outcome = exit;
        over.complete(null);
      } else if (!over.isDone()) {
        end(KILLED);
      }
    }

    /** Returns a future that completes when TeX has paused or ended. */
    CompletableFuture<Void> over() {
      return over;
    }

    /** Waits at most {@code time} for TeX to pause or end, and returns whether it has. */
    boolean isOverWithin(Duration time) {
      try {
        Uninterruptibles.getUninterruptibly(over, time);
      } catch (ExecutionException | TimeoutException e) {
        // A checkpoint that another program has killed takes its copy along, and reports nothing.
        if (from != null && from.reusable && !from.isAlive()) {
          end(KILLED);
        }
      }
      return over.isDone();
    }

    /** Returns the pause that the run has reached, or null if it has reached none. */
    @Nullable Pause pause() {
      return pause;
    }

    /** Blocks until the run is over, and returns how it ended. */
    Outcome await() {
      while (!isOverWithin(POLL)) {
        // The wait is in steps so that the death of the run's checkpoint is noticed.
      }
      Outcome ended = outcome;
      return ended != null ? ended : new Outcome(command, KILLED, output(), "");
    }

    /** Makes the run end soon. A checkpoint that it started from stays usable. */
    void kill() {
      if (over.isDone()) {
        return;
      } else if (from != null && from.reusable) {
        from.send('k');
      } else {
        child.stop();
      }
    }
  }
}

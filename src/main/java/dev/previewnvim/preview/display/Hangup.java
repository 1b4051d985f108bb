package dev.previewnvim.preview.display;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.previewnvim.preview.system.Fingerprint;
import dev.previewnvim.preview.system.process.ProcessState;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;

/**
 * Makes a viewer read one version of a file, by SIGHUP. The signal kills a mupdf that is still
 * starting, and is forgotten by one that is busy. So it is sent when the viewer sleeps, and again
 * until the viewer reads. It runs on the executor that it is given.
 */
final class Hangup {
  private static final long BUSY_MILLIS = 25;
  private static final long ANSWER_MILLIS = 250;
  private static final long PATIENCE_MILLIS = 60_000;

  private final ProcessState viewer;
  private final Path file;
  private final String version;
  private final Consumer<List<String>> runner;
  private final Executor serial;
  private long waited;

  Hangup(ProcessHandle viewer, Path file, Consumer<List<String>> runner, Executor serial) {
    this.viewer = new ProcessState(viewer);
    this.file = file;
    this.version = Fingerprint.stamp(file);
    this.runner = runner;
    this.serial = serial;
  }

  void deliver() {
    // A file that has changed again may be half-written, and gets a signal of its own when whole.
    if (!viewer.process().isAlive()
        || waited > PATIENCE_MILLIS
        || !Fingerprint.stamp(file).equals(version)) {
      return;
    }
    if (!viewer.catchesHangup() || !viewer.isAsleep()) {
      after(BUSY_MILLIS, this::deliver);
      return;
    }
    Optional<String> before = viewer.reads();
    runner.accept(command());
    after(
        Math.max(ANSWER_MILLIS, waited),
        () -> {
          if (before.isPresent() && before.equals(viewer.reads())) {
            deliver();
          }
        });
  }

  /** The JVM cannot send SIGHUP, and only the shell's {@code kill} is installed everywhere. */
  private List<String> command() {
    // A viewer that the user has closed meanwhile is no failure.
    String script = "kill -HUP \"$1\" || ! kill -0 \"$1\"";
    return List.of("/bin/sh", "-c", script, "sh", String.valueOf(viewer.process().pid()));
  }

  private void after(long millis, Runnable task) {
    waited += millis;
    CompletableFuture.delayedExecutor(millis, MILLISECONDS, serial).execute(task);
  }
}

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
 * Sends SIGHUP to a viewer to make it load one version of a file. The signal kills a mupdf that is
 * still starting, and a busy mupdf ignores it. The signal is therefore sent only while the viewer's
 * process sleeps, and is repeated until the process is seen to read data, which shows that it is
 * reloading. All work runs on the executor passed to the constructor.
 */
final class ReloadSignal {
  private static final long BUSY_MILLIS = 25;
  private static final long ANSWER_MILLIS = 250;
  private static final long TIMEOUT_MILLIS = 60_000;

  private final ProcessState viewer;
  private final Path file;
  private final String version;
  private final Consumer<List<String>> runner;
  private final Executor serial;
  private long waited;

  ReloadSignal(ProcessHandle viewer, Path file, Consumer<List<String>> runner, Executor serial) {
    this.viewer = new ProcessState(viewer);
    this.file = file;
    this.version = Fingerprint.stamp(file);
    this.runner = runner;
    this.serial = serial;
  }

  void deliver() {
    // Give up if the file has changed again, since it may be half-written. The newer version gets
    // its own signal once it is complete.
    if (!viewer.process().isAlive()
        || waited > TIMEOUT_MILLIS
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

  /**
   * Returns the command that sends the signal. The JVM cannot send SIGHUP itself, and the shell's
   * built-in {@code kill} is the only one that is installed everywhere.
   */
  private List<String> command() {
    // The script also succeeds if the process is gone, since the user may have closed the viewer.
    String script = "kill -HUP \"$1\" || ! kill -0 \"$1\"";
    return List.of("/bin/sh", "-c", script, "sh", String.valueOf(viewer.process().pid()));
  }

  private void after(long millis, Runnable task) {
    waited += millis;
    CompletableFuture.delayedExecutor(millis, MILLISECONDS, serial).execute(task);
  }
}

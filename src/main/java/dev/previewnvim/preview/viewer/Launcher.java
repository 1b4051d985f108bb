package dev.previewnvim.preview.viewer;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.previewnvim.preview.display.Stage;
import dev.previewnvim.preview.process.Child;
import dev.previewnvim.preview.process.Command;
import dev.previewnvim.preview.process.Programs;
import dev.previewnvim.preview.process.StartFailure;
import dev.previewnvim.preview.text.FilePaths;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Starts and ends the programs of one document's viewer. Confined to the executor it is given. */
final class Launcher {
  /** A later failure is the window being closed, which some viewers report as one. */
  private static final Duration STARTING = Duration.ofSeconds(10);

  private static final long RETRY_MILLIS = 250;
  private static final int KILLED_BY_SIGNAL = 128;

  /** Detached windows outlive their watch, and the next watch must not open them again. */
  private static final Map<Window, Child> DETACHED = new ConcurrentHashMap<>();

  /** Which viewer shows what. */
  record Window(String viewer, String target) {}

  private final Stage stage;
  private final Executor serial;
  private final Map<Window, Child> attached = new ConcurrentHashMap<>();
  private final Set<Child> owned = new HashSet<>();
  private boolean closed;

  Launcher(Stage stage, Executor serial) {
    this.stage = stage;
    this.serial = serial;
  }

  /** The window's process. One that forked or handed over has none that we know. */
  Optional<Child> processOf(Window window) {
    return Optional.ofNullable(attached.getOrDefault(window, DETACHED.get(window)))
        .filter(Child::isAlive);
  }

  /**
   * Tries the command lines in turn, and tells the user if the last one fails too.
   *
   * @param label the field or subcommand that it serves
   * @param window what the program becomes, unless that has a process already
   */
  void run(String label, List<List<String>> tries, @Nullable Window window) {
    if (closed || tries.isEmpty()) {
      return;
    }
    boolean detach = stage.opening().detach();
    Command command = new Command(tries.get(0), FilePaths.folder(stage.main()), stage.env());
    Child child;
    try {
      child = stage.processes().startViewer(command, detach);
    } catch (StartFailure e) {
      if (tries.size() > 1) {
        run(label, tries.subList(1, tries.size()), window);
      } else {
        stage.warn(label + ": " + e.getMessage());
      }
      return;
    }
    Map<Window, Child> windows = detach ? DETACHED : attached;
    if (window != null && processOf(window).isEmpty()) {
      windows.put(window, child);
    }
    if (!detach) {
      owned.add(child);
    }
    long deadline = System.nanoTime() + STARTING.toNanos();
    var unused =
        child
            .exit()
            .thenAcceptAsync(
                outcome -> {
                  owned.remove(child);
                  windows.values().remove(child);
                  if (System.nanoTime() < deadline) {
                    ended(outcome.code(), label, tries, window);
                  }
                },
                serial);
  }

  private void ended(int code, String label, List<List<String>> tries, @Nullable Window window) {
    // Signals end at 64; zathura reports its own failures as 255.
    boolean killed = !Programs.WINDOWS && code > KILLED_BY_SIGNAL && code <= KILLED_BY_SIGNAL + 64;
    if (closed || code == 0 || killed) {
      return;
    }
    if (tries.size() > 1) {
      later(() -> run(label, tries.subList(1, tries.size()), window));
    } else {
      String program = FilePaths.name(Path.of(tries.get(0).get(0)));
      String why = lacksDisplay() ? ": $DISPLAY is not set" : "";
      stage.warn(label + ": " + program + " failed with exit code " + code + why);
    }
  }

  private boolean lacksDisplay() {
    return System.getProperty("os.name", "").matches("Linux|.*BSD")
        && stage.env().getOrDefault("DISPLAY", "").isEmpty()
        && stage.env().getOrDefault("WAYLAND_DISPLAY", "").isEmpty();
  }

  /** Has the window's process read its file again. */
  void hangUp(Window window) {
    Child child = processOf(window).orElse(null);
    if (child != null && !Programs.WINDOWS) {
      Path file = Path.of(window.target());
      new Hangup(child.handle(), file, argv -> run("refresh", List.of(argv), null), serial)
          .deliver();
    }
  }

  private void later(Runnable task) {
    CompletableFuture.delayedExecutor(RETRY_MILLIS, MILLISECONDS, serial).execute(task);
  }

  /** What a finished launcher left behind stays: it may be the user's whole browser. */
  void close() {
    closed = true;
    owned.stream().filter(Child::isAlive).forEach(Child::stop);
  }
}

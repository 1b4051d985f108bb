package dev.previewnvim.preview.display;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.StartFailure;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Starts and stops the viewer programs of one document. Call its methods on the executor passed to
 * the constructor.
 */
public final class Launcher {
  /**
   * How long after its start a program's failure is reported. A later failure is taken to mean that
   * the user closed the window, for which some viewers exit with an error.
   */
  private static final Duration STARTING = Duration.ofSeconds(10);

  private static final long RETRY_MILLIS = 250;

  /**
   * The processes of detached windows. The map is static because these windows outlive their watch,
   * and the next watch must not open them again.
   */
  private static final Map<Window, Child> DETACHED = new ConcurrentHashMap<>();

  /** Identifies a viewer's window by the viewer and by the file or URL that it shows. */
  public record Window(String viewer, String target) {}

  private final DisplayContext context;
  private final Executor serial;
  private final Map<Window, Child> attached = new ConcurrentHashMap<>();
  private final Set<Child> owned = new HashSet<>();
  private boolean closed;

  public Launcher(DisplayContext context, Executor serial) {
    this.context = context;
    this.serial = serial;
  }

  /**
   * Returns the running process of {@code window}. The result is also empty if the viewer forked or
   * passed the file to another instance, since that process is unknown.
   */
  public Optional<Child> processOf(Window window) {
    return Optional.ofNullable(attached.getOrDefault(window, DETACHED.get(window)))
        .filter(Child::isAlive);
  }

  /**
   * Runs command lines in turn until one succeeds, and warns the user if the last one fails too.
   *
   * @param label the setting or subcommand to name in the warning
   * @param window the window to record the new process for, unless it already has a process
   */
  public void run(String label, List<List<String>> tries, @Nullable Window window) {
    if (closed || tries.isEmpty()) {
      return;
    }
    boolean detach = context.opening().detach();
    CommandLine command =
        new CommandLine(tries.get(0), FilePaths.folder(context.main()), context.env());
    Child child;
    try {
      child = context.processes().startViewer(command, detach);
    } catch (StartFailure e) {
      if (tries.size() > 1) {
        run(label, tries.subList(1, tries.size()), window);
      } else {
        context.warn(label + ": " + e.getMessage());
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
                    ended(outcome, label, tries, window);
                  }
                },
                serial);
  }

  private void ended(
      Outcome outcome, String label, List<List<String>> tries, @Nullable Window window) {
    if (closed || outcome.succeeded() || outcome.signal() > 0) {
      return;
    }
    if (tries.size() > 1) {
      later(() -> run(label, tries.subList(1, tries.size()), window));
    } else {
      String program = FilePaths.name(Path.of(tries.get(0).get(0)));
      String why = Platform.CURRENT.lacksDisplay(context.env()) ? ": $DISPLAY is not set" : "";
      context.warn(label + ": " + program + " failed with exit code " + outcome.code() + why);
    }
  }

  /** Sends SIGHUP to the process of {@code window}, so that it reloads its file. */
  public void signalReload(Window window) {
    Child child = processOf(window).orElse(null);
    if (child != null && Platform.CURRENT.hasSignals()) {
      Path file = Path.of(window.target());
      new ReloadSignal(child.handle(), file, argv -> run("refresh", List.of(argv), null), serial)
          .deliver();
    }
  }

  private void later(Runnable task) {
    CompletableFuture.delayedExecutor(RETRY_MILLIS, MILLISECONDS, serial).execute(task);
  }

  /**
   * Stops the programs that are still running and not detached. Processes left behind by a program
   * that has exited are not stopped, since they may be the user's whole browser.
   */
  public void close() {
    closed = true;
    owned.stream().filter(Child::isAlive).forEach(Child::stop);
  }

  /** Runs the user's {@code open} command, with the window's file or URL as the last argument. */
  public void open(List<String> command, Window window) {
    run(
        "open",
        List.of(Stream.concat(command.stream(), Stream.of(window.target())).toList()),
        window);
  }
}

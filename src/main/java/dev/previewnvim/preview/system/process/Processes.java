package dev.previewnvim.preview.system.process;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.previewnvim.preview.system.Platform;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Starts programs for one owner, such as a document, and ends them all on {@link #close}. Starting
 * a program blocks for some milliseconds and may throw {@link StartFailure}, so do it on a worker
 * thread.
 */
public final class Processes implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Processes.class);
  private static final AtomicBoolean SWEPT = new AtomicBoolean();
  private static final AtomicLong IDS = new AtomicLong();
  private static final Executor THREADS = threadPool("process");

  private final String mark = HostId.CURRENT.prefix() + IDS.incrementAndGet() + "/";
  private final Set<Child> running = ConcurrentHashMap.newKeySet();
  private boolean used;
  private boolean closed;

  /**
   * Creates an instance. The first one in a host also starts a background task, which ends the
   * compilers that are still running from hosts that were killed.
   */
  public Processes() {
    if (!SWEPT.getAndSet(true)) {
      THREADS.execute(() -> Ledger.CURRENT.endAbandoned());
    }
  }

  /** Returns an unbounded pool of daemon threads, which do not keep the host alive. */
  public static ExecutorService threadPool(String name) {
    ThreadFactory daemons =
        new ThreadFactoryBuilder().setDaemon(true).setNameFormat(name + "-%d").build();
    // The pool rejects tasks only while the host is shutting down, so they can be discarded.
    var discard = new ThreadPoolExecutor.DiscardPolicy();
    return new ThreadPoolExecutor(
        0, Integer.MAX_VALUE, 10, SECONDS, new SynchronousQueue<>(), daemons, discard);
  }

  /**
   * Starts a compiler, writes the command's input to its standard input, and closes that stream.
   */
  public Child start(CommandLine command) {
    return start(command, null);
  }

  /**
   * Starts a compiler as {@link #start(CommandLine)} does.
   *
   * @param lines receives each line of standard output and standard error, on one thread for each
   *     stream
   */
  public Child start(CommandLine command, @Nullable Consumer<String> lines) {
    Child child = startWaiting(command, lines);
    child.send(command.input() == null ? "" : command.input());
    return child;
  }

  /** Starts a compiler whose standard input stays open until {@link Child#send}. */
  public Child startWaiting(CommandLine command, @Nullable Consumer<String> lines) {
    return launch(command, builder(command, false), lines, Role.COMPILER);
  }

  /** Starts a program to talk to through {@link Child#input} and {@link Child#output}. */
  public Child startPiped(CommandLine command) {
    return launch(command, builder(command, false), null, Role.PIPED);
  }

  /**
   * Starts a viewer. A process that the viewer leaves behind may be the user's whole browser, so
   * only {@link Child#stop} ends such processes.
   *
   * @param detach whether the viewer keeps running after {@link #close} and after the host exits
   */
  public Child startViewer(CommandLine command, boolean detach) {
    ProcessBuilder builder = builder(command, detach);
    // The output is discarded rather than piped, because a viewer that outlives its launcher or the
    // host would die of SIGPIPE when it wrote to the pipe.
    builder.redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD);
    Child child = launch(command, builder, null, detach ? Role.DETACHED : Role.VIEWER);
    child.send("");
    return child;
  }

  private static ProcessBuilder builder(CommandLine command, boolean detach) {
    List<String> argv =
        detach
            ? NativeCommand.detached(command, Platform.CURRENT)
            : NativeCommand.of(command, Platform.CURRENT);
    ProcessBuilder builder = new ProcessBuilder(argv).directory(command.cwd().toFile());
    builder.environment().clear();
    command
        .env()
        .forEach(
            (key, value) -> {
              // Variables with "=" in their name are skipped, because Java refuses them. Windows
              // keeps each drive's current folder in such a variable, for example "=C:".
              if (!key.contains("=")) {
                builder.environment().put(key, value);
              }
            });
    return builder;
  }

  private synchronized Child launch(
      CommandLine command, ProcessBuilder builder, @Nullable Consumer<String> lines, Role role) {
    if (closed) {
      throw new StartFailure("the document was closed");
    }
    boolean endsWithHost = role == Role.COMPILER || role == Role.PIPED;
    String own = (endsWithHost ? mark : "viewer/" + mark) + IDS.incrementAndGet() + "/";
    builder.environment().put(ProcessTrees.MARK, own);
    LOG.debug("starting {}", command);
    if (endsWithHost) {
      Ledger.CURRENT.announce(HostId.CURRENT);
    }
    Child child;
    try {
      child = new Child(builder.start(), command, own, THREADS);
    } catch (IOException | IllegalArgumentException e) {
      throw StartFailure.refused(Path.of(builder.command().get(0)), e);
    }
    used = true;
    if (role != Role.DETACHED) {
      running.add(child);
    }
    Runnable removeEntry =
        endsWithHost ? Ledger.CURRENT.enter(HostId.CURRENT, child.handle()) : () -> {};
    child.supervise(
        lines,
        role == Role.PIPED,
        endsWithHost,
        () -> {
          running.remove(child);
          removeEntry.run();
        });
    return child;
  }

  /**
   * Ends every program that is not detached, and every process that the compilers left behind.
   * Blocks.
   */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      if (!used) {
        return;
      }
    }
    ProcessTrees.end(running.stream().map(Child::handle).toList(), mark);
  }

  /**
   * Ends the compilers of a host that is ending. Blocks.
   *
   * @param hostPid the id of this host, or of the host that it replaces. Another host gets a moment
   *     to exit, and its compilers are left alone if it does not.
   */
  public static void endLeftoversOf(long hostPid) {
    if (hostPid == HostId.CURRENT.pid()) {
      Ledger.CURRENT.endCompilersOf(HostId.CURRENT);
    } else {
      ProcessHandle.of(hostPid).ifPresent(host -> ProcessTrees.awaitExit(Set.of(host)));
      Ledger.CURRENT.endAbandoned();
    }
  }

  private enum Role {
    COMPILER,
    PIPED,
    VIEWER,
    DETACHED
  }
}

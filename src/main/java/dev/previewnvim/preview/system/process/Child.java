package dev.previewnvim.preview.system.process;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A running program. Any thread may call its methods, and only {@link #end} blocks. */
public final class Child {
  /**
   * How long the output pipes may stay open after the program's exit. After that, a process that
   * the program left behind is assumed to hold them.
   */
  private static final long DRAIN_MILLIS = 500;

  private final Process process;
  private final CommandLine command;
  private final String mark;
  private final Executor threads;
  private final CompletableFuture<Outcome> exit = new CompletableFuture<>();
  private @Nullable CompletableFuture<Void> ending;

  Child(Process process, CommandLine command, String mark, Executor threads) {
    this.process = process;
    this.command = command;
    this.mark = mark;
    this.threads = threads;
  }

  /**
   * Starts reading the program's output, and waiting for its exit.
   *
   * @param piped whether standard output is left for the caller to read from {@link #output}
   */
  void supervise(
      @Nullable Consumer<String> lines, boolean piped, boolean endLeftovers, Runnable onExit) {
    InputStream captured = piped ? InputStream.nullInputStream() : process.getInputStream();
    Capture both = new Capture(null, null);
    Capture stdout = new Capture(lines, both);
    Capture stderr = new Capture(lines, both);
    CountDownLatch drained = new CountDownLatch(2);
    threads.execute(() -> drain(() -> stdout.drain(captured), drained));
    threads.execute(() -> drain(() -> stderr.drain(process.getErrorStream()), drained));
    threads.execute(
        () -> {
          int code = waitForExit();
          if (!Uninterruptibles.awaitUninterruptibly(drained, DRAIN_MILLIS, MILLISECONDS)
              && endLeftovers) {
            stop();
          }
          CompletableFuture<Void> tree = ending();
          if (tree != null) {
            tree.join();
            // Every process that could write to the pipes has ended, so an unfinished reader thread
            // only lacks CPU time. It is therefore given longer to finish.
            var unused =
                Uninterruptibles.awaitUninterruptibly(drained, 6 * DRAIN_MILLIS, MILLISECONDS);
          }
          onExit.run();
          exit.complete(new Outcome(command, code, stdout.text(), stderr.text(), both.text()));
        });
  }

  private static void drain(Runnable reader, CountDownLatch drained) {
    try {
      reader.run();
    } finally {
      drained.countDown();
    }
  }

  private int waitForExit() {
    while (true) {
      try {
        return process.waitFor();
      } catch (InterruptedException e) {
        stop();
      }
    }
  }

  /** Writes the text to standard input, and closes it. */
  public void send(String text) {
    threads.execute(
        () -> {
          try (OutputStream input = process.getOutputStream()) {
            input.write(text.getBytes(UTF_8));
          } catch (IOException e) {
            // The program has ended, or does not read its input. Its exit code shows any failure.
          }
        });
  }

  /** Returns the standard input of a program that {@link Processes#startPiped} started. */
  public OutputStream input() {
    return process.getOutputStream();
  }

  /** Returns the standard output of a program that {@link Processes#startPiped} started. */
  public InputStream output() {
    return process.getInputStream();
  }

  public long pid() {
    return process.pid();
  }

  public boolean isAlive() {
    return process.isAlive();
  }

  /**
   * Returns a future that completes when the program has ended. After {@link #stop}, the future
   * also waits for all of the program's descendants.
   */
  public CompletableFuture<Outcome> exit() {
    return exit;
  }

  /**
   * Ends the program and every process that it started, with SIGTERM and then SIGKILL. This also
   * works after the program itself has exited.
   */
  public synchronized void stop() {
    if (ending == null) {
      ending = CompletableFuture.runAsync(() -> ProcessTrees.end(List.of(handle()), mark), threads);
    }
  }

  public boolean wasStopped() {
    return ending() != null;
  }

  /** Stops the program if it still runs, and blocks until it has ended. */
  public void end() {
    if (isAlive()) {
      stop();
    }
    exit.join();
  }

  private synchronized @Nullable CompletableFuture<Void> ending() {
    return ending;
  }

  /** Returns the handle of the program's own process, for signalling it without its descendants. */
  public ProcessHandle handle() {
    return process.toHandle();
  }
}

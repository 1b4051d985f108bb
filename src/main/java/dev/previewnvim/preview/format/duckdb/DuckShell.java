package dev.previewnvim.preview.format.duckdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.previewnvim.preview.result.tables.Activity;
import dev.previewnvim.preview.result.tables.SizeLimits;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/**
 * Runs scripts in DuckDB's shell, each in a process of its own.
 *
 * @param folder the working folder, from which relative file names start
 */
record DuckShell(
    Processes processes, Path program, Path folder, Map<String, String> env, Path cache) {
  /** The most bytes in the scratch file of one result. */
  static final long MAX_STORED = 4L << 30;

  private static final int SIZE_CHECK_MILLIS = 200;

  Scratch newScratch() {
    try {
      return Scratch.in(cache);
    } catch (IOException e) {
      throw new Refusal("DuckDB has no scratch folder: " + e.getMessage());
    }
  }

  /**
   * Runs a script until it ends, fails, is stopped, or is no longer wanted by one of its readers.
   */
  void run(ShellScript script, Activity activity) {
    activity.check();
    String mark = "end-" + Long.toUnsignedString(ThreadLocalRandom.current().nextLong());
    // DuckDB's names for its spill files are fixed, so two processes cannot share a folder.
    try (Scratch scratch = newScratch()) {
      Child child = start(scratch);
      try {
        activity.onStop(() -> kill(child));
        activity.check();
        child.send(settings(scratch) + script.text(mark));
        watchSize(script, child);
        read(
            script,
            child,
            new ShellOutput(new InputStreamReader(child.output(), UTF_8), mark),
            activity);
      } finally {
        activity.onStop(null);
        kill(child);
        child.end();
      }
    } catch (IOException e) {
      throw new Refusal("DuckDB cannot be run: " + e.getMessage());
    }
  }

  private Child start(Scratch scratch) throws IOException {
    // The empty file is read in place of the user's ~/.duckdbrc.
    String init = scratch.write("init.sql", new byte[0]).toString();
    try {
      return processes.startPiped(
          new CommandLine(
              List.of(program.toString(), "-init", init, "-batch", "-bail", "-noheader"),
              folder,
              env));
    } catch (StartFailure e) {
      throw new Refusal(String.valueOf(e.getMessage()));
    }
  }

  private static String settings(Scratch scratch) {
    return """
        SET errors_as_json = true;
        SET autoinstall_known_extensions = false;
        SET enable_progress_bar = false;
        SET parquet_metadata_cache = true;
        SET temp_directory = %s;
        """
        .formatted(DuckDialect.string(scratch.folder().resolve("spill").toString()));
  }

  private static void kill(Child child) {
    if (child.isAlive()) {
      child.stop();
    }
  }

  private static boolean isTooLarge(ShellScript script) {
    Path file = script.written();
    return file != null && Disk.size(file) > MAX_STORED;
  }

  private static void watchSize(ShellScript script, Child child) {
    if (isTooLarge(script)) {
      kill(child);
    } else if (script.written() != null && child.isAlive()) {
      CompletableFuture.delayedExecutor(SIZE_CHECK_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
          .execute(() -> watchSize(script, child));
    }
  }

  private static void read(ShellScript script, Child child, ShellOutput output, Activity activity) {
    for (ShellScript.Entry entry : script.entries()) {
      try {
        if (!entry.reader().read(output)) {
          return;
        }
        output.nextStatement();
      } catch (IOException e) {
        Outcome outcome = child.exit().join();
        activity.check();
        if (isTooLarge(script)) {
          throw SizeLimits.exceeded("the scratch file that keeps this result in order", MAX_STORED);
        }
        throw outcome.signal() != 0 || outcome.stderr().isBlank()
            ? crash(outcome)
            : entry.sql().failure(outcome.stderr());
      }
    }
    // DuckDB finishes writing an attached database as it exits.
    Outcome outcome = child.exit().join();
    if (!outcome.succeeded()) {
      activity.check();
      throw crash(outcome);
    }
  }

  private static Refusal crash(Outcome outcome) {
    return new Refusal(
        "duckdb ended early, with "
            + (outcome.signal() == 0
                ? "exit code " + outcome.code()
                : "signal " + outcome.signal()));
  }
}

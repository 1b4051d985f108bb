package dev.previewnvim.preview.format.duckdb;

import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Programs;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.system.process.StartFailure;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the user's {@code duckdb}, and checks its version. */
public final class DuckProgram {
  /** The line that points a user who waits for a slow copy into SQLite to the option. */
  public static final String ADVICE = "options.data = { engine = 'duckdb' } needs no copy";

  private static final String NAME = "duckdb";
  private static final Pattern TOO_OLD = Pattern.compile("v?(?:0\\.\\d+|1\\.[0-3])\\.\\d+");

  private DuckProgram() {}

  /** Whether {@code duckdb} is on the job's PATH. Runs no program. */
  public static boolean isInstalled(Job job) {
    return Programs.find(NAME, FilePaths.folder(job.main()), job.project().env()).isPresent();
  }

  /** Whether the user has chosen DuckDB as the engine. */
  public static boolean isChosen(Job job) {
    return job.options().text("engine").equals(NAME);
  }

  static Path find(Job job) {
    return Programs.find(NAME, FilePaths.folder(job.main()), job.project().env())
        .orElseThrow(
            () ->
                new Refusal(
                    StartFailure.missing(NAME) + ", or set options.data.engine to 'sqlite'"));
  }

  /** Throws a {@link Refusal} if the program does not run, or is too old. */
  static void checkVersion(Path program, Job job, Runner runner) {
    Outcome outcome =
        runner.run(
            new CommandLine(
                List.of(program.toString(), "-version"),
                FilePaths.folder(job.main()),
                job.project().env()));
    Matcher old = TOO_OLD.matcher(outcome.stdout());
    if (!outcome.succeeded()) {
      throw new Refusal(
          program
              + " does not run: "
              + outcome.text().lines().findFirst().orElse("it printed nothing"));
    } else if (old.lookingAt()) {
      throw new Refusal(
          "duckdb "
              + old.group()
              + " is too old: install 1.4 or newer, or set options.data.engine to 'sqlite'");
    }
  }
}

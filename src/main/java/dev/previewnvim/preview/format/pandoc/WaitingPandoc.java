package dev.previewnvim.preview.format.pandoc;

import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.format.Job;
import dev.previewnvim.preview.format.compiler.Arguments;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Child;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A pandoc process that is started before a watch's next build, and waits for the text on its
 * standard input. This saves the start-up time, which is much of the build of a short document. The
 * process writes to a scratch folder. If the Java host died, pandoc would read an empty input, and
 * would otherwise overwrite the user's result with an empty document.
 */
final class WaitingPandoc {
  private static final Logger LOG = LoggerFactory.getLogger(WaitingPandoc.class);
  private static final Pattern SWITCH = Pattern.compile("-[A-Za-z]|--[a-z-]++");
  private static final String PAGE = "page.html";

  private record Started(CommandLine command, Child child, Scratch scratch) {}

  private CompletableFuture<@Nullable Started> next = CompletableFuture.completedFuture(null);

  /**
   * Whether a process exited before it got its text, as a wrapper script does if it does not pass
   * on standard input. No more processes are then started early.
   */
  private boolean impatient;

  /**
   * Whether the job can use a waiting process. The command may hold only options without values,
   * since a value may name a file that pandoc reads at start-up.
   */
  static boolean suits(Job job) {
    return job.kind() == Job.Kind.WATCH
        && job.settings().resident()
        && job.settings().args() == null
        && FilePaths.isHtml(Arguments.output(job))
        && job.command(List.of()).argv().stream().skip(1).allMatch(SWITCH.asMatchPredicate());
  }

  /** Starts a waiting process in the background. {@code command} must read standard input. */
  void prepare(CommandLine command, Project project, Processes processes) {
    release();
    if (!impatient) {
      next =
          CompletableFuture.<@Nullable Started>supplyAsync(
              () -> {
                try {
                  return start(command, project, processes);
                } catch (IOException | RuntimeException e) {
                  LOG.debug("no pandoc waits", e);
                  return null;
                }
              });
    }
  }

  private static Started start(CommandLine command, Project project, Processes processes)
      throws IOException {
    Scratch scratch = Scratch.in(project);
    try {
      String page = scratch.folder().resolve(PAGE).toString();
      CommandLine aside =
          Arguments.without(command, "--output").followedBy(List.of("--output", page));
      return new Started(command, processes.startWaiting(aside, null), scratch);
    } catch (RuntimeException e) {
      scratch.close();
      throw e;
    }
  }

  /**
   * Builds with the waiting process. Returns empty if no process is waiting with exactly this
   * command.
   */
  Optional<Outcome> run(
      CommandLine command, String text, UserFiles files, Path result, Runner runner)
      throws IOException {
    Started started = next.join();
    if (started == null || !started.command().equals(command)) {
      return Optional.empty();
    }
    if (!started.child().isAlive()) {
      impatient = true;
      return Optional.empty();
    }
    try {
      started.child().send(text);
      Outcome outcome = runner.await(started.child());
      if (outcome.succeeded()) {
        files.deliver(result, started.scratch().folder().resolve(PAGE));
      }
      return Optional.of(outcome.withCommand(command));
    } finally {
      release();
    }
  }

  /** Ends the process if it still waits, and removes its folder. */
  void release() {
    Started started = next.join();
    next = CompletableFuture.completedFuture(null);
    if (started != null) {
      started.child().end();
      started.scratch().close();
    }
  }
}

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
 * A pandoc that is started ahead of a watch's next build, and waits for the text on its standard
 * input. For a short document, starting is much of pandoc's work. It writes to a scratch folder,
 * since it would take the death of the host for an empty text.
 */
final class WaitingPandoc {
  private static final Logger LOG = LoggerFactory.getLogger(WaitingPandoc.class);
  private static final Pattern SWITCH = Pattern.compile("-[A-Za-z]|--[a-z-]++");
  private static final String PAGE = "page.html";

  private record Started(CommandLine command, Child child, Scratch scratch) {}

  private CompletableFuture<@Nullable Started> next = CompletableFuture.completedFuture(null);

  /** The program ended without its text, as a wrapper does that passes on no standard input. */
  private boolean impatient;

  /** Only with options that have no value: any other may name a file that is read at the start. */
  static boolean suits(Job job) {
    return job.kind() == Job.Kind.WATCH
        && job.settings().resident()
        && job.settings().args() == null
        && FilePaths.isHtml(Arguments.output(job))
        && job.command(List.of()).argv().stream().skip(1).allMatch(SWITCH.asMatchPredicate());
  }

  /** Starts one in the background, for a command that reads standard input. */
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
   * Builds with the waiting process. The answer is empty if none waits with exactly this command.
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
      return Optional.of(new Outcome(command, outcome.code(), outcome.stdout(), outcome.stderr()));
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

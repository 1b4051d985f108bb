package dev.previewnvim.preview.format.latex.resident;

import com.google.common.base.Splitter;
import com.google.common.io.Resources;
import dev.previewnvim.preview.source.Scratch;
import dev.previewnvim.preview.system.Platform;
import dev.previewnvim.preview.system.process.CommandLine;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.net.URL;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The optional native library, built from {@code src/main/c/checkpoint.c}, that lets a paused TeX
 * fork copies of itself.
 */
public final class CheckpointLibrary {
  /**
   * The reason that is given when TeX ran with the library, and yet did not become a checkpoint.
   */
  static final String DID_NOT_LOAD = "the checkpoint library does not work with this TeX";

  private static final String NAME = "libpreview-checkpoint.so";
  private static final Duration PROBE_LIMIT = Duration.ofSeconds(10);

  private static final @Nullable URL RESOURCE =
      CheckpointLibrary.class.getResource(
          "/native/linux-" + System.getProperty("os.arch") + "/" + NAME);

  private CheckpointLibrary() {}

  /** Returns why this machine has no library to load, or empty if it has one. */
  static Optional<String> absence() {
    if (!Platform.CURRENT.preloadsLibraries()) {
      return Optional.of("checkpoints need Linux");
    }
    return RESOURCE == null
        ? Optional.of("the host was built without the checkpoint library for this machine")
        : Optional.empty();
  }

  /** Copies the library to {@code scratch}, and returns {@code command} with it preloaded. */
  static CommandLine preload(CommandLine command, Scratch scratch) throws IOException {
    if (RESOURCE == null) {
      return command;
    }
    scratch.write(NAME, Resources.toByteArray(RESOURCE));
    // LD_PRELOAD cannot hold a path with a space, so the library is found through the search path.
    String folder = scratch.folder().toString();
    return prepend("LD_PRELOAD", NAME, prepend("LD_LIBRARY_PATH", folder, command))
        .withEnv("PREVIEW_NVIM_SCRATCH", folder);
  }

  private static CommandLine prepend(String variable, String entry, CommandLine command) {
    String others = command.env().getOrDefault(variable, "");
    return command.withEnv(variable, others.isEmpty() ? entry : entry + ":" + others);
  }

  /**
   * Runs the engine {@code program} on one line of TeX, and returns why it cannot become a
   * checkpoint, or empty if it can. Blocks.
   */
  public static Optional<String> obstacle(
      String program, Map<String, String> env, Path cache, Runner runner) {
    if (absence().isPresent()) {
      return absence();
    }
    try (Scratch scratch = Scratch.in(cache)) {
      // The checkpoint quits as soon as it has reported, since its standard input is closed.
      String line = "\\openin0=" + TexProcess.marker(0) + " \\end";
      CommandLine command =
          new CommandLine(
              List.of(program, "-ini", "-interaction=nonstopmode", line), scratch.folder(), env);
      boolean paused =
          runner.runWithin(PROBE_LIMIT, preload(command, scratch), null).stream()
              .flatMap(outcome -> Splitter.on('\n').splitToStream(outcome.stdout()))
              .anyMatch(TexProcess::reportsPause);
      return paused ? Optional.empty() : Optional.of(DID_NOT_LOAD);
    } catch (IOException | StartFailure e) {
      return Optional.of("TeX could not be tried: " + e.getMessage());
    }
  }
}

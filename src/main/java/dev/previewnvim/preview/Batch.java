package dev.previewnvim.preview;

import dev.previewnvim.host.Host;
import dev.previewnvim.host.Subcommand;
import dev.previewnvim.nvim.Embedded;
import dev.previewnvim.nvim.LuaModule;
import dev.previewnvim.preview.source.Severity;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Programs;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/**
 * Compiles or exports documents for the command line, in a separate Neovim that loads the user's
 * settings.
 */
final class Batch {
  private Batch() {}

  private record Diagnostic(Path file, int lnum, int col, int severity, String message) {}

  private record Compiled(
      boolean failed, @Nullable String output, List<Diagnostic> problems, List<String> messages) {}

  /**
   * Exports or compiles each named file, and returns the exit code.
   *
   * @param export the target and options of the export, or {@code false} to compile instead
   */
  static int run(List<String> names, Object export, PrintStream out, PrintStream err)
      throws IOException {
    for (String name : names) {
      if (FilePaths.resolve(Path.of(""), name).filter(Files::isRegularFile).isEmpty()) {
        err.println("preview-nvim: " + name + " is not a file");
        return Subcommand.WRONG_USE;
      }
    }
    try (Embedded neovim = startNeovim()) {
      Host host = new Host(neovim.endpoint());
      Runtime.getRuntime().addShutdownHook(new Thread(host::stop));
      try {
        host.start();
      } catch (CompletionException e) {
        if (neovim.endpoint().closed().isDone()) {
          throw new IOException(
              "nvim ended as it started: check that `nvim --headless +quit` works");
        }
        throw e;
      }
      LuaModule batch = new LuaModule(host.neovim(), "preview.batch");
      boolean failed = false;
      for (String name : names) {
        Compiled compiled =
            batch.call(Compiled.class, "run", Path.of(name).toAbsolutePath(), export).join();
        print(name, compiled, out, err);
        failed |= compiled.failed();
      }
      return failed ? Subcommand.FAILED : 0;
    }
  }

  private static Embedded startNeovim() throws IOException {
    Path program =
        Programs.find("nvim", Path.of("").toAbsolutePath(), System.getenv())
            .orElseThrow(
                () ->
                    new IOException(
                        "nvim was not found: install Neovim 0.10 or newer, or add it to $PATH"));
    try {
      return new Embedded(program);
    } catch (IOException e) {
      throw new IOException(StartFailure.refused(program, e).getMessage());
    }
  }

  private static void print(String name, Compiled compiled, PrintStream out, PrintStream err) {
    Path here = FilePaths.real(Path.of(""));
    for (Diagnostic problem : compiled.problems()) {
      Path file =
          problem.file().startsWith(here) ? here.relativize(problem.file()) : problem.file();
      out.printf(
          Locale.ROOT,
          "%s:%d:%d: %s: %s%n",
          file,
          problem.lnum() + 1,
          problem.col() + 1,
          Severity.ofLevel(problem.severity()).label(),
          problem.message().replaceAll("\\s*\\R\\s*", " "));
    }
    compiled.messages().forEach(message -> err.println(name + ": " + message));
    if (compiled.output() != null) {
      out.println(compiled.output());
    }
  }
}

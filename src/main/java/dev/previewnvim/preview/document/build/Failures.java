package dev.previewnvim.preview.document.build;

import dev.previewnvim.preview.format.WatchProcess;
import dev.previewnvim.preview.result.Findings;
import dev.previewnvim.preview.source.HeapGuard;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.preview.system.process.StartFailure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Describes a failure in one line for the user. */
public final class Failures {
  private static final Logger LOG = LoggerFactory.getLogger(Failures.class);

  private Failures() {}

  /**
   * Returns a summary of the first error, or else a line that says how the program ended and where
   * to read its output.
   */
  static String of(Outcome outcome, Findings findings) {
    String how =
        outcome.signal() > 0
            ? " was ended by signal " + outcome.signal()
            : " failed with exit code " + outcome.code();
    return findings
        .firstError()
        .filter(error -> outcome.signal() == 0)
        .map(Problem::summary)
        .orElse(program(outcome) + how + ": see :Preview output");
  }

  static String program(Outcome outcome) {
    List<String> argv = outcome.command().argv();
    return argv.isEmpty() ? "the build" : argv.get(0).replaceFirst(".*[/\\\\]", "");
  }

  public static String of(Throwable thrown) {
    Throwable cause = unwrap(thrown);
    if (cause instanceof Refusal || cause instanceof StartFailure) {
      return String.valueOf(cause.getMessage());
    }
    if (cause instanceof OutOfMemoryError) {
      return of(HeapGuard.exhausted());
    }
    if (cause instanceof AccessDeniedException denied) {
      return "no permission for " + denied.getFile();
    }
    if (cause instanceof NoSuchFileException missing) {
      return missing.getFile() + " does not exist";
    }
    if (cause instanceof FileAlreadyExistsException taken) {
      return taken.getFile() + " is in the way";
    }
    if (cause instanceof IOException) {
      return String.valueOf(cause.getMessage());
    }
    LOG.error("an internal error", thrown);
    return "an internal error, which the log has (:checkhealth preview): " + cause;
  }

  public static boolean isCancellation(Throwable thrown) {
    return unwrap(thrown) instanceof CancellationException;
  }

  static Throwable unwrap(Throwable thrown) {
    Throwable cause = thrown.getCause();
    boolean wrapper =
        thrown instanceof CompletionException
            || thrown instanceof UncheckedIOException
            || thrown instanceof WatchProcess.Exited;
    return wrapper && cause != null ? unwrap(cause) : thrown;
  }
}

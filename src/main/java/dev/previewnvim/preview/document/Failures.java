package dev.previewnvim.preview.document;

import dev.previewnvim.preview.problem.Findings;
import dev.previewnvim.preview.process.Outcome;
import dev.previewnvim.preview.process.StartFailure;
import dev.previewnvim.preview.provider.Refusal;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.rpc.RpcException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Puts a failure into one line for the user. */
final class Failures {
  private static final Logger LOG = LoggerFactory.getLogger(Failures.class);
  private static final int SIGNALLED = 128;
  private static final int LAST_SIGNAL = 64;

  private Failures() {}

  /** The first error, or where to read the output. */
  static String of(Outcome outcome, Findings findings) {
    if (outcome.code() > SIGNALLED && outcome.code() <= SIGNALLED + LAST_SIGNAL) {
      return program(outcome)
          + " was ended by signal "
          + (outcome.code() - SIGNALLED)
          + ": see :Preview output";
    }
    return findings
        .firstError()
        .map(p -> FilePaths.name(p.file()) + ":" + (p.line() + 1) + ": " + p.message())
        .orElse(
            program(outcome)
                + " failed with exit code "
                + outcome.code()
                + ": see :Preview output");
  }

  static String program(Outcome outcome) {
    List<String> argv = outcome.command().argv();
    return argv.isEmpty() ? "the build" : argv.get(0).replaceFirst(".*[/\\\\]", "");
  }

  static String of(Throwable thrown) {
    Throwable cause = unwrap(thrown);
    if (cause instanceof Refusal || cause instanceof StartFailure) {
      return String.valueOf(cause.getMessage());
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
    if (cause instanceof IOException || cause instanceof RpcException) {
      return String.valueOf(cause.getMessage());
    }
    LOG.error("an internal error", thrown);
    return "an internal error, which the log has (:checkhealth preview): " + cause;
  }

  static Throwable unwrap(Throwable thrown) {
    Throwable cause = thrown.getCause();
    boolean wrapper =
        thrown instanceof CompletionException || thrown instanceof UncheckedIOException;
    return wrapper && cause != null ? unwrap(cause) : thrown;
  }
}

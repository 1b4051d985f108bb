package dev.previewnvim.preview.files;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;

/** Words a failed write with the name of the user's file, and not that of a temporary file. */
final class WriteFailures {
  private WriteFailures() {}

  interface Write {
    void run() throws IOException;
  }

  /** Runs the write, and turns its failure into a {@link Refusal} that names {@code file}. */
  static void naming(Path file, Write write) {
    try {
      write.run();
    } catch (IOException | UncheckedIOException e) {
      throw new Refusal(FilePaths.name(file) + " could not be written: " + reason(e));
    }
  }

  static String reason(Exception e) {
    Throwable cause =
        e instanceof UncheckedIOException unchecked ? requireNonNull(unchecked.getCause()) : e;
    if (cause instanceof AccessDeniedException) {
      return "there is no permission";
    }
    String reason = cause instanceof FileSystemException about ? about.getReason() : null;
    return reason != null ? reason : String.valueOf(cause.getMessage());
  }
}

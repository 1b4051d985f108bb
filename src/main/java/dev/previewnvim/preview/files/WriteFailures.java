package dev.previewnvim.preview.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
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
    if (cause instanceof AccessDeniedException denied && denied.getFile() != null) {
      // Creating a file, or renaming one into its place, needs the permission of the folder.
      Path file = Path.of(requireNonNullElse(denied.getOtherFile(), denied.getFile()));
      boolean ofFolder = denied.getOtherFile() != null || !Files.exists(file);
      return "there is no permission for " + (ofFolder ? FilePaths.folder(file) : file);
    }
    String reason = cause instanceof FileSystemException about ? about.getReason() : null;
    return reason != null ? reason : String.valueOf(cause.getMessage());
  }
}

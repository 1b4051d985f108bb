package dev.previewnvim.support;

import dev.previewnvim.preview.system.FilePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Holds TeX at one line of a document, so that a test can look at a build that has not ended. */
public record TexGate(Path folder) {
  /** Returns TeX code that waits until {@link #open} is called. */
  public String command() {
    return "\\loop\\openin9=\"%s\" \\ifeof9 \\repeat\\closein9 "
        .formatted(FilePaths.slashed(file()));
  }

  public void open() throws IOException {
    Files.writeString(file(), "open\n");
  }

  private Path file() {
    return folder.resolve("gate.txt");
  }
}

package dev.previewnvim.preview.source;

import dev.previewnvim.preview.system.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Checks that a file is complete enough to be shown, and otherwise throws a {@link Refusal} with
 * the reason. The parameter {@code name} is what the message calls the file.
 */
public final class WholeFiles {
  private WholeFiles() {}

  public static void requireContent(Path file, String name) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new Refusal(name + (Files.exists(file) ? " is not a file" : " does not exist"));
    }
    if (!Files.isReadable(file)) {
      throw new Refusal("there is no permission to read " + name);
    }
    if (Files.size(file) == 0) {
      throw new Refusal(name + " is empty");
    }
  }

  public static void requirePdf(Path file, String name) throws IOException {
    requireContent(file, name);
    if (!Disk.head(file, 1024).contains("%PDF-")) {
      throw new Refusal(name + " is not a PDF");
    }
    if (!Disk.isWholePdf(file)) {
      throw new Refusal(name + " is cut short, or is still being written");
    }
  }
}

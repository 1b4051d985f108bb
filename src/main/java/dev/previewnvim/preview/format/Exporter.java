package dev.previewnvim.preview.format;

import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Turns a result into a file of one kind, for {@code :Preview export}. It runs on a worker, and may
 * be refused.
 */
public interface Exporter {
  /**
   * Returns the bytes of the exported file. The content is a built-in renderer's, with its pictures
   * inside, or a compiler's file of another kind.
   */
  byte[] convert(Content content, Job job, Runner runner) throws IOException;

  /** Makes the one that {@code lua/preview/formats.lua} names. */
  static Exporter named(String name) {
    return Format.instanceOf(name, Exporter.class);
  }

  /** The compiler's HTML file, which is all that can be converted. */
  static Path htmlOf(Content.Written written) {
    Path file = written.files().get(0);
    if (written.kind() != Content.Kind.HTML_FILE) {
      throw new Refusal(
          FilePaths.name(file) + " can be exported only as ." + FilePaths.extension(file));
    }
    return file;
  }
}

package dev.previewnvim.preview.format;

import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.process.Runner;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Converts a result to one file type, for {@code :Preview export}. An exporter runs on a worker,
 * and may throw a {@link Refusal}.
 */
public interface Exporter {
  /**
   * Returns the bytes of the exported file. {@code content} is either a built-in renderer's output
   * with its pictures embedded, or a compiler's file of another type.
   *
   * @param onOmission gets each part of the document that the file lacks
   */
  byte[] convert(Content content, Job job, Runner runner, Consumer<Omission> onOmission)
      throws IOException;

  /** Creates the exporter whose class {@code lua/preview/formats.lua} names. */
  static Exporter named(String name) {
    return Format.instanceOf(name, Exporter.class);
  }

  /**
   * Returns the compiler's HTML file. Any other file type is refused, since only HTML can be
   * converted.
   */
  static Path htmlOf(Content.Written written) {
    Path file = written.files().get(0);
    if (written.kind() != Content.Kind.HTML_FILE) {
      throw new Refusal(
          FilePaths.name(file) + " can be exported only as ." + FilePaths.extension(file));
    }
    return file;
  }
}

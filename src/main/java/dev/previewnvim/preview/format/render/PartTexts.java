package dev.previewnvim.preview.format.render;

import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.Fingerprint;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Caches the texts of the files that a document includes. A file is read again only when it has
 * changed.
 */
public final class PartTexts {
  private record Read(String version, boolean isSaved, Optional<SourceText> text) {}

  private final Memo<Path, Read> texts = new Memo<>();

  public void nextRender() {
    texts.nextRender();
  }

  /**
   * Returns a file's text, including unsaved changes, and records the file as an input. An
   * unchanged text is returned as the same object.
   */
  public Optional<SourceText> read(Path real, RenderPass pass) {
    pass.inputs.add(real);
    pass.job.sources().notePart(real);
    String unsaved = pass.job.sources().unsaved().get(real);
    Supplier<String> version = () -> unsaved == null ? Fingerprint.revision(real) : unsaved;
    return texts
        .get(
            real,
            known ->
                (pass.skipsDiskChecks && known.isSaved() && unsaved == null)
                    || known.version().equals(version.get()),
            key -> new Read(version.get(), unsaved == null, pass.job.sources().read(real)))
        .text();
  }
}

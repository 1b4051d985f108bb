package dev.previewnvim.preview.format.markdown;

import dev.previewnvim.preview.format.markdown.syntax.Feature;
import dev.previewnvim.preview.format.render.Limits;
import dev.previewnvim.preview.format.render.Memo;
import dev.previewnvim.preview.format.render.PartTexts;
import dev.previewnvim.preview.format.render.RenderPass;
import dev.previewnvim.preview.source.FrontMatter;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The other Markdown files that a document embeds or links into. After an edit to such a file, only
 * the affected part of it is parsed again.
 */
final class OtherNotes {
  private static final class Note {
    final Path real;
    final Chunks chunks;
    @Nullable SourceText source;
    Optional<ParsedText> parsed = Optional.empty();

    Note(Path real, Chunks chunks) {
      this.real = real;
      this.chunks = chunks;
    }
  }

  private final Set<Feature> features;
  private final PartTexts texts = new PartTexts();
  private final Memo<Path, Note> notes = new Memo<>();

  OtherNotes(Set<Feature> features) {
    this.features = features;
  }

  void nextRender() {
    texts.nextRender();
    notes.nextRender();
  }

  /** Returns the parsed file, or empty if it cannot be read or exceeds a limit. */
  Optional<ParsedText> read(Path file, RenderPass pass) {
    Note note =
        notes.get(
            file,
            known -> pass.skipsDiskChecks || known.real.equals(FilePaths.real(file)),
            key -> new Note(FilePaths.real(file), new Chunks(features)));
    SourceText source = texts.read(note.real, pass).orElse(null);
    if (!Objects.equals(source, note.source)) {
      note.source = source;
      note.parsed = Optional.empty();
      try {
        if (source != null && source.text().length() <= Limits.MAX_CHARACTERS) {
          String text = source.text().endsWith("\n") ? source.text() : source.text() + "\n";
          note.parsed = Optional.of(new ParsedText(text, FrontMatter.of(text), note.chunks));
        }
      } catch (Limits.Exceeded e) {
        // The exceeded limit is reported only when that file itself is previewed.
      }
    }
    return note.parsed;
  }
}

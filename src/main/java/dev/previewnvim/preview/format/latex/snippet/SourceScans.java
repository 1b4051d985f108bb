package dev.previewnvim.preview.format.latex.snippet;

import com.google.common.base.Suppliers;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import dev.previewnvim.preview.format.latex.project.Outline;
import dev.previewnvim.preview.format.latex.project.ScannedSource;
import dev.previewnvim.preview.format.latex.project.TexCode;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Keeps what has been worked out from each source of a document while the source's text stays the
 * same, so that only the edited file is scanned again after a keystroke. Thread-safe.
 */
final class SourceScans {
  /** What follows from a source's text alone. */
  record Facts(List<MacroDefinition> definitions, int bodyStart) {}

  /** The snippets of a source, and the hash of its whole text, for one vocabulary and body. */
  record Scan(TexVocabulary vocabulary, int body, List<TexPiece> pieces, Supplier<Long> hash) {}

  private final Cache<ScannedSource, Facts> facts = CacheBuilder.newBuilder().weakKeys().build();
  private final Map<Path, Map.Entry<ScannedSource, Scan>> scans = new HashMap<>();
  private List<List<MacroDefinition>> definitions = List.of();
  private TexVocabulary vocabulary = new TexVocabulary(List.of());

  Facts factsOf(ScannedSource source) {
    return facts
        .asMap()
        .computeIfAbsent(
            source,
            each -> new Facts(MacroDefinition.allIn(each.code()), TexCode.bodyStart(each.code())));
  }

  synchronized TexVocabulary vocabularyOf(Outline outline) {
    List<List<MacroDefinition>> now =
        outline.code().keySet().stream()
            .map(file -> factsOf(outline.scanOf(file)).definitions())
            .toList();
    if (!now.equals(definitions)) {
      definitions = now;
      vocabulary = new TexVocabulary(now.stream().flatMap(List::stream).toList());
    }
    return vocabulary;
  }

  /** Returns the scan of {@code file}, in whose text the body begins at the offset {@code body}. */
  synchronized Scan scanOf(Path file, ScannedSource source, int body, TexVocabulary words) {
    Map.Entry<ScannedSource, Scan> kept = scans.get(file);
    if (kept != null
        && kept.getKey().equals(source)
        && kept.getValue().vocabulary.equals(words)
        && kept.getValue().body == body) {
      return kept.getValue();
    }
    String text = source.text().text();
    List<TexPiece> pieces = PieceFinder.find(text, source.code(), body, words);
    Supplier<Long> hash =
        Suppliers.memoize(
            () -> new TextDigest(text, source.code(), body, pieces, words).upTo(text.length()));
    Scan scan = new Scan(words, body, pieces, hash);
    scans.put(file, Map.entry(source, scan));
    return scan;
  }

  synchronized void clear() {
    scans.clear();
  }
}

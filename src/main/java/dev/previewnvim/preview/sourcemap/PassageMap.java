package dev.previewnvim.preview.sourcemap;

import dev.previewnvim.preview.files.UserFiles;
import dev.previewnvim.preview.result.Phrase;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.sourcemap.synctex.SyncTex;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Maps between the sources and a PDF by {@link Passage}s, which the converter computes when the
 * first jump needs them. Text matching makes a passage's position more precise, and is the fallback
 * where there is no passage.
 */
public final class PassageMap implements SourceMap {
  private static final Logger LOG = LoggerFactory.getLogger(PassageMap.class);

  /**
   * A clicked word is searched for in the source spans that are printed within this many PDF points
   * of the click.
   */
  private static final double NEAR = 48;

  /**
   * The least length of a clicked word that is searched for beyond the source span printed under
   * the click. A shorter word is likely a symbol or a number, which a search cannot locate
   * reliably.
   */
  private static final int DISTINCT_LETTERS = 4;

  private final Path pdf;
  private final String version;
  private final Sources sources;
  private final Supplier<List<Passage>> passages;
  private final PdfMap words;

  /**
   * Creates the map. If several {@link Passage}s cover the same source lines, a jump from those
   * lines goes to the first such passage.
   */
  public PassageMap(
      Path pdf, Path main, Set<Path> inputs, Sources sources, Supplier<List<Passage>> passages) {
    this.pdf = pdf;
    this.version = Fingerprint.stamp(pdf);
    this.sources = sources;
    this.passages = passages;
    this.words = new PdfMap(pdf, main, inputs, sources, new byte[0]);
  }

  @Override
  public Optional<Target> toOutput(Place place) {
    Path file = FilePaths.real(place.file());
    int line = place.line();
    SourceWords source = words.wordsOf(file);
    Passage passage =
        passages.get().stream()
            .filter(each -> each.hasLine(file, line))
            .min(
                Comparator.<Passage>comparingInt(each -> each.span().endLine() - each.span().line())
                    .thenComparingInt(each -> each.distanceTo(place))
                    .thenComparingInt(each -> each.span().endColumn() - each.span().column()))
            .orElse(null);
    if (passage == null) {
      Optional<Target> near =
          nearest(file, line).map(next -> new Target.OnPages(next.rows(), 0, null));
      return source.hasWords(line) || near.isEmpty() ? words.toOutput(place) : near;
    }
    SourceText text = sources.text(file);
    Span span = passage.span();
    double share =
        (line
                - span.line()
                + text.charOfColumn(line, place.column()) / (text.line(line).length() + 1.0))
            / (span.endLine() - span.line() + 1);
    Phrase phrase =
        passage.approximate() && source.hasWords(line)
            ? source.phraseAt(line, place.column()).orElse(null)
            : null;
    return Optional.of(
        new Target.OnPages(passage.rows(), (int) (share * passage.rows().size()), phrase));
  }

  /**
   * Returns the {@link Passage} to jump to from a source line that prints nothing: the first
   * passage below {@code line}, or the file's last passage if none follows.
   */
  private Optional<Passage> nearest(Path file, int line) {
    return passages.get().stream()
        .filter(passage -> passage.span().file().equals(file))
        .min(
            Comparator.<Passage, Boolean>comparing(passage -> passage.span().line() < line)
                .thenComparingInt(passage -> Math.abs(passage.span().line() - line)));
  }

  @Override
  public Optional<Place> toSource(Point point) {
    if (!(point instanceof Point.OnPage click)) {
      return Optional.empty();
    }
    List<Passage> onPage =
        passages.get().stream()
            .filter(passage -> Double.isFinite(passage.distanceTo(click)))
            .sorted(
                Comparator.<Passage>comparingDouble(passage -> passage.distanceTo(click))
                    .thenComparingDouble(Passage::area))
            .toList();
    if (onPage.isEmpty()) {
      return words.toSource(point);
    }
    Span nearest = onPage.get(0).span();
    return SourceWords.phraseBetween(click.before(), click.after())
        .filter(phrase -> click.onText())
        .flatMap(phrase -> wordAt(click, phrase, onPage))
        .or(() -> Optional.of(new Place(nearest.file(), nearest.line(), nearest.column())));
  }

  /**
   * Finds the clicked word in the sources. Several {@link Passage}s at or near the click are
   * searched, because their areas span the full text width and so overlap beside a figure or a
   * column. Then all sources are searched, because some printed text belongs to no passage.
   */
  private Optional<Place> wordAt(Point.OnPage click, Phrase phrase, List<Passage> onPage) {
    boolean distinct = phrase.words().get(phrase.first()).length() >= DISTINCT_LETTERS;
    boolean inside = onPage.get(0).distanceTo(click) == 0;
    for (Passage passage : onPage) {
      double distance = passage.distanceTo(click);
      if (distance > (distinct && !inside ? NEAR : 0)) {
        break;
      }
      SourceWords source = words.wordsOf(passage.span().file());
      Optional<Place> found =
          source
              .find(phrase, passage.span().line(), passage.span().endLine(), passage.span().line())
              .filter(Phrase.Match::exact)
              .map(source::placeOf);
      if (found.isPresent()) {
        return found;
      }
    }

    return distinct ? words.certainPlaceOf(phrase, click) : Optional.empty();
  }

  /** Writes a SyncTeX file, unless another build has replaced the PDF. */
  @Override
  public void prepareForViewer() {
    List<Passage> all = passages.get();
    try {
      if (!all.isEmpty() && Fingerprint.stamp(pdf).equals(version)) {
        UserFiles.writeWorkingFile(SyncTex.fileBeside(pdf), SyncTexWriter.write(all));
      }
    } catch (IOException | Refusal e) {
      LOG.warn("no SyncTeX file was written for {}", pdf, e);
    }
  }

  @Override
  public String nameForViewer(Path source, String viewer) {
    prepareForViewer();
    Path file = FilePaths.real(source);
    if (passages.get().stream().noneMatch(passage -> passage.span().file().equals(file))) {
      throw new Refusal(
          "no place in %s is known for %s, which %s needs; open = 'browser' does not"
              .formatted(FilePaths.name(pdf), FilePaths.name(source), viewer));
    }
    return FilePaths.slashed(file);
  }
}

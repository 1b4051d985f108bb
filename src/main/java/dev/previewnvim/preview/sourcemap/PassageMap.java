package dev.previewnvim.preview.sourcemap;

import dev.previewnvim.preview.result.Phrase;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.sourcemap.synctex.SyncTex;
import dev.previewnvim.preview.system.Disk;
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
 * Maps between the sources and a PDF by the {@link Passage}s that its converter finds when the
 * first jump asks for them. Matching text narrows those down, and stands in where there are none.
 */
public final class PassageMap implements SourceMap {
  private static final Logger LOG = LoggerFactory.getLogger(PassageMap.class);

  /** A click that is further than this from all passages, in points, is on something else. */
  private static final double NEAR = 48;

  /** Passages that are about as near as this are told apart by their size. */
  private static final double TIE = 4;

  private final Path pdf;
  private final String version;
  private final Sources sources;
  private final Supplier<List<Passage>> passages;
  private final PdfMap words;

  /** Of passages with the same lines, the first is the one that a jump leads to. */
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
    Optional<Passage> own =
        passages.get().stream()
            .filter(passage -> passage.holds(file, line))
            .min(Comparator.comparingInt(passage -> passage.last() - passage.first()));
    SourceWords source = words.wordsOf(file);
    if (own.isEmpty()) {
      Optional<Target> near =
          nearest(file, line).map(passage -> new Target.OnPages(passage.rows(), 0, null));
      return source.hasWords(line) || near.isEmpty() ? words.toOutput(place) : near;
    }
    Passage passage = own.get();
    SourceText text = sources.text(file);
    double share =
        (line
                - passage.first()
                + text.charOfColumn(line, place.column()) / (text.line(line).length() + 1.0))
            / (passage.last() - passage.first() + 1);
    Phrase phrase =
        passage.vague() && source.hasWords(line)
            ? source.phraseAt(line, place.column()).orElse(null)
            : null;
    return Optional.of(
        new Target.OnPages(passage.rows(), (int) (share * passage.rows().size()), phrase));
  }

  /** The next one below a line that prints nothing, or else the file's last. */
  private Optional<Passage> nearest(Path file, int line) {
    return passages.get().stream()
        .filter(passage -> passage.file().equals(file))
        .min(
            Comparator.<Passage, Boolean>comparing(passage -> passage.first() < line)
                .thenComparingInt(passage -> Math.abs(passage.first() - line)));
  }

  @Override
  public Optional<Place> toSource(Point point) {
    if (!(point instanceof Point.OnPage click)) {
      return Optional.empty();
    }
    List<Passage> all = passages.get();
    double least =
        all.stream()
            .mapToDouble(passage -> distance(passage, click))
            .min()
            .orElse(Double.MAX_VALUE);
    Optional<Place> found =
        all.stream()
            .filter(
                passage ->
                    least < Double.MAX_VALUE
                        && distance(passage, click) <= least + (least == 0 ? 0 : TIE))
            .min(
                Comparator.comparingDouble(
                    passage ->
                        passage.rows().stream()
                            .mapToDouble(row -> row.width() * row.height())
                            .sum()))
            .map(passage -> within(passage, click));
    return least > NEAR && click.onText()
        ? words.toSource(point).or(() -> found)
        : found.or(() -> words.toSource(point));
  }

  private static double distance(Passage passage, Point.OnPage click) {
    return passage.rows().stream()
        .filter(row -> row.page() == click.page())
        .mapToDouble(row -> row.distanceTo(click.x(), click.y()))
        .min()
        .orElse(Double.MAX_VALUE);
  }

  /** The clicked word, or else the start of the passage. */
  private Place within(Passage passage, Point.OnPage click) {
    SourceWords source = words.wordsOf(passage.file());
    return SourceWords.phraseBetween(click.before(), click.after())
        .filter(phrase -> click.onText())
        .flatMap(phrase -> source.find(phrase, passage.first(), passage.last(), passage.first()))
        .filter(Phrase.Match::exact)
        .map(source::placeOf)
        .orElse(new Place(passage.file(), passage.first(), 0));
  }

  /** Writes a SyncTeX file, unless another build has replaced the PDF. */
  @Override
  public void serveViewer() {
    List<Passage> all = passages.get();
    try {
      if (!all.isEmpty() && Fingerprint.stamp(pdf).equals(version)) {
        Disk.replace(SyncTex.fileBeside(pdf), SyncTexWriter.write(all));
      }
    } catch (IOException e) {
      LOG.warn("no SyncTeX file was written for {}", pdf, e);
    }
  }

  @Override
  public String nameForViewer(Path source, String viewer) {
    serveViewer();
    Path file = FilePaths.real(source);
    if (passages.get().stream().noneMatch(passage -> passage.file().equals(file))) {
      throw new Refusal(
          "no place in %s is known for %s, which %s needs; open = 'browser' does not"
              .formatted(FilePaths.name(pdf), FilePaths.name(source), viewer));
    }
    return FilePaths.slashed(file);
  }
}

package dev.previewnvim.preview.sourcemap;

import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.sourcemap.printed.PrintedPages;
import dev.previewnvim.preview.sourcemap.synctex.Stretches.Stretch;
import dev.previewnvim.preview.sourcemap.synctex.SyncTex;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Maps the lines of which SyncTeX knows the pages but not the exact rows. It decides which lines
 * those are, and has {@link CollectedText} locate them.
 */
record CollectedTextMap(SyncTex index, PrintedPages printed, Function<Path, SourceWords> words) {
  /**
   * Returns the displayed rows of a line for each page that shows it, or nothing if SyncTeX's own
   * answer is to be used.
   */
  List<List<Area>> rowsOf(Path file, int line) {
    Stretch stretch = index.stretches().around(file, line).orElse(null);
    if (stretch == null || (!index.rowsOf(file, line).isEmpty() && !isInexact(stretch))) {
      return List.of();
    }
    CollectedText text = new CollectedText(words.apply(file), stretch, line, index, printed);
    List<List<Area>> found = text.rowsOf(line);
    if (!found.isEmpty() || !index.stretches().hasOverlays(stretch)) {
      return found;
    }
    return text.estimatePagesOf(line).stream().map(page -> slideOn(page, stretch)).toList();
  }

  private List<Area> slideOn(int page, Stretch stretch) {
    List<Area> slide = index.rowsOn(page, stretch.file(), stretch.last());
    return slide.isEmpty()
        ? List.of(new Area(page, 0, 0, 0, 0))
        : slide.stream().map(printed::displayed).toList();
  }

  /** Finds the clicked word among the lines that TeX recorded at the line {@code recorded}. */
  Optional<Place> placeAt(Place recorded, Point.OnPage click) {
    return endingAt(recorded).flatMap(text -> text.placeAt(click));
  }

  /** Estimates the line of a click beside the words of the slide that ends at {@code end}. */
  Optional<Place> estimatePlaceAt(Place end, Point.OnPage click) {
    return endingAt(end).flatMap(text -> text.estimatePlaceAt(click));
  }

  private Optional<CollectedText> endingAt(Place end) {
    return index
        .stretches()
        .around(end.file(), end.line())
        .filter(this::isInexact)
        .map(
            stretch ->
                new CollectedText(words.apply(end.file()), stretch, end.line(), index, printed));
  }

  /**
   * Whether the rows that SyncTeX gives for the stretch's last line are unreliable. They may hold
   * earlier lines too, be scaled or rotated, or be covered on some overlays.
   */
  private boolean isInexact(Stretch stretch) {
    return index.isDisplaced(stretch.file(), stretch.last())
        || index.stretches().hasOverlays(stretch)
        || IntStream.range(stretch.first() + 1, stretch.last())
            .anyMatch(words.apply(stretch.file())::hasWords);
  }
}

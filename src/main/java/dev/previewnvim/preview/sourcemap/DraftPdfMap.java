package dev.previewnvim.preview.sourcemap;

import com.google.common.base.Suppliers;
import com.google.common.collect.Range;
import dev.previewnvim.preview.result.DraftMap;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.sourcemap.printed.PrintedPages;
import dev.previewnvim.preview.sourcemap.synctex.SyncTex;
import dev.previewnvim.preview.system.FilePaths;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Maps the last pages of a {@link Splice} by SyncTeX. Nothing is parsed before the first jump. */
public final class DraftPdfMap implements DraftMap {
  /** How many lines before the first recorded line, or after the last, count as among them. */
  private static final int NEARBY_LINES = 2;

  /** How many lines before the first recorded line, and after the last, are read for words. */
  private static final int WORD_LINES = 200;

  private final Range<Integer> own;
  private final Supplier<SyncTex> index;
  private final PdfMap map;

  /**
   * Creates the map.
   *
   * @param firstRecorded the first page that {@code syncTex} describes
   * @param syncTex supplies the content of a SyncTeX file, whose sheets are numbered like the pages
   *     of the whole document
   * @param pdf the PDF of the whole document
   */
  public DraftPdfMap(
      Splice pages,
      int firstRecorded,
      Supplier<byte[]> syncTex,
      Path pdf,
      Path main,
      Sources sources) {
    int first = Math.max(pages.first(), firstRecorded);
    this.own =
        pages.count() == Splice.TO_THE_END
            ? Range.atLeast(first)
            : Range.closedOpen(first, Math.max(first, pages.first() + pages.count()));
    Range<Integer> wanted = own;
    Supplier<SyncTex> parsed =
        Suppliers.memoize(
            () -> new SyncTex(syncTex.get(), FilePaths.folder(main), wanted::contains));
    this.index = parsed;
    this.map =
        new PdfMap(
            pdf,
            main,
            Set.of(),
            sources,
            parsed,
            new PrintedPages(pages.pdf(), pages.first()),
            file -> wordsOf(file, parsed.get(), sources));
  }

  /** Reads only the words around the draft's lines, since a long file would take too long. */
  private static SourceWords wordsOf(Path file, SyncTex index, Sources sources) {
    Range<Integer> lines =
        linesOf(file, index, WORD_LINES).orElse(Range.closed(0, Integer.MAX_VALUE));
    return new SourceWords(file, sources.text(file), lines.lowerEndpoint(), lines.upperEndpoint());
  }

  /** Returns the range of the recorded lines of {@code file}, widened by {@code margin} lines. */
  private static Optional<Range<Integer>> linesOf(Path file, SyncTex index, int margin) {
    return index
        .recordedLines(file)
        .map(
            lines ->
                Range.closed(
                    Math.max(0, lines.lowerEndpoint() - margin), lines.upperEndpoint() + margin));
  }

  @Override
  public boolean hasPage(int page) {
    return own.contains(page);
  }

  @Override
  public Coverage coverageOf(Place place) {
    Path file = FilePaths.real(place.file());
    if (!index.get().rowsOf(file, place.line()).isEmpty()) {
      return Coverage.PRINTED;
    }
    return linesOf(file, index.get(), NEARBY_LINES)
            .filter(lines -> lines.contains(place.line()))
            .isPresent()
        ? Coverage.AMONG_PRINTED
        : Coverage.OUTSIDE;
  }

  @Override
  public Optional<Target> toOutput(Place place) {
    return map.toOutput(place);
  }

  @Override
  public Optional<Place> toSource(Point point) {
    return map.toSource(point);
  }
}

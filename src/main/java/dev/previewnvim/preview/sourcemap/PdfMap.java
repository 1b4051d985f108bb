package dev.previewnvim.preview.sourcemap;

import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Phrase;
import dev.previewnvim.preview.result.Point;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Target;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Refusal;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.sourcemap.printed.PrintedPages;
import dev.previewnvim.preview.sourcemap.synctex.SyncTex;
import dev.previewnvim.preview.system.FilePaths;
import java.awt.geom.Point2D;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Maps between the sources and one PDF. If there is a SyncTeX file, it gives the line, and text
 * matching finds the word. Otherwise text matching alone is used. Any thread may call the methods,
 * and the first call blocks while the files are parsed.
 */
public final class PdfMap implements SourceMap {
  /**
   * How many lines a word may be away from the line that SyncTeX names. TeX records a slide or a
   * long argument at its last line, and does not record the labels in a drawing at all.
   */
  private static final int MAX_LINE_DISTANCE = 80;

  private static final Pattern END = Pattern.compile("\\s*\\\\end(\\{(?!document)[^}]+})");

  private static final Set<String> PICTURES =
      Set.of("pdf", "png", "jpg", "jpeg", "gif", "webp", "eps", "svg", "ttf", "otf");

  private final Path pdf;
  private final Path folder;
  private final Set<Path> inputs;
  private final Sources sources;
  private final Path main;
  private final Supplier<Optional<SyncTex>> syncTex;
  private final PrintedPages printed;
  private final Function<Path, SourceWords> wordReader;
  private final Map<Path, SourceWords> words = new ConcurrentHashMap<>();

  private record Found(Place place, Phrase.Match match) {}

  /**
   * Reads the SyncTeX file and the PDF into memory at once, since the next build may rewrite them.
   * Parsing is deferred to the first use.
   */
  public PdfMap(Path pdf, Path main, Set<Path> inputs, Sources sources) {
    this(pdf, main, inputs, sources, SyncTex.bytesBeside(pdf));
  }

  /**
   * Creates a map from the {@code bytes} of a SyncTeX file. If they are empty, the map uses only
   * text matching.
   */
  PdfMap(Path pdf, Path main, Set<Path> inputs, Sources sources, byte[] bytes) {
    this(
        pdf,
        main,
        inputs,
        sources,
        () -> new SyncTex(bytes, FilePaths.folder(main)),
        new PrintedPages(bytes.length == 0 ? bytes : PrintedPages.bytesOf(pdf)),
        file -> new SourceWords(file, sources.text(file)));
  }

  /** Creates a map that calls {@code parser} at its first use. */
  PdfMap(
      Path pdf,
      Path main,
      Set<Path> inputs,
      Sources sources,
      Supplier<SyncTex> parser,
      PrintedPages printed,
      Function<Path, SourceWords> wordReader) {
    this.pdf = pdf;
    this.folder = FilePaths.folder(main);
    this.inputs = inputs;
    this.sources = sources;
    this.main = FilePaths.real(main);
    this.printed = printed;
    this.wordReader = wordReader;
    // The SyncTeX file is ignored if it names none of the inputs. Another compiler may have made
    // this PDF, next to the SyncTeX file of a TeX document with the same name.
    this.syncTex =
        Suppliers.memoize(
            () ->
                Optional.of(parser.get())
                    .filter(
                        index ->
                            main.equals(pdf)
                                || inputs().anyMatch(file -> index.nameOf(file).isPresent())));
  }

  /**
   * Returns the map for a PDF that we did not build, whose sources are known only from its SyncTeX
   * file.
   */
  public static PdfMap ofUnknownSources(Path pdf) {
    return new PdfMap(pdf, pdf, Set.of(), Sources.onDisk());
  }

  /**
   * Looks up {@code source} in the SyncTeX file that is currently on disk, since that is the file
   * that a viewer reads.
   */
  @Override
  public String nameForViewer(Path source, String viewer) {
    byte[] bytes = SyncTex.bytesBeside(pdf);
    String name = FilePaths.name(pdf);
    if (bytes.length == 0) {
      throw new Refusal(
          name + " has no SyncTeX file, which " + viewer + " needs; open = 'browser' does not");
    }
    return new SyncTex(bytes, folder)
        .nameOf(FilePaths.real(source))
        .orElseThrow(
            () -> new Refusal(FilePaths.name(source) + " is not among the TeX sources of " + name));
  }

  @Override
  public Optional<Target> toOutput(Place place) {
    Path file = FilePaths.real(place.file());
    int line = place.line();
    SourceText text = sources.text(file);
    List<List<Area>> shown =
        syncTex.get().map(index -> rowsOf(index, file, line)).orElse(List.of(List.of()));
    List<Area> rows = shown.get(0);
    if (!rows.isEmpty()) {
      double share = text.charOfColumn(line, place.column()) / (text.line(line).length() + 1.0);
      List<Area> repeats =
          shown.stream().skip(1).map(again -> again.get(rowAt(share, again))).toList();
      return Optional.of(new Target.OnPages(rows, rowAt(share, rows), null, repeats));
    }
    List<Area> near = syncTex.get().map(index -> index.rowsNear(file, line, text)).orElse(rows);
    Optional<Phrase> phrase =
        near.isEmpty() || wordsOf(file).hasWords(line)
            ? wordsOf(file).phraseAt(line, place.column())
            : Optional.empty();
    return near.isEmpty() && phrase.isEmpty()
        ? Optional.empty()
        : Optional.of(new Target.OnPages(displayed(near), 0, phrase.orElse(null)));
  }

  /**
   * Returns the index of the row that is {@code share} of the way through the text of {@code rows}.
   * Each row counts by its width, since a short row, such as a brief footnote, holds little text.
   */
  private static int rowAt(double share, List<Area> rows) {
    double left = share * rows.stream().mapToDouble(Area::width).sum();
    int row = 0;
    while (row < rows.size() - 1 && left > rows.get(row).width()) {
      left -= rows.get(row++).width();
    }
    return row;
  }

  /** Returns the rows of a line, followed by its rows on each later overlay that shows it. */
  private List<List<Area>> rowsOf(SyncTex index, Path file, int line) {
    List<List<Area>> found = collected(index).rowsOf(file, line);
    return found.isEmpty() ? List.of(displayed(index.rowsOf(file, line))) : found;
  }

  private CollectedTextMap collected(SyncTex index) {
    return new CollectedTextMap(index, printed, this::wordsOf);
  }

  private List<Area> displayed(List<Area> rows) {
    return rows.stream().map(printed::displayed).toList();
  }

  @Override
  public Optional<Place> toSource(Point point) {
    if (!(point instanceof Point.OnPage click)) {
      return Optional.empty();
    }
    Optional<Phrase> phrase = SourceWords.phraseBetween(click.before(), click.after());
    Optional<Place> recorded = recordedAt(click, false);
    Optional<Place> written = recorded.filter(at -> SyncTex.written(at.file()));
    Optional<Place> slideEnd =
        syncTex
            .get()
            .flatMap(index -> index.stretches().slideEndOn(click.page()))
            .filter(end -> SyncTex.written(end.file()));
    // TeX reads a fragile slide, and often a listing, from a temporary copy of the slide's text.
    return slideEnd
        .filter(end -> recorded.filter(at -> !hasSameExtension(at, end)).isPresent())
        .flatMap(end -> wordAt(end, click, phrase))
        .or(() -> written.flatMap(at -> wordAt(at, click, phrase)))
        .or(() -> slideEnd.flatMap(end -> wordAt(end, click, Optional.empty())))
        .or(() -> written.map(at -> estimateAt(at, slideEnd, click)))
        .or(() -> phrase.flatMap(found -> search(found, click)).map(Found::place))
        .or(() -> slideEnd.flatMap(end -> estimateInSlide(end, click)))
        .or(() -> recordedAt(click, true));
  }

  private static boolean hasSameExtension(Place one, Place other) {
    return FilePaths.extension(one.file()).equals(FilePaths.extension(other.file()));
  }

  private Place estimateAt(Place recorded, Optional<Place> slideEnd, Point.OnPage click) {
    return slideEnd
        .filter(recorded::equals)
        .flatMap(end -> estimateInSlide(end, click))
        .orElseGet(() -> insideEnvironment(recorded, click));
  }

  private Optional<Place> estimateInSlide(Place end, Point.OnPage click) {
    return syncTex.get().flatMap(index -> collected(index).estimatePlaceAt(end, click));
  }

  private Optional<Place> wordAt(Place recorded, Point.OnPage click, Optional<Phrase> phrase) {
    return syncTex
        .get()
        .flatMap(index -> collected(index).placeAt(recorded, click))
        .or(() -> phrase.filter(any -> click.onText()).flatMap(found -> narrow(recorded, found)));
  }

  /**
   * Returns the source position of the clicked word, if the surrounding words identify it with
   * certainty.
   */
  Optional<Place> certainPlaceOf(Phrase phrase, Point.OnPage click) {
    return search(phrase, click).filter(found -> found.match().certain()).map(Found::place);
  }

  private Optional<Place> recordedAt(Point.OnPage click, boolean writtenOnly) {
    Point2D at = printed.typeset(click.page(), click.x(), click.y());
    return syncTex
        .get()
        .flatMap(index -> index.placeAt(click.page(), at.getX(), at.getY(), writtenOnly));
  }

  /** Finds the clicked word itself, at or near the line that SyncTeX named. */
  private Optional<Place> narrow(Place recorded, Phrase phrase) {
    SourceWords source = wordsOf(recorded.file());
    int line = recorded.line();
    return source
        .find(phrase, line - MAX_LINE_DISTANCE, line + MAX_LINE_DISTANCE, line)
        .filter(Phrase.Match::certain)
        .map(source::placeOf)
        .filter(place -> Math.abs(place.line() - line) <= 1 || isUnrecorded(place))
        .or(
            () ->
                source
                    .find(phrase, line, line, line)
                    .filter(Phrase.Match::exact)
                    .map(source::placeOf));
  }

  /**
   * Estimates the clicked line inside an environment without words, such as a formula, which
   * SyncTeX records at its last line. The click's relative height in the printed environment
   * selects the line.
   */
  private Place insideEnvironment(Place recorded, Point.OnPage click) {
    SourceText text = sources.text(recorded.file());
    int end = recorded.line();
    Matcher closing = END.matcher(text.line(end));
    if (!closing.lookingAt()) {
      return recorded;
    }
    int first = end;
    while (first > 0 && !text.line(first - 1).contains("\\begin" + closing.group(1))) {
      first--;
    }
    Optional<Area> whole =
        syncTex.get().stream()
            .flatMap(index -> index.rowsOf(recorded.file(), end).stream())
            .filter(row -> row.page() == click.page())
            .map(printed::displayed)
            .reduce(Area::union);
    if (first == 0 || first == end || whole.isEmpty()) {
      return recorded;
    }
    double share = (click.y() - whole.get().top()) / whole.get().height();
    int line = Ints.constrainToRange(first + (int) (share * (end - first)), first, end - 1);
    return new Place(recorded.file(), line, 0);
  }

  /**
   * Whether the SyncTeX file has no printed area for the source line of {@code place}. The caller
   * accepts a text match that is several lines from SyncTeX's answer for a click only in that case.
   * If SyncTeX does know the matched line, that line is printed somewhere other than at the click,
   * and merely contains the same words.
   */
  private boolean isUnrecorded(Place place) {
    return syncTex.get().stream()
        .allMatch(index -> index.rowsOf(place.file(), place.line()).isEmpty());
  }

  private Optional<Found> search(Phrase phrase, Point.OnPage click) {
    double share = (click.page() - 0.5) / Math.max(1, click.pages());
    return Stream.concat(
            inputs(), syncTex.get().stream().flatMap(index -> index.sources().stream()))
        .distinct()
        .filter(file -> SyncTex.written(file) && !PICTURES.contains(FilePaths.extension(file)))
        .map(this::wordsOf)
        .flatMap(
            source ->
                source.find(phrase, share).stream()
                    .filter(Phrase.Match::convincing)
                    .map(match -> new Found(source.placeOf(match), match)))
        .max(Comparator.comparing(Found::match, Phrase.Match.BY_MERIT));
  }

  private Stream<Path> inputs() {
    return Stream.concat(Stream.of(main), inputs.stream().map(FilePaths::real).sorted());
  }

  SourceWords wordsOf(Path file) {
    return words.computeIfAbsent(file, wordReader);
  }
}

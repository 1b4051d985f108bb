package dev.previewnvim.preview.viewer;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Suppliers;
import com.google.common.primitives.Ints;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.display.Result;
import dev.previewnvim.preview.text.FilePaths;
import dev.previewnvim.preview.text.SourceText;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Maps between the sources and one PDF in the page. SyncTeX gives the line where there is such a
 * file; matching text narrows that down, and stands in for it elsewhere. Any thread may call, and
 * the first call blocks while the files are parsed.
 */
public final class PdfSync {
  /**
   * How many lines a word may be from the one that SyncTeX names: TeX records a slide or a long
   * argument at its end, and the labels in a drawing not at all.
   */
  private static final int REACH = 80;

  private static final Pattern END = Pattern.compile("\\s*\\\\end(\\{(?!document)[^}]+})");

  private static final Set<String> PICTURES =
      Set.of("pdf", "png", "jpg", "jpeg", "gif", "webp", "eps", "svg", "ttf", "otf");

  private final Result.Compiled result;
  private final Path main;
  private final Supplier<Optional<SyncTex>> syncTex;
  private final Map<Path, Prose> prose = new ConcurrentHashMap<>();

  private record Found(Place place, Phrase.Match match) {}

  private PdfSync(Result.Compiled result, Path main, byte[] bytes) {
    this.result = result;
    this.main = FilePaths.real(main);
    // Another compiler may have made this PDF, beside the SyncTeX file of a namesake.
    this.syncTex =
        Suppliers.memoize(
            () ->
                Optional.of(new SyncTex(bytes, FilePaths.folder(main)))
                    .filter(index -> inputs().anyMatch(file -> index.nameOf(file).isPresent())));
  }

  /** Copies the SyncTeX file, which the next build may rewrite, and leaves the rest for later. */
  public static PdfSync of(Result.Compiled result, Path main) {
    return new PdfSync(result, main, SyncTex.bytesBeside(result.file()));
  }

  /** The target for the page's {@code reveal}, ready to be written as JSON. */
  public Optional<Object> forward(Place place) {
    Path file = FilePaths.real(place.file());
    int line = place.line();
    SourceText text = textOf(file);
    List<Area> rows = syncTex.get().map(index -> index.rowsOf(file, line)).orElse(List.of());
    if (!rows.isEmpty()) {
      double share = text.charOfColumn(line, place.column()) / (text.line(line).length() + 1.0);
      return Optional.of(new Target(rows, (int) (share * rows.size()), null));
    }
    List<Area> near = syncTex.get().map(index -> index.rowsNear(file, line, text)).orElse(rows);
    Optional<Phrase> phrase =
        near.isEmpty() || proseOf(file).hasWords(line)
            ? proseOf(file).phraseAt(line, place.column())
            : Optional.empty();
    return near.isEmpty() && phrase.isEmpty()
        ? Optional.empty()
        : Optional.of(new Target(near, 0, phrase.orElse(null)));
  }

  /**
   * The source of a click: {@code page} of {@code pages}, {@code x} and {@code y} as in an {@link
   * Area}, the text {@code before} and {@code after} it, and whether it was {@code onText}.
   */
  public Optional<Place> inverse(JsonNode click) {
    Optional<Phrase> phrase =
        Prose.phraseBetween(click.path("before").asText(), click.path("after").asText());
    Optional<Place> recorded = recordedAt(click, false).filter(at -> SyncTex.written(at.file()));
    if (recorded.isPresent()) {
      return phrase
          .filter(words -> click.path("onText").asBoolean())
          .flatMap(words -> narrow(recorded.get(), words))
          .or(() -> recorded.map(place -> insideEnvironment(place, click)));
    }
    double share = (click.path("page").asInt() - 0.5) / Math.max(1, click.path("pages").asInt());
    return phrase.flatMap(words -> search(words, share)).or(() -> recordedAt(click, true));
  }

  private Optional<Place> recordedAt(JsonNode click, boolean writtenOnly) {
    int page = click.path("page").asInt();
    double x = click.path("x").asDouble();
    double y = click.path("y").asDouble();
    return syncTex.get().flatMap(index -> index.placeAt(page, x, y, writtenOnly));
  }

  /** Finds the clicked word itself, at or near the line that SyncTeX named. */
  private Optional<Place> narrow(Place recorded, Phrase phrase) {
    Prose source = proseOf(recorded.file());
    int line = recorded.line();
    return source
        .find(phrase, line - REACH, line + REACH, line)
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

  /** For a formula, which has no words: the line as far into its body as the click is down it. */
  private Place insideEnvironment(Place recorded, JsonNode click) {
    SourceText text = textOf(recorded.file());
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
            .filter(row -> row.page() == click.path("page").asInt())
            .reduce(Area::union);
    if (first == 0 || first == end || whole.isEmpty()) {
      return recorded;
    }
    double share = (click.path("y").asDouble() - whole.get().top()) / whole.get().height();
    int line = Ints.constrainToRange(first + (int) (share * (end - first)), first, end - 1);
    return new Place(recorded.file(), line, 0);
  }

  /** Where SyncTeX knows a line, it knows better than text that happens to be repeated there. */
  private boolean isUnrecorded(Place place) {
    return syncTex.get().stream()
        .allMatch(index -> index.rowsOf(place.file(), place.line()).isEmpty());
  }

  private Optional<Place> search(Phrase phrase, double share) {
    return Stream.concat(
            inputs(), syncTex.get().stream().flatMap(index -> index.sources().stream()))
        .distinct()
        .filter(file -> SyncTex.written(file) && !PICTURES.contains(FilePaths.extension(file)))
        .map(this::proseOf)
        .flatMap(
            source ->
                source.find(phrase, share).stream()
                    .filter(Phrase.Match::convincing)
                    .map(match -> new Found(source.placeOf(match), match)))
        .max(Comparator.comparing(Found::match, Phrase.Match.BY_MERIT))
        .map(Found::place);
  }

  private Stream<Path> inputs() {
    return Stream.concat(Stream.of(main), result.inputs().stream().map(FilePaths::real).sorted());
  }

  private Prose proseOf(Path file) {
    return prose.computeIfAbsent(file, key -> new Prose(key, textOf(key)));
  }

  private SourceText textOf(Path file) {
    return result.sources().read(file).orElse(SourceText.of(""));
  }
}

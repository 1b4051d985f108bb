package dev.previewnvim.preview.sourcemap.synctex;

import com.google.common.collect.Range;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.preview.system.FilePaths;
import dev.previewnvim.preview.system.Fingerprint;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * A parsed SyncTeX file, indexed by page and by source line. Files are identified by their real
 * paths, and lines count from 0.
 */
public final class SyncTex {
  /**
   * How much older than its PDF a SyncTeX file may be. XeTeX writes the SyncTeX file first, and
   * converting its output to PDF may take this long.
   */
  private static final Duration MAX_LAG = Duration.ofMinutes(5);

  /**
   * The extensions of generated files and packages. The user did not write such files, so jumps
   * avoid them.
   */
  private static final Set<String> NOT_WRITTEN =
      Set.of(
          "aux", "bbl", "cls", "clo", "def", "gls", "ind", "lof", "lol", "lot", "nav", "nls",
          "pygtex", "sty", "toc", "vrb");

  private static final int NEARBY_LINES = 2;
  private static final double ROW_GAP = 24;
  private static final double MIN_ROW_WIDTH = 7;

  private final Map<Integer, Path> files = new HashMap<>();
  private final Map<Path, String> names = new LinkedHashMap<>();
  private final Map<Integer, List<LineArea>> byPage = new HashMap<>();
  private final Map<Path, NavigableMap<Integer, List<LineArea>>> byLine = new HashMap<>();
  private final Stretches stretches = new Stretches();

  /** Parses a SyncTeX file. Relative file names in it are resolved against {@code folder}. */
  public SyncTex(byte[] bytes, Path folder) {
    this(bytes, folder, page -> true);
  }

  /**
   * Parses only the pages that {@code pages} accepts, which is much faster than parsing all of
   * them.
   */
  public SyncTex(byte[] bytes, Path folder, IntPredicate pages) {
    SyncTexParser.Content content = SyncTexParser.parse(bytes, pages);
    content.inputs().forEach((tag, name) -> addInput(tag, name, folder));
    content
        .shipouts()
        .forEach((page, origin) -> placeOf(origin).ifPresent(at -> stretches.addShipout(page, at)));
    for (LineArea span : content.spans()) {
      placeOf(span.origin()).ifPresent(place -> add(span, place));
    }
  }

  private Optional<Place> placeOf(LineArea.Origin origin) {
    return Optional.ofNullable(files.get(origin.tag()))
        .filter(file -> origin.line() > 0)
        .map(file -> new Place(file, origin.line() - 1, 0));
  }

  private void add(LineArea span, Place place) {
    byPage.computeIfAbsent(span.area().page(), page -> new ArrayList<>()).add(span);
    byLine
        .computeIfAbsent(place.file(), key -> new TreeMap<>())
        .computeIfAbsent(place.line(), line -> new ArrayList<>())
        .add(span);
    stretches.add(span.area().page(), place);
  }

  public Stretches stretches() {
    return stretches;
  }

  /** Whether some of {@code line} is scaled, rotated or part of a drawing. */
  public boolean isDisplaced(Path file, int line) {
    return linesOf(file).getOrDefault(line, List.of()).stream().anyMatch(LineArea::displaced);
  }

  /** Returns all rows that are recorded for {@code line} on {@code page}. */
  public List<Area> rowsOn(int page, Path file, int line) {
    List<LineArea> spans = linesOf(file).getOrDefault(line, List.of());
    return rows(spans.stream().filter(span -> span.area().page() == page).toList());
  }

  /** Returns everything that is recorded on {@code page}, in the order in which it is printed. */
  public List<RecordedArea> areasOn(int page) {
    return byPage.getOrDefault(page, List.of()).stream()
        .flatMap(
            span ->
                placeOf(span.origin()).stream()
                    .map(
                        at ->
                            new RecordedArea(
                                at.file(), at.line(), span.area(), span.row(), span.atShipout())))
        .toList();
  }

  /** Returns the pages on which the lines from {@code first} to {@code last} are, in order. */
  public List<Integer> pagesOf(Path file, int first, int last) {
    return linesOf(file).subMap(first, true, Math.max(first, last), true).values().stream()
        .flatMap(List::stream)
        .map(span -> span.area().page())
        .distinct()
        .sorted()
        .toList();
  }

  /** Returns the last page on which something is recorded, or 0. */
  public int lastPage() {
    return byPage.keySet().stream().max(Comparator.naturalOrder()).orElse(0);
  }

  /** Returns the path of the compressed SyncTeX file that belongs to {@code pdf}. */
  public static Path fileBeside(Path pdf) {
    return pdf.resolveSibling(FilePaths.stem(pdf) + ".synctex.gz");
  }

  /**
   * Returns the content of the PDF's SyncTeX file, or no bytes if that file is missing or was left
   * by an earlier build.
   */
  public static byte[] bytesBeside(Path pdf) {
    Instant oldest = Fingerprint.written(pdf).minus(MAX_LAG);
    return Stream.of(".synctex.gz", ".synctex")
        .map(extension -> pdf.resolveSibling(FilePaths.stem(pdf) + extension))
        .filter(file -> !Fingerprint.written(file).isBefore(oldest))
        .max(Comparator.comparing(Fingerprint::written))
        .map(file -> Disk.whole(file))
        .orElse(new byte[0]);
  }

  private void addInput(int tag, String name, Path folder) {
    List<Path> spellings =
        Stream.of(name, name + ".tex", name.replace("\"", ""))
            .filter(spelling -> !name.isEmpty())
            .flatMap(spelling -> resolve(folder, spelling))
            .toList();
    spellings.stream()
        .filter(Files::isRegularFile)
        .findFirst()
        .or(() -> spellings.stream().findFirst())
        .map(FilePaths::real)
        .ifPresent(
            file -> {
              files.put(tag, file);
              names.putIfAbsent(file, name);
            });
  }

  /**
   * Resolves {@code name} without normalizing it, because {@code ..} after a symbolic link leads to
   * the parent of the link's target.
   */
  private static Stream<Path> resolve(Path folder, String name) {
    return FilePaths.resolve(folder, name).stream().map(valid -> folder.resolve(name));
  }

  /**
   * Returns the name under which TeX read {@code file}. Outside viewers know the file only by that
   * name.
   */
  public Optional<String> nameOf(Path file) {
    return Optional.ofNullable(names.get(file));
  }

  /** Returns the user's own files that produced something on a page. */
  public List<Path> sources() {
    return names.keySet().stream().filter(byLine::containsKey).filter(SyncTex::written).toList();
  }

  public static boolean written(Path file) {
    return !NOT_WRITTEN.contains(FilePaths.extension(file));
  }

  /** Returns the printed rows that {@code line} produced, in reading order. */
  public List<Area> rowsOf(Path file, int line) {
    List<LineArea> spans = linesOf(file).getOrDefault(line, List.of());
    return rows(spans.stream().filter(span -> !span.atShipout()).toList());
  }

  /**
   * Returns the rows of a nearby line, for a line that has no rows itself. A later line is usually
   * chosen, because material that TeX collects before typesetting it, such as a slide or an
   * alignment, is recorded at its last line.
   */
  public List<Area> rowsNear(Path file, int line, SourceText text) {
    String content = text.line(line).strip();
    boolean closes =
        content.isEmpty() || content.startsWith("\\end") || text.line(line + 1).isBlank();
    for (int direction : closes ? List.of(-1, 1) : List.of(1)) {
      for (int distance = 1; distance <= NEARBY_LINES; distance++) {
        List<Area> rows = rowsOf(file, line + direction * distance);
        if (!rows.isEmpty()) {
          return rows;
        }
      }
    }
    NavigableMap<Integer, List<LineArea>> lines = linesOf(file);
    return Optional.ofNullable(lines.ceilingEntry(line))
        .or(() -> Optional.ofNullable(lines.lastEntry()))
        .map(
            entry -> {
              List<Area> own = rowsOf(file, entry.getKey());
              return own.isEmpty() ? rows(entry.getValue()) : own;
            })
        .orElse(List.of());
  }

  /** Returns the range from the first to the last recorded line of {@code file}, if it has any. */
  public Optional<Range<Integer>> recordedLines(Path file) {
    return Optional.ofNullable(byLine.get(file))
        .map(lines -> Range.closed(lines.firstKey(), lines.lastKey()));
  }

  private NavigableMap<Integer, List<LineArea>> linesOf(Path file) {
    return byLine.getOrDefault(file, new TreeMap<>());
  }

  private static List<Area> rows(List<LineArea> spans) {
    List<Area> rows = new ArrayList<>();
    for (LineArea span : spans) {
      Area row = span.area();
      while (!rows.isEmpty() && rows.get(rows.size() - 1).adjoins(row, ROW_GAP)) {
        row = row.union(rows.remove(rows.size() - 1));
      }
      rows.add(row);
    }
    // Very narrow rows are dropped, because the padding of a table row's last cell is recorded with
    // the source line of the next row.
    List<Area> wide = rows.stream().filter(row -> row.width() > MIN_ROW_WIDTH).toList();
    return wide.isEmpty() ? rows : wide;
  }

  /**
   * Returns the source position of the area nearest to a point on a page.
   *
   * @param writtenOnly whether to consider only files that the user wrote
   */
  public Optional<Place> placeAt(int page, double x, double y, boolean writtenOnly) {
    return byPage.getOrDefault(page, List.of()).stream()
        .sorted(
            Comparator.<LineArea>comparingDouble(span -> span.area().distanceTo(x, y))
                .thenComparingDouble(span -> span.area().width() * span.area().height()))
        .flatMap(span -> placeOf(span.origin()).stream())
        .filter(place -> !writtenOnly || written(place.file()))
        .findFirst();
  }

  /**
   * Returns the source lines that produced {@code page}, in the order in which they are printed.
   * Lines that may have produced only the running head come last.
   */
  public List<Place> placesOn(int page) {
    return byPage.getOrDefault(page, List.of()).stream()
        .sorted(Comparator.comparing(LineArea::atShipout))
        .map(LineArea::origin)
        .distinct()
        .flatMap(origin -> placeOf(origin).stream())
        .filter(place -> written(place.file()))
        .toList();
  }
}

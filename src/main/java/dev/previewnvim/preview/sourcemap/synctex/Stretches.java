package dev.previewnvim.preview.sourcemap.synctex;

import dev.previewnvim.preview.source.Place;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** The pages of the source lines that a SyncTeX file names, and of the lines between them. */
public final class Stretches {
  /**
   * Source lines that SyncTeX does not tell apart, because it has no record of any line between
   * {@code first} and {@code last}. The rest of line {@code first} may belong to them too.
   *
   * @param pages the pages that are recorded for line {@code last}, in ascending order
   */
  public record Stretch(Path file, int first, int last, List<Integer> pages) {}

  private final Map<Path, NavigableMap<Integer, Set<Integer>>> pagesByLine = new HashMap<>();

  /** For each page, the line that TeX was reading when it finished the page. */
  private final Map<Integer, Place> shipouts = new HashMap<>();

  /**
   * The pages that do not count as slides. SyncTeX records all of a slide at one source line, the
   * one in {@link #shipouts}. A page in this set also has material from another line of that file.
   */
  private final Set<Integer> mixedPages = new HashSet<>();

  /** Records the line at which TeX finished a page. Call this before adding the page's lines. */
  void addShipout(int page, Place line) {
    shipouts.put(page, line);
    add(page, line);
  }

  void add(int page, Place line) {
    pagesByLine
        .computeIfAbsent(line.file(), key -> new TreeMap<>())
        .computeIfAbsent(line.line(), key -> new TreeSet<>())
        .add(page);
    Place shipout = shipouts.get(page);
    if (shipout != null && shipout.file().equals(line.file()) && !shipout.equals(line)) {
      mixedPages.add(page);
    }
  }

  /** Returns the stretch that ends at the first recorded line from {@code line} on. */
  public Optional<Stretch> around(Path file, int line) {
    NavigableMap<Integer, Set<Integer>> lines = pagesByLine.getOrDefault(file, new TreeMap<>());
    int first = Objects.requireNonNullElse(lines.lowerKey(line), 0);
    return Optional.ofNullable(lines.ceilingEntry(line))
        .map(last -> new Stretch(file, first, last.getKey(), List.copyOf(last.getValue())));
  }

  /**
   * Returns the last source line of the slide on {@code page}. A page counts as a slide if TeX
   * finished it at the only line of that file that it records on the page.
   */
  public Optional<Place> slideEndOn(int page) {
    return Optional.ofNullable(shipouts.get(page)).filter(end -> !mixedPages.contains(page));
  }

  /** Whether the stretch has several pages, which are the overlays of one slide. */
  public boolean hasOverlays(Stretch stretch) {
    List<Optional<Place>> ends = stretch.pages().stream().map(this::slideEndOn).distinct().toList();
    return stretch.pages().size() > 1 && ends.size() == 1 && ends.get(0).isPresent();
  }
}

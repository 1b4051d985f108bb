package dev.previewnvim.preview.result;

import dev.previewnvim.preview.source.LineShift;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Wraps a source map, and adjusts its lines for the insertions and deletions made since the build.
 */
public final class ShiftingMap implements SourceMap {
  /** Supplies the current text of the user's files. A call may block. */
  public interface Present {
    /**
     * Returns the current text of {@code file}, or empty if it is unknown. The same object is
     * returned for as long as the text is unchanged.
     */
    Optional<SourceText> textOf(Path file);
  }

  private record Compared(SourceText present, LineShift shift) {}

  private final SourceMap built;
  private final Sources sources;
  private final Present present;
  private final Map<Path, Compared> compared = new ConcurrentHashMap<>();

  /**
   * Wraps the map {@code built}.
   *
   * @param sources the texts as they were when the map was built
   */
  public ShiftingMap(SourceMap built, Sources sources, Present present) {
    this.built = built;
    this.sources = sources;
    this.present = present;
  }

  @SuppressWarnings("ReferenceEquality")
  private Optional<LineShift> shiftOf(Path file) {
    SourceText before = sources.readByAnyName(file).orElse(null);
    SourceText now = before == null ? null : present.textOf(file).orElse(null);
    if (before == null || now == null) {
      return Optional.empty();
    }
    Compared known = compared.get(file);
    if (known == null || known.present() != now) {
      known = new Compared(now, LineShift.between(before, now));
      compared.put(file, known);
    }
    return Optional.of(known.shift());
  }

  @Override
  public Place toBuilt(Place place) {
    return shiftOf(place.file()).map(shift -> shift.reversed().apply(place)).orElse(place);
  }

  @Override
  public Place toPresent(Place place) {
    return shiftOf(place.file()).map(shift -> shift.apply(place)).orElse(place);
  }

  @Override
  public Optional<Target> toOutput(Place place) {
    return built.toOutput(toBuilt(place));
  }

  @Override
  public Optional<Place> toSource(Point point) {
    return built.toSource(point).map(this::toPresent);
  }

  @Override
  public SourceMap asBuilt() {
    return built;
  }

  @Override
  public void prepareForViewer() {
    built.prepareForViewer();
  }

  @Override
  public String nameForViewer(Path source, String viewer) {
    return built.nameForViewer(source, viewer);
  }
}

package dev.previewnvim.preview.result;

import dev.previewnvim.preview.source.LineShift;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.SourceText;
import dev.previewnvim.preview.source.Sources;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A source map that follows the lines which have come and gone since the build. */
public final class ShiftingMap implements SourceMap {
  /** The texts as the user has them now. It may block. */
  public interface Present {
    /**
     * It is the same object for as long as the text is the same, and empty if that is not known.
     */
    Optional<SourceText> textOf(Path file);
  }

  private record Compared(SourceText present, LineShift shift) {}

  private final SourceMap built;
  private final Sources sources;
  private final Present present;
  private final Map<Path, Compared> compared = new ConcurrentHashMap<>();

  /** The sources are those of the build. */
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
  public void serveViewer() {
    built.serveViewer();
  }

  @Override
  public String nameForViewer(Path source, String viewer) {
    return built.nameForViewer(source, viewer);
  }
}

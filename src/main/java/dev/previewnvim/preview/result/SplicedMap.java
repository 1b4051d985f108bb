package dev.previewnvim.preview.result;

import dev.previewnvim.preview.source.Place;
import java.util.List;
import java.util.Optional;

/**
 * Maps between the current texts and a PDF with quick pages in it. The draft's map answers for its
 * own pages, and the whole build's map for all others.
 */
public final class SplicedMap implements SourceMap {
  private final SourceMap whole;
  private final DraftMap draft;
  private final SourceMap shiftedDraft;

  /**
   * Joins the two maps.
   *
   * @param whole the whole build's map, which follows later edits
   * @param shiftedDraft {@code draft}, made to follow later edits
   */
  public SplicedMap(SourceMap whole, DraftMap draft, SourceMap shiftedDraft) {
    this.whole = whole;
    this.draft = draft;
    this.shiftedDraft = shiftedDraft;
  }

  @Override
  public Optional<Target> toOutput(Place place) {
    Place drafted = shiftedDraft.toBuilt(place);
    DraftMap.Coverage coverage = draft.coverageOf(drafted);
    if (coverage == DraftMap.Coverage.PRINTED) {
      Optional<Target> fresh = draft.toOutput(drafted);
      // A long line may begin on the page before the draft's own, where only the whole build's map
      // knows its rows.
      return fresh.filter(this::startsOnFirstOwnPage).isEmpty() || isNew(place)
          ? fresh
          : whole.toOutput(place).filter(this::runsIntoOwnPages).or(() -> fresh);
    }
    if (coverage == DraftMap.Coverage.AMONG_PRINTED && isNew(place)) {
      return draft.toOutput(drafted);
    }
    Optional<Target> old = whole.toOutput(place);
    List<Integer> pages = old.map(SplicedMap::pagesOf).orElse(List.of());
    boolean replaced =
        pages.isEmpty()
            ? coverage == DraftMap.Coverage.AMONG_PRINTED
            : pages.stream().allMatch(draft::hasPage);
    return replaced
        ? draft.toOutput(drafted).filter(found -> !pagesOf(found).isEmpty()).or(() -> old)
        : old;
  }

  /** Whether the line of {@code place} was added after the whole build. */
  private boolean isNew(Place place) {
    return whole.toPresent(whole.toBuilt(place)).line() != place.line();
  }

  private boolean startsOnFirstOwnPage(Target target) {
    return pagesOf(target).stream().limit(1).anyMatch(page -> page > 1 && !draft.hasPage(page - 1));
  }

  private boolean runsIntoOwnPages(Target target) {
    List<Integer> pages = pagesOf(target);
    return pages.stream()
        .anyMatch(
            page -> draft.hasPage(page) && !draft.hasPage(page - 1) && pages.contains(page - 1));
  }

  private static List<Integer> pagesOf(Target target) {
    return target instanceof Target.OnPages found
        ? found.areas().stream().map(Area::page).toList()
        : List.of();
  }

  @Override
  public Optional<Place> toSource(Point point) {
    return point instanceof Point.OnPage click && draft.hasPage(click.page())
        ? shiftedDraft.toSource(point)
        : whole.toSource(point);
  }
}

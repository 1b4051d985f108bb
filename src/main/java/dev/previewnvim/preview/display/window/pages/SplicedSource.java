package dev.previewnvim.preview.display.window.pages;

import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.TimeLimit;
import java.awt.Graphics2D;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A PDF in which the pages of a {@link Splice} take the place of some of its own. */
final class SplicedSource implements PageSource {
  private final PageSource whole;
  private final PageSource fresh;
  private final int first;
  private final int last;
  private final int count;

  SplicedSource(PageSource whole, PageSource fresh, Splice splice) {
    boolean ends = splice.count() == Splice.TO_THE_END;
    this.whole = whole;
    this.fresh = fresh;
    this.first = Math.min(splice.first(), whole.count() + 1);
    this.last = first - 1 + (ends ? fresh.count() : Math.min(splice.count(), fresh.count()));
    this.count = ends ? last : Math.max(last, whole.count());
  }

  private boolean isFresh(int page) {
    return page >= first && page <= last;
  }

  private PageSource sourceOf(int page) {
    return isFresh(page) ? fresh : whole;
  }

  private int numberOf(int page) {
    return isFresh(page) ? page - first + 1 : page;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public PageSize size(int page) throws IOException {
    return sourceOf(page).size(numberOf(page));
  }

  @Override
  public void draw(int page, Graphics2D graphics, @Nullable PhotoMask photographs, TimeLimit limit)
      throws IOException {
    sourceOf(page).draw(numberOf(page), graphics, photographs, limit);
  }

  @Override
  public PageSurvey survey(int page, TimeLimit limit) throws IOException {
    return sourceOf(page).survey(numberOf(page), limit);
  }

  @Override
  public PageText text(int page, TimeLimit limit) throws IOException {
    return sourceOf(page).text(numberOf(page), limit);
  }

  @Override
  public List<Bookmark> outline() throws IOException {
    return whole.outline();
  }

  @Override
  public List<Link> links(int page, TimeLimit limit) throws IOException {
    List<Link> links = sourceOf(page).links(numberOf(page), limit);
    return isFresh(page) ? links.stream().map(link -> renumbered(link, page)).toList() : links;
  }

  private Link renumbered(Link link, int page) {
    return new Link(
        link.areas().stream()
            .map(area -> new Area(page, area.left(), area.top(), area.right(), area.bottom()))
            .toList(),
        link.target() instanceof Destination place ? renumbered(place) : link.target());
  }

  private Destination renumbered(Destination inFresh) {
    return inFresh.onPage(Math.min(count, inFresh.page() + first - 1));
  }

  /**
   * The whole PDF is asked first. A compiler that made only some pages gives each name that is on
   * none of them a made-up place.
   */
  @Override
  public Optional<Destination> destination(String name) throws IOException {
    Optional<Destination> old = whole.destination(name).filter(place -> place.page() <= count);
    return old.isPresent() && !isFresh(old.get().page())
        ? old
        : fresh.destination(name).map(this::renumbered).or(() -> old);
  }

  @Override
  public PageLabels labels() throws IOException {
    return whole.labels();
  }

  @Override
  public String caveat() {
    return fresh.caveat().isEmpty() ? whole.caveat() : fresh.caveat();
  }

  @Override
  public void releaseMemory() {
    whole.releaseMemory();
    fresh.releaseMemory();
  }

  /** Leaves the whole PDF open, since it serves the next splice too. */
  @Override
  public void close() {
    fresh.close();
  }
}

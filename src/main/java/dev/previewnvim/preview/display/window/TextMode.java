package dev.previewnvim.preview.display.window;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.primitives.Ints;
import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.display.window.pagetext.PageText;
import dev.previewnvim.preview.display.window.pagetext.TextGrid;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.HighlightKind;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.editor.view.ViewInput;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.source.TimeLimit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Shows pages as text. The front moves the cursor by itself, and reports where it is and what is in
 * sight. A page's text is read on the view's thread if a position in it is needed before it was
 * sent.
 */
final class TextMode implements Mode {
  private record Grid(int page, PageText text, TextGrid layout) {}

  private final ViewBuffer buffer;
  private final TextFeed feed;

  private @Nullable Snapshot snapshot;
  private @Nullable Grid lastGrid;
  private ViewInput.Position cursor = headingOf(1);
  private ViewInput.Sight sight = wholePage(1);

  /** The highlights that the buffer has, or null if that is not known. */
  private @Nullable List<Highlight> painted;

  TextMode(DisplayContext context, Executor thread, ViewBuffer buffer, Runnable repaint) {
    this.buffer = buffer;
    this.feed = new TextFeed(context, thread, buffer, repaint);
  }

  private static ViewInput.Position headingOf(int page) {
    return new ViewInput.Position(page, -1, 0);
  }

  private static ViewInput.Sight wholePage(int page) {
    return new ViewInput.Sight(headingOf(page), new ViewInput.Position(page, Integer.MAX_VALUE, 0));
  }

  private int valid(int page) {
    return Ints.constrainToRange(page, 1, requireNonNull(snapshot).count());
  }

  private Grid gridOf(int page) {
    if (lastGrid == null || lastGrid.page() != page) {
      PageText text = requireNonNull(snapshot).text(page, TimeLimit.uncancelled());
      lastGrid = new Grid(page, text, new TextGrid(text));
    }
    return lastGrid;
  }

  @Override
  public void show(Snapshot next, boolean settling) {
    snapshot = next;
    lastGrid = null;
    feed.show(next, settling);
  }

  @Override
  public void resize(Geometry window) {}

  @Override
  public void stop() {
    feed.stop();
    painted = null;
  }

  @Override
  public int page() {
    return valid(cursor.page());
  }

  @Override
  public Destination place() {
    Area point = pointAt(cursor);
    return new Destination(point.page(), point.left(), point.top());
  }

  @Override
  public void restore(Destination place) {
    int page = valid(place.page());
    if (place.isTop()) {
      moveTo(headingOf(page), ViewBuffer.Scroll.TO_TOP);
    } else {
      reveal(List.of(new Area(page, place.left(), place.top(), place.left(), place.top())));
    }
  }

  /** A move is computed here only for a key that was pressed before the buffer had any text. */
  @Override
  public void move(ViewInput input) {
    if (input.kind() == ViewInput.Kind.MOVED || input.kind() == ViewInput.Kind.RESUME) {
      cursor = requireNonNullElse(input.at(), cursor);
      sight = requireNonNullElse(input.sight(), sight);
      return;
    }
    int page = valid(Moves.pageAfter(input, page(), requireNonNull(snapshot).count()));
    if (page != page()) {
      restore(Destination.topOf(page));
    }
  }

  @Override
  public void scrollTo(Area area) {
    moveTo(startOf(List.of(area)), ViewBuffer.Scroll.TO_TOP);
  }

  @Override
  public void reveal(List<Area> areas) {
    moveTo(startOf(areas), ViewBuffer.Scroll.AS_NEEDED);
  }

  /** Returns the start of the text in those of {@code areas} that are on the first one's page. */
  private ViewInput.Position startOf(List<Area> areas) {
    int page = areas.get(0).page();
    return rangesOf(areas.stream().filter(area -> area.page() == page).toList()).stream()
        .findFirst()
        .map(range -> new ViewInput.Position(page, range.line(), range.start()))
        .orElse(headingOf(page));
  }

  /** Returns the text in some areas of one page, or else the letter nearest to the first area. */
  private List<ViewBuffer.ByteRange> rangesOf(List<Area> areas) {
    Area first = areas.get(0);
    Grid grid = gridOf(first.page());
    List<ViewBuffer.ByteRange> ranges = grid.layout().ranges(areas);
    if (!ranges.isEmpty()) {
      return ranges;
    }
    return grid.text()
        .nearest(first.left(), first.top())
        .map(offset -> grid.layout().ranges(List.of(grid.text().box(first.page(), offset))))
        .orElse(List.of());
  }

  private void moveTo(ViewInput.Position to, ViewBuffer.Scroll scroll) {
    if (!pagesInSight().contains(to.page())) {
      sight = wholePage(to.page());
    }
    cursor = to;
    feed.announce(to.page());
    if (to.line() >= 0) {
      feed.sendNow(to.page(), gridOf(to.page()).layout());
    }
    buffer.moveCursor(to, scroll);
  }

  @Override
  public List<Integer> pagesInSight() {
    return IntStream.rangeClosed(valid(sight.first().page()), valid(sight.last().page()))
        .boxed()
        .toList();
  }

  @Override
  public boolean shows(Area area) {
    int page = area.page();
    int first = page == sight.first().page() ? sight.first().line() : -1;
    int last = page == sight.last().page() ? sight.last().line() : Integer.MAX_VALUE;
    return pagesInSight().contains(page)
        && rangesOf(List.of(area)).stream()
            .anyMatch(range -> range.line() >= first && range.line() <= last);
  }

  @Override
  public Area pointAt(ViewInput.@Nullable Position position) {
    ViewInput.Position at = position == null || position.page() == 0 ? cursor : position;
    int page = valid(at.page());
    return Optional.of(at)
        .filter(inText -> inText.line() >= 0)
        .flatMap(inText -> gridOf(page).layout().offsetAt(inText.line(), inText.column()))
        .map(offset -> gridOf(page).text().box(page, offset).centre())
        .orElse(new Area(page, 0, 0, 0, 0));
  }

  @Override
  public double coverage(Area area, ViewInput.Position at) {
    boolean covers =
        area.page() == at.page()
            && rangesOf(List.of(area)).stream()
                .filter(range -> range.line() == at.line())
                .anyMatch(range -> at.column() >= range.start() && at.column() < range.end());
    return covers ? 1 : 0;
  }

  @Override
  public int rowOf(Area area) {
    return -1;
  }

  @Override
  public boolean paint(Highlights highlights) {
    feed.announce(page());
    feed.sendFrom(page(), pagesInSight());
    List<Integer> sent = pagesInSight().stream().filter(feed::hasSent).toList();
    List<Highlight> wanted = highlights.on(sent, true);
    if (!wanted.equals(painted)) {
      painted = wanted;
      buffer.highlight(
          wanted.stream()
              .sorted(Comparator.comparingInt(highlight -> highlight.area().page()))
              .flatMap(this::inText)
              .toList());
    }
    return true;
  }

  private Stream<ViewBuffer.TextHighlight> inText(Highlight highlight) {
    return rangesOf(List.of(highlight.area())).stream()
        .limit(highlight.kind() == HighlightKind.LABEL ? 1 : Integer.MAX_VALUE)
        .map(
            range ->
                new ViewBuffer.TextHighlight(
                    highlight.area().page(), range, highlight.kind(), highlight.label()));
  }
}

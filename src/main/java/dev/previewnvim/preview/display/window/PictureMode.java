package dev.previewnvim.preview.display.window;

import static java.util.Objects.requireNonNull;

import dev.previewnvim.preview.display.DisplayContext;
import dev.previewnvim.preview.display.window.graphics.Rasters;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pages.PageColours;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.editor.view.Appearance;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.editor.view.ViewInput;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.system.EventLoop;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows pages as pictures, and keeps the viewport and the colours in which they are drawn. */
final class PictureMode implements Mode {
  private final EventLoop loop;
  private final Executor thread;
  private final ViewBuffer buffer;
  private final Runnable repaint;
  private final Trimming trimming;

  private @Nullable Snapshot snapshot;
  private @Nullable Tiles tiles;
  private @Nullable Geometry window;
  private @Nullable PictureFrames frames;
  private Viewport view = Viewport.START;
  private boolean inverted;

  /**
   * Repeats the last move. Margins are measured in the background, and may change the layout after
   * the move was made.
   */
  private BiFunction<PageColumn, Viewport, Viewport> lastMove = PageColumn::clamped;

  PictureMode(DisplayContext context, Executor thread, ViewBuffer buffer, Runnable repaint) {
    this.loop = context.loop();
    this.thread = thread;
    this.buffer = buffer;
    this.repaint = repaint;
    this.trimming = new Trimming(context, thread, this::trimChanged);
  }

  private void trimChanged() {
    if (window != null) {
      apply(lastMove);
      repaint.run();
    }
  }

  private void apply(BiFunction<PageColumn, Viewport, Viewport> move) {
    lastMove = move;
    view = move.apply(column(), column().clamped(view));
  }

  private PageColumn column() {
    Snapshot pages = requireNonNull(snapshot);
    return new PageColumn(pages.count(), pages::size, trimming::partOf, requireNonNull(window));
  }

  private Viewport viewport() {
    return column().clamped(view);
  }

  Sizing sizing() {
    return view.sizing();
  }

  void setSizing(Sizing sizing) {
    view = view.sized(sizing);
  }

  /** Takes over the colours and the margins of another window on the same pages. */
  void copyLook(PictureMode other) {
    inverted = other.inverted;
    trimming.copy(other.trimming);
  }

  @Override
  public void show(Snapshot next, boolean settling) {
    Optional.ofNullable(tiles).ifPresent(Tiles::clear);
    snapshot = next;
    tiles = new Tiles(next, loop, thread, repaint);
    trimming.show(next);
  }

  @Override
  public void resize(Geometry next) {
    if (frames == null || requireNonNull(window).graphics() != next.graphics()) {
      stop();
      frames = new PictureFrames(buffer, next.graphics());
    }
    window = next;
  }

  @Override
  public void stop() {
    Optional.ofNullable(frames).ifPresent(PictureFrames::close);
    Optional.ofNullable(tiles).ifPresent(Tiles::clear);
    frames = null;
  }

  /** Cancels the measuring of margins too, which {@link #stop} lets finish. */
  void close() {
    stop();
    trimming.close();
  }

  /**
   * Sends the pictures again after the terminal has lost them. If {@code drawAgain} is true, the
   * pages are also rendered again.
   */
  void erased(boolean drawAgain) {
    Optional.ofNullable(frames).ifPresent(PictureFrames::resend);
    if (drawAgain) {
      Optional.ofNullable(tiles).ifPresent(Tiles::clear);
    }
  }

  @Override
  public int page() {
    return column().current(viewport());
  }

  @Override
  public Destination place() {
    return column().placeOf(viewport());
  }

  @Override
  public void restore(Destination place) {
    apply((column, from) -> column.restoring(from, place));
  }

  @Override
  public void move(ViewInput input) {
    inverted ^= input.kind() == ViewInput.Kind.INVERT;
    Viewport before = viewport();
    view = Moves.after(input, column(), before);
    if (!view.equals(before)) {
      restore(place());
    }
  }

  @Override
  public void scrollTo(Area area) {
    apply((column, from) -> column.startingAt(from, area));
  }

  @Override
  public void reveal(List<Area> areas) {
    Destination here = place();
    apply((column, from) -> column.revealing(column.restoring(from, here), areas.get(0)));
  }

  @Override
  public List<Integer> pagesInSight() {
    return column().inSight(viewport()).stream().map(PlacedPage::page).toList();
  }

  private Optional<Rectangle2D> inWindow(Area area) {
    return column().inSight(viewport()).stream()
        .filter(placed -> placed.page() == area.page())
        .findFirst()
        .map(placed -> placed.inWindow(area, column().window()));
  }

  @Override
  public boolean shows(Area area) {
    Geometry size = column().window();
    var whole = new Rectangle2D.Double(0, 0, size.columns(), size.rows());
    return inWindow(area)
        .filter(box -> whole.intersects(box) || whole.contains(box.getX(), box.getY()))
        .isPresent();
  }

  @Override
  public Area pointAt(ViewInput.@Nullable Position cell) {
    Geometry size = column().window();
    return cell == null
        ? column().pointAt(viewport(), size.rows() / 2, size.columns() / 2)
        : column().pointAt(viewport(), cell.line(), cell.column());
  }

  /** Along each axis, the overlap is compared with the smaller of the area and the cell. */
  @Override
  public double coverage(Area area, ViewInput.Position cell) {
    Rectangle2D box = inWindow(area).orElse(new Rectangle2D.Double());
    Rectangle2D shared = box.createIntersection(new Rectangle(cell.column(), cell.line(), 1, 1));
    return shared.isEmpty()
        ? 0
        : Math.min(
            shared.getWidth() / Math.min(1, box.getWidth()),
            shared.getHeight() / Math.min(1, box.getHeight()));
  }

  @Override
  public int rowOf(Area area) {
    return inWindow(area).map(box -> (int) Math.max(0, box.getCenterY())).orElse(0);
  }

  @Override
  public boolean paint(Highlights highlights) {
    view = viewport();
    return (!view.sizing().trimmed() || trimming.requireMargins())
        && requireNonNull(frames).paint(scene(highlights), view);
  }

  @Override
  public void lookAhead(Highlights highlights) {
    requireNonNull(frames).lookAhead(scene(highlights), view);
    if (view.sizing().trimmed()) {
      trimming.check(pagesNear());
    }
  }

  private PictureFrames.Scene scene(Highlights highlights) {
    return new PictureFrames.Scene(
        column(), requireNonNull(tiles), colours(), highlights.on(pagesNear(), false));
  }

  /** Returns the pages in sight, and then those that the next move may show. */
  private List<Integer> pagesNear() {
    List<Integer> inSight = pagesInSight();
    int last = inSight.get(inSight.size() - 1);
    return Stream.concat(inSight.stream(), Stream.of(last + 1, inSight.get(0) - 1))
        .filter(page -> page >= 1 && page <= column().count())
        .toList();
  }

  /** A raster picture keeps its colours in a dark editor, until the user inverts it. */
  private @Nullable PageColours colours() {
    Appearance look = requireNonNull(window).appearance();
    boolean dark = look.dark() && !requireNonNull(snapshot).size(view.page()).inPixels();
    if (dark == inverted) {
      return null;
    }
    return Rasters.luma(look.foreground()) >= Rasters.luma(look.background())
        ? new PageColours(look.foreground(), look.background())
        : new PageColours(look.background(), look.foreground());
  }
}

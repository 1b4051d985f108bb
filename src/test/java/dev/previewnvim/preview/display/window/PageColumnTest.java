package dev.previewnvim.preview.display.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pages.Framing;
import dev.previewnvim.preview.display.window.pages.PageSize;
import dev.previewnvim.preview.editor.view.Appearance;
import dev.previewnvim.preview.editor.view.Cells;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.ViewInput;
import dev.previewnvim.preview.editor.view.ViewInput.Kind;
import dev.previewnvim.preview.result.Area;
import java.awt.geom.Rectangle2D;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Moves in a window of 102 by 40 cells of 10 by 20 pixels. A page is as wide as 100 and as high as
 * 75.
 */
class PageColumnTest {
  private static final Geometry WINDOW =
      new Geometry(
          1,
          Geometry.Graphics.KITTY,
          false,
          40,
          102,
          10,
          20,
          0,
          0,
          List.of(),
          0,
          42,
          TestViews.LIGHT);

  private final Set<Integer> measured = new HashSet<>();
  private PageColumn column = columnOf(1000, new PageSize(400, 600, false));
  private Viewport view = Viewport.START;

  private PageColumn columnOf(int count, PageSize size) {
    return new PageColumn(
        count,
        page -> {
          measured.add(page);
          return size;
        },
        (page, whole) -> new Area(page, 100, 50, 300, 550),
        WINDOW);
  }

  /** Gives each page in sight with the row of its top. */
  @CanIgnoreReturnValue
  private String press(Kind key, int count) {
    view = Moves.after(ViewInput.of(key, count, ""), column, view);
    return column.inSight(view).stream()
        .map(sheet -> sheet.page() + "@" + sheet.cells().row())
        .collect(Collectors.joining(" "));
  }

  @Test
  void aWholePageIsTurnedByTheScrollingKeysAndTheEndsHold() {
    assertThat(press(Kind.DOWN, 0)).isEqualTo("2@0");
    assertThat(press(Kind.HALF_DOWN, 0)).isEqualTo("3@0");
    assertThat(press(Kind.RIGHT, 2)).isEqualTo("5@0");
    assertThat(press(Kind.UP, 99)).isEqualTo("1@0");
    assertThat(press(Kind.LAST, 0)).isEqualTo("1000@0");
    assertThat(press(Kind.NEXT, Integer.MAX_VALUE)).isEqualTo("1000@0");
    assertThat(press(Kind.LAST, 12)).isEqualTo("12@0");
    assertThat(measured).containsExactlyInAnyOrder(1, 2, 3, 5, 12, 1000);
  }

  @Test
  void aPageThatFillsTheWidthScrollsOnIntoTheNext() {
    assertThat(press(Kind.FIT, 0)).isEqualTo("1@0");
    assertThat(press(Kind.HALF_DOWN, 2)).isEqualTo("1@-40 2@36");
    assertThat(column.current(view)).isEqualTo(1);
    assertThat(press(Kind.HALF_DOWN, 0)).isEqualTo("1@-60 2@16");
    assertThat(column.current(view)).isEqualTo(2);
    assertThat(press(Kind.NEXT, 0)).isEqualTo("3@0");
    assertThat(press(Kind.UP, 0)).isEqualTo("2@-73 3@3");
    assertThat(press(Kind.FIT, 0)).isEqualTo("3@0");
    press(Kind.FIT, 0);
    press(Kind.LAST, 0);
    assertThat(press(Kind.DOWN, 500)).isEqualTo("1000@-35");
  }

  @Test
  void zoomedInTheSidewaysKeysPanAsFarAsTheEdge() {
    press(Kind.ZOOM_IN, 6);
    Cells middle = column.inSight(view).get(0).cells();
    assertThat(press(Kind.RIGHT, 0)).isEqualTo("1@0");
    assertThat(column.inSight(view).get(0).cells().column()).isEqualTo(middle.column() - 8);
    press(Kind.RIGHT, 99);
    assertThat(column.inSight(view).get(0).cells().right()).isEqualTo(102);
    press(Kind.LEFT, 99);
    assertThat(column.inSight(view).get(0).cells().column()).isZero();
    press(Kind.FIT, 0);
    assertThat(view).isEqualTo(Viewport.START);
  }

  @Test
  void anAreaIsRevealedOnlyIfItIsOutOfSightAndAClickFindsItAgain() {
    press(Kind.ZOOM_IN, 8);
    Area area = new Area(7, 380, 500, 390, 510);
    view = column.revealing(view, area);
    assertThat(column.shows(view, area)).isTrue();
    assertThat(column.revealing(view, new Area(7, 380, 520, 390, 530))).isEqualTo(view);
    Cells cells = column.inSight(view).get(0).cellsOf(area, WINDOW);
    Area point = column.pointAt(view, cells.row() + 1, cells.column() + 1);
    assertThat(point.page()).isEqualTo(7);
    assertThat(area.distanceTo(point.left(), point.top())).isZero();
  }

  @Test
  void ofAHugePageOnlyTheTilesInSightAreDrawn() {
    press(Kind.FIT, 0);
    press(Kind.ZOOM_IN, 99);
    press(Kind.DOWN, 30);
    List<PlacedPage.Part> parts = column.inSight(view).get(0).partsInSight(WINDOW, null);
    assertThat(parts)
        .hasSizeBetween(2, 4)
        .allMatch(part -> Math.max(part.tile().width(), part.tile().height()) <= 2048);
    assertThat(
            parts.stream()
                .map(part -> part.cells().within(WINDOW.cells()))
                .mapToInt(cells -> cells.rows() * cells.columns())
                .sum())
        .isEqualTo(40 * 102);
  }

  @Test
  void trimmedTextFillsTheWidthUpToALimitAndThePlaceIsKept() {
    press(Kind.FIT_WIDTH, 0);
    press(Kind.DOWN, 10);
    assertThat(column.placeOf(view)).isEqualTo(new Destination(1, 200, 240));
    press(Kind.TRIM, 0);
    PlacedPage trimmed = column.inSight(view).get(0);
    assertThat(trimmed.framing().part()).isEqualTo(new Area(1, 100, 50, 300, 550));
    assertThat(trimmed.scale()).isCloseTo(3.08, within(0.01));
    assertThat(column.placeOf(view).top()).isCloseTo(240, within(3.5));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void onTurnedPagesAClickFindsItsPointAndEachPlaceIsRestoredExactly(int turns) {
    press(Kind.ROTATE, turns);
    press(Kind.TRIM, 0);
    press(Kind.ZOOM_IN, 9);
    Area area = new Area(7, 250, 400, 260, 410);
    view = column.revealing(view, area);
    Rectangle2D box = column.inSight(view).get(0).inWindow(area, WINDOW);
    Area point = column.pointAt(view, (int) box.getCenterY(), (int) box.getCenterX());
    assertThat(area.distanceTo(point.left(), point.top())).isZero();
    for (int step = 0; step < 150; step++) {
      press(Kind.DOWN, 0);
      Viewport restored = column.restoring(column.top(view, 1), column.placeOf(view));
      assertThat(column.inSight(restored)).isEqualTo(column.inSight(view));
    }
  }

  @Test
  void onlyAPaperStartsAtTheWidthOfItsText() {
    PageSize paper = new PageSize(595, 842, false);
    assertThat(Sizing.atStart(Appearance.Fit.TEXT, paper)).isEqualTo(new Sizing(true, 0, true, 0));
    assertThat(Sizing.atStart(Appearance.Fit.WIDTH, paper).trimmed()).isFalse();
    assertThat(Sizing.atStart(Appearance.Fit.PAGE, paper)).isEqualTo(Sizing.WHOLE);
    for (PageSize other : List.of(new PageSize(364, 273, false), new PageSize(90, 200, false))) {
      assertThat(Sizing.atStart(Appearance.Fit.TEXT, other)).isEqualTo(Sizing.WHOLE);
    }
  }

  @Test
  void aSmallPictureKeepsItsSize() {
    column = columnOf(1, new PageSize(64, 48, true));
    assertThat(column.inSight(view))
        .containsExactly(
            new PlacedPage(new Framing(new Area(1, 0, 0, 64, 48), 0), 1, new Cells(18, 47, 3, 7)));
  }
}

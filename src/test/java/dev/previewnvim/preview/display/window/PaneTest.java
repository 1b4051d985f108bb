package dev.previewnvim.preview.display.window;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.previewnvim.api.Neovim;
import dev.previewnvim.preview.display.window.pages.Destination;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.editor.view.Appearance;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.HighlightKind;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.editor.view.ViewInput;
import dev.previewnvim.preview.editor.view.ViewInput.Kind;
import dev.previewnvim.preview.editor.view.Views;
import dev.previewnvim.preview.result.Area;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.support.FakeLoop;
import dev.previewnvim.support.Pdfs;
import dev.previewnvim.support.RecordingContext;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.stream.IntStream;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Keys and clicks on pictures of pages. The window has 63 by 20 cells of 10 by 20 pixels and fits a
 * page's width, so a cell is very nearly 10 by 20 points and the page starts in the second column.
 */
class PaneTest implements Neovim, Pane.Owner {
  private static final Rectangle TITLE = new Rectangle(72, 60, 120, 40);
  private static final Rectangle BELOW_TITLE = new Rectangle(72, 108, 80, 40);
  private static final Rectangle FOOT = new Rectangle(72, 700, 80, 40);

  private final FakeLoop loop = new FakeLoop();

  /** The arguments of the latest call of each name. */
  private final Map<String, List<?>> calls = new HashMap<>();

  private final List<Object> textsSent = new ArrayList<>();
  private final Deque<CompletableFuture<?>> textsInFlight = new ArrayDeque<>();
  private final List<Object> told = new ArrayList<>();

  @TempDir Path folder;
  private RecordingContext context;
  private Snapshot snapshot;
  private Pane pane;

  @Override
  public <T> CompletableFuture<T> call(Class<T> result, String function, Object... args) {
    textsSent.add(((List<?>) ((List<?>) args[1]).get(2)).get(0));
    CompletableFuture<T> taken = new CompletableFuture<>();
    textsInFlight.add(taken);
    return taken;
  }

  @Override
  public void send(String function, Object... args) {
    List<?> call = (List<?>) args[1];
    calls.put((String) call.get(1), (List<?>) call.get(2));
  }

  @Override
  public void opened() {
    pane.memory.open();
  }

  @Override
  public void painted() {
    pane.memory.saveSoon();
  }

  @Override
  public void jumpToSource(Area point) {
    told.add(point);
  }

  @Override
  public void peek(Destination target, int row) {
    told.add(target);
  }

  @BeforeEach
  void write() throws IOException {
    context = new RecordingContext(folder.resolve("a.pdf"));
    context.loop = loop;
    Files.write(
        context.main(),
        Pdfs.of(
            "Tide",
            9,
            Pdfs.withRomanPages(2),
            Pdfs.withLink(1, TITLE, Pdfs.toPlace(5, 104)),
            Pdfs.withLink(1, BELOW_TITLE, Pdfs.toPlace(7, 50)),
            Pdfs.withLink(1, FOOT, Pdfs.toPlace(9, 50))));
    snapshot = Snapshot.of(new Content.Written(List.of(context.main())), folder, "");
  }

  @AfterEach
  void close() {
    pane.close();
    snapshot.close();
  }

  @CanIgnoreReturnValue
  private Pane open(Geometry.Graphics graphics) {
    Executor thread = MoreExecutors.newSequentialExecutor(loop.workers());
    pane = new Pane(context, thread, new Views(this).create(input -> {}), this);
    pane.show(snapshot);
    var look = new Appearance(Appearance.Fit.WIDTH, false, 0, 0xFFFFFF);
    var window = new Geometry(1, graphics, false, 20, 63, 10, 20, 0, 0, List.of(), 0, 1, look);
    receive(new ViewInput(Kind.RESIZE, 0, null, null, null, window));
    return pane;
  }

  private void reopen(int pages, Pdfs.Change... changes) throws IOException {
    snapshot.close();
    Files.write(context.main(), Pdfs.of("Tide", pages, changes));
    snapshot = Snapshot.of(new Content.Written(List.of(context.main())), folder, "");
    open(Geometry.Graphics.KITTY);
  }

  private void receive(ViewInput input) {
    pane.receive(input);
    finishAll();
  }

  private void finishAll() {
    while (loop.hasWork()) {
      loop.finishWork();
    }
  }

  private void press(Kind key, int count) {
    receive(ViewInput.of(key, count, ""));
  }

  private void type(Kind key, String text) {
    receive(ViewInput.of(key, 0, text));
  }

  private void point(Kind event, int row, int column) {
    receive(new ViewInput(event, 0, null, new ViewInput.Position(0, row, column), null, null));
  }

  private Destination place() {
    return pane.presenter.mode().place();
  }

  private ViewBuffer.Bar bar() {
    return (ViewBuffer.Bar) calls.get("bar").get(0);
  }

  @Test
  void aClickFollowsOnlyTheLinkUnderItAndTheJumpsAreWalkedToTheirEnds() {
    open(Geometry.Graphics.KITTY);
    point(Kind.CLICK, 2, 10);
    point(Kind.CLICK, 4, 30);
    assertThat(place()).isEqualTo(Destination.topOf(1));
    press(Kind.JUMP, 0);
    assertThat(((Area) told.get(0)).left()).isCloseTo(296, within(1.0));

    point(Kind.CLICK, 4, 10);
    Destination target = place();
    assertThat(target.page()).isEqualTo(5);
    assertThat(target.top()).isCloseTo(80, within(1.0));
    assertThat(pane.presenter.highlights.areasOf(HighlightKind.TARGET))
        .singleElement()
        .matches(line -> line.distanceTo(100, 130) == 0);
    press(Kind.LAST, 0);
    press(Kind.BACK, 0);
    assertThat(place()).isEqualTo(target);
    press(Kind.BACK, 5);
    assertThat(place()).isEqualTo(Destination.topOf(1));
    assertThat(calls).doesNotContainKey("leave");
    press(Kind.BACK, 0);
    assertThat(calls.get("leave")).isEqualTo(List.of(false, 1));
    press(Kind.FORWARD, 2);
    assertThat(bar().page()).isEqualTo(9);
    press(Kind.FORWARD, 0);
    assertThat(calls.get("leave")).isEqualTo(List.of(true, 1));
  }

  @Test
  void onlyTheLinksInSightGetLabelsAndAPeekMovesNothing() {
    open(Geometry.Graphics.SIXEL);
    press(Kind.PEEK, 0);
    assertThat(calls.get("ask_label")).isEqualTo(List.of(List.of("a", "s")));
    type(Kind.CHOOSE_LINK, "s");
    assertThat(told).containsExactly(new Destination(7, 72, 50));
    assertThat(bar().page()).isEqualTo(1);
    press(Kind.LINKS, 0);
    type(Kind.CHOOSE_LINK, "s");
    assertThat(bar().page()).isEqualTo(7);
    assertThat(pane.presenter.highlights.areasOf(HighlightKind.LABEL)).isEmpty();
    press(Kind.LINKS, 0);
    assertThat(context.warnings).containsExactly("there is no link in sight");
    for (int count : List.of(24, 25, 576, 577)) {
      assertThat(IntStream.range(0, count).mapToObj(index -> Links.labelOf(index, count)))
          .doesNotHaveDuplicates()
          .allMatch(label -> label.length() == (count <= 24 ? 1 : count <= 576 ? 2 : 3));
    }
  }

  @Test
  void aClickOnTwoLinksAsksWhichAndATargetBelowAllPrintLeadsToTheNextPage() throws IOException {
    reopen(
        9,
        Pdfs.withLink(1, new Rectangle(72, 200, 80, 9), Pdfs.toPlace(3, 50)),
        Pdfs.withLink(1, new Rectangle(72, 210, 80, 9), Pdfs.toPlace(6, 730)));
    point(Kind.CLICK, 10, 10);
    assertThat(calls.get("ask_label")).isEqualTo(List.of(List.of("a", "s")));
    assertThat(bar().page()).isEqualTo(1);
    type(Kind.CHOOSE_LINK, "s");
    assertThat(place()).isEqualTo(Destination.topOf(7));
  }

  @Test
  void printedNumbersAreShownAndWinOverPositions() {
    open(Geometry.Graphics.KITTY);
    type(Kind.GO_TO_PAGE, "II");
    assertThat(List.of(bar().label(), bar().page())).containsExactly("ii", 2);
    type(Kind.GO_TO_PAGE, "3");
    assertThat(List.of(bar().label(), bar().page())).containsExactly("3", 5);
    type(Kind.GO_TO_PAGE, "9");
    assertThat(bar().page()).isEqualTo(9);
    type(Kind.GO_TO_PAGE, "xi");
    assertThat(context.warnings).containsExactly("there is no page \"xi\"");
    type(Kind.GO_TO_MARK, "'");
    assertThat(bar().page()).isEqualTo(5);
  }

  @Test
  void aSearchCountsItsHitsAndMarksAllThatAreNear() {
    open(Geometry.Graphics.KITTY);
    type(Kind.SEARCH, "e");
    assertThat(bar().hits()).isEqualTo("1 of 22");
    press(Kind.SEARCH_NEXT, 3);
    assertThat(List.of(bar().page(), bar().hits())).containsExactly(2, "4 of 22");
    assertThat(pane.presenter.highlights.on(List.of(2), false))
        .extracting(Highlight::kind)
        .containsExactly(
            HighlightKind.HIT, HighlightKind.HIT, HighlightKind.HIT, HighlightKind.CURRENT);
    press(Kind.SEARCH_PREVIOUS, 4);
    assertThat(bar().hits()).isEqualTo("22 of 22");
    press(Kind.BACK, 0);
    assertThat(bar().page()).isEqualTo(2);
    press(Kind.CLEAR, 0);
    assertThat(bar().hits()).isEmpty();
  }

  @Test
  void aDragYanksInReadingOrderInEitherDirectionAndAcrossPages() {
    open(Geometry.Graphics.KITTY);
    point(Kind.DRAG_START, 6, 14);
    point(Kind.DRAG_END, 4, 0);
    assertThat(calls.get("yank")).isEqualTo(List.of("Tide 1\nOdd"));
    point(Kind.DRAG_START, 6, 16);
    press(Kind.NEXT, 0);
    point(Kind.DRAG_END, 4, 60);
    assertThat(calls.get("yank")).isEqualTo(List.of("lantern\nTide 2"));
  }

  @Test
  void twoViewsKeepEachOthersMarksAndTheIdleOneLeavesThePlaceAlone() {
    Pane idle = open(Geometry.Graphics.KITTY);
    type(Kind.SET_MARK, "a");
    open(Geometry.Graphics.KITTY);
    press(Kind.TRIM, 0);
    press(Kind.LAST, 6);
    type(Kind.SET_MARK, "b");
    press(Kind.DOWN, 2);
    Destination left = place();
    pane.close();
    idle.close();

    open(Geometry.Graphics.KITTY);
    assertThat(place()).isEqualTo(left);
    assertThat(pane.presenter.pictures.sizing().trimmed()).isTrue();
    type(Kind.GO_TO_MARK, "a");
    assertThat(bar().page()).isEqualTo(1);
    type(Kind.GO_TO_MARK, "b");
    assertThat(bar().page()).isEqualTo(6);
    type(Kind.GO_TO_MARK, "c");
    assertThat(context.warnings).containsExactly("the mark c is not set");
  }

  @Test
  void aMarkThatCannotBeSavedStillWorksAndTheUserIsToldOnce() throws IOException {
    Files.writeString(context.state(), "not a folder");
    open(Geometry.Graphics.KITTY);
    type(Kind.SET_MARK, "a");
    press(Kind.LAST, 0);
    type(Kind.SET_MARK, "b");
    type(Kind.GO_TO_MARK, "a");
    assertThat(bar().page()).isEqualTo(1);
    assertThat(context.warnings).singleElement().asString().contains("cannot be saved");
  }

  @Test
  void aPageWithPrintInItsMarginIsTrimmedLess() throws IOException {
    Pdfs.Change note =
        document -> {
          try (var out =
              new PDPageContentStream(
                  document, document.getPage(4), PDPageContentStream.AppendMode.APPEND, true)) {
            out.addRect(580, 700, 20, 20);
            out.fill();
          }
        };
    reopen(30, note);
    press(Kind.TRIM, 0);
    List<Double> rightEdges = new ArrayList<>();
    for (int page : List.of(3, 5)) {
      press(Kind.LAST, page);
      loop.pass(Presenter.SETTLING);
      finishAll();
      rightEdges.add(pane.presenter.mode().pointAt(new ViewInput.Position(0, 0, 61)).left());
    }
    assertThat(rightEdges.get(0)).isLessThan(560);
    assertThat(rightEdges.get(1)).isGreaterThan(595);
  }

  @Test
  void inTextOnePageIsSentAtATimeAndThePageInSightComesNext() {
    open(Geometry.Graphics.TEXT);
    for (int taken = 0; taken < 2; taken++) {
      textsInFlight.remove().complete(null);
      finishAll();
    }
    assertThat(textsSent).containsExactly(1, 2, 9);
    var heading = new ViewInput.Position(6, -1, 0);
    receive(
        new ViewInput(Kind.MOVED, 0, null, heading, new ViewInput.Sight(heading, heading), null));
    assertThat(textsSent).containsExactly(1, 2, 9, 6);
    while (!textsInFlight.isEmpty()) {
      textsInFlight.remove().complete(null);
      finishAll();
    }
    assertThat(textsSent).containsExactlyInAnyOrder(1, 2, 3, 4, 5, 6, 7, 8, 9);
  }
}

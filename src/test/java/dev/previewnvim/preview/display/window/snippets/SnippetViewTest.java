package dev.previewnvim.preview.display.window.snippets;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.google.common.io.ByteSource;
import dev.previewnvim.api.Neovim;
import dev.previewnvim.preview.display.SnippetDisplay;
import dev.previewnvim.preview.display.SnippetSource;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.SnippetGeometry;
import dev.previewnvim.preview.editor.view.SnippetInput;
import dev.previewnvim.preview.editor.view.SnippetLink;
import dev.previewnvim.preview.editor.view.TextRange;
import dev.previewnvim.preview.result.snippets.Rendering;
import dev.previewnvim.preview.result.snippets.Snippet;
import dev.previewnvim.preview.source.Project;
import dev.previewnvim.preview.source.Sources;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.FakeLoop;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which snippets are drawn when, with a converter that draws a square for each. */
class SnippetViewTest implements SnippetSource, SnippetSource.Scan, Neovim {
  private static final Rendering SQUARE =
      new Rendering.Image(
          ByteSource.wrap(
              "<svg xmlns='http://www.w3.org/2000/svg' width='9' height='9'><rect width='9' height='9'/></svg>"
                  .getBytes(UTF_8)),
          true,
          Rendering.Ground.NONE,
          new Rendering.Metrics(16, 9),
          "");

  @TempDir Path folder;

  private final FakeLoop loop = new FakeLoop();
  private final List<List<Integer>> batches = new ArrayList<>();
  private final List<Runner> runners = new ArrayList<>();
  private List<Snippet> snippets = List.of();
  private Rendering rendering = SQUARE;
  private List<?> placed = List.of();
  private SnippetView view;
  private int scans;

  @BeforeEach
  void open() {
    view =
        new SnippetView(
            loop, SnippetDisplay.Kind.INLINE, new SnippetLink.Factory(this).create(1), this);
  }

  @AfterEach
  void close() {
    view.receive(new SnippetInput(SnippetInput.Kind.CLOSED, null));
    settle();
  }

  /** Puts a display formula on every tenth line. */
  private void write(int count, String context) {
    snippets =
        IntStream.range(0, count)
            .mapToObj(
                number ->
                    new Snippet(
                        Snippet.Kind.DISPLAY_FORMULA,
                        new Span(folder, 10 * number, 0, 10 * number, 5),
                        "formula " + number,
                        context))
            .toList();
  }

  /** Shows 20 lines from {@code top} on, with the cursor on the first. */
  private void show(int top, String version) {
    view.receive(
        new SnippetInput(
            SnippetInput.Kind.RESIZE,
            new SnippetGeometry(
                1,
                Geometry.Graphics.KITTY,
                false,
                9,
                18,
                16,
                true,
                0xFFFFFF,
                version,
                top,
                0,
                List.of(new SnippetGeometry.Room("", 15, 80)),
                List.of(new SnippetGeometry.Lines(top, top + 19)),
                null,
                null)));
  }

  private void settle() {
    while (loop.hasWork()) {
      loop.finishWork();
    }
  }

  private List<SnippetLink.Placement> placements() {
    return placed.stream().map(SnippetLink.Placement.class::cast).toList();
  }

  @Test
  void thoseInSightAreDrawnFirstAndScrollingBackDrawsNothing() {
    write(50, "");
    show(100, "1");
    settle();
    assertThat(batches).containsExactly(List.of(100, 110));
    loop.pass(Duration.ofMillis(350));
    settle();
    assertThat(batches).containsExactly(List.of(100, 110), List.of(90, 120, 130));
    assertThat(placements())
        .extracting(each -> each.range().line())
        .containsExactly(90, 100, 110, 120, 130);

    show(400, "1");
    settle();
    batches.clear();
    show(100, "1");
    settle();
    assertThat(batches).isEmpty();
    assertThat(scans).isEqualTo(1);
  }

  @Test
  void whileTheUserTypesOnlyThePictureAtTheCursorIsDrawnAndTheOthersStay() {
    write(2, "old");
    show(0, "1");
    settle();
    List<String> second = placements().get(1).rows();
    write(2, "new");
    show(0, "2");
    settle();
    assertThat(batches).containsExactly(List.of(0, 10), List.of(0));
    assertThat(placements().get(1).rows()).isEqualTo(second);

    loop.pass(Duration.ofMillis(350));
    settle();
    assertThat(batches).last().isEqualTo(List.of(10));
    assertThat(placements().get(1).rows()).isNotEqualTo(second);
  }

  @Test
  void anErrorThatAllShareIsShownOnceAndIsNotTriedAgainAndAgain() {
    rendering = new Rendering.Failure("the preamble is broken");
    write(2, "");
    show(0, "1");
    settle();
    assertThat(placements())
        .extracting(each -> each.remark().text())
        .containsExactly("the preamble is broken", "the same problem as above");
    assertThat(batches).hasSize(1);
  }

  @Test
  void aBatchThatIsNoLongerWantedIsCancelledOnlyAfterASecond() {
    write(50, "");
    show(0, "1");
    loop.finishWork();
    Runnable slowBatch = loop.takeWork();
    show(400, "1");
    settle();
    assertThat(runners).singleElement().matches(runner -> !runner.isCancelled());

    loop.pass(Duration.ofSeconds(1));
    settle();
    assertThat(runners).singleElement().matches(Runner::isCancelled);
    slowBatch.run();
    settle();
    assertThat(batches.get(0)).containsExactly(400, 410);
  }

  @Override
  public Optional<Scan> scan(boolean isAutomatic, boolean wasTyped) {
    scans++;
    return Optional.of(this);
  }

  @Override
  public List<Snippet> snippets() {
    return snippets;
  }

  @Override
  public Snippet select(TextRange range) {
    throw new UnsupportedOperationException();
  }

  @Override
  public String document() {
    return folder.toString();
  }

  @Override
  public Project project() {
    return new Project(folder, Map.of(), Sources.onDisk(), folder);
  }

  @Override
  public Runner newRunner() {
    runners.add(new Runner(new Processes()));
    return Iterables.getLast(runners);
  }

  @Override
  public List<Rendering> draw(List<Snippet> wanted, Runner runner) {
    runner.checkCancelled();
    batches.add(wanted.stream().map(snippet -> snippet.span().line()).toList());
    return Collections.nCopies(wanted.size(), rendering);
  }

  @Override
  public <T> CompletableFuture<T> call(Class<T> result, String function, Object... args) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void send(String function, Object... args) {
    List<?> call = (List<?>) args[1];
    if (call.get(1).equals("place")) {
      placed = (List<?>) ((List<?>) call.get(2)).get(2);
    }
  }
}

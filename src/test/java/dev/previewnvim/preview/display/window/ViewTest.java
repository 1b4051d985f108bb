package dev.previewnvim.preview.display.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.api.Neovim;
import dev.previewnvim.preview.display.window.pages.Snapshot;
import dev.previewnvim.preview.editor.view.Geometry;
import dev.previewnvim.preview.editor.view.ViewBuffer;
import dev.previewnvim.preview.editor.view.ViewInput;
import dev.previewnvim.preview.editor.view.Views;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.support.FakeLoop;
import dev.previewnvim.support.Pdfs;
import dev.previewnvim.support.RecordingContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a view does with one snapshot after another. Each has a page count of its own. */
class ViewTest implements Neovim {
  private final FakeLoop loop = new FakeLoop();

  /** "frame" for each frame, and the page count of each bar, in the order of their sending. */
  private final List<Object> sent = new ArrayList<>();

  @TempDir Path folder;
  private View view;

  @Override
  public <T> CompletableFuture<T> call(Class<T> result, String function, Object... args) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void send(String function, Object... args) {
    List<?> call = (List<?>) args[1];
    sent.add(
        ((List<?>) call.get(2)).get(0) instanceof ViewBuffer.Bar bar ? bar.pages() : call.get(1));
  }

  @BeforeEach
  void open() throws IOException {
    RecordingContext context = new RecordingContext(folder.resolve("main.tex"));
    context.loop = loop;
    Views views = new Views(this);
    view = new View(context, views, views.create(input -> {}));
    var window =
        new Geometry(
            1,
            Geometry.Graphics.KITTY,
            false,
            10,
            20,
            8,
            16,
            0,
            0,
            List.of(),
            0,
            1,
            TestViews.LIGHT);
    view.receive(new ViewInput(ViewInput.Kind.RESIZE, 0, null, null, null, window));
    show(1);
    finishAll();
    loop.pass(Presenter.SETTLING);
    finishAll();
    sent.clear();
  }

  @AfterEach
  void close() {
    view.close();
    finishAll();
  }

  private void show(int pages) throws IOException {
    Path pdf = Files.write(folder.resolve("a.pdf"), Pdfs.of("Of " + pages, pages));
    view.show(
        Snapshot.of(new Content.Written(List.of(pdf)), folder, ""),
        Result.failed(Outcome.withoutProgram(pdf, 0, "")));
  }

  private void finishAll() {
    while (loop.hasWork()) {
      loop.finishWork();
    }
  }

  /** Shows a snapshot, and returns the drawing of its page, which has not begun. */
  private Runnable startDrawing(int pages) throws IOException {
    show(pages);
    loop.finishWork();
    return loop.takeWork();
  }

  @Test
  void aPageThatIsBeingDrawnIsShownBeforeTheNewestOfThoseThatWait() throws IOException {
    Runnable drawing = startDrawing(2);
    show(3);
    show(4);
    finishAll();
    drawing.run();
    finishAll();
    assertThat(sent).containsExactly(2, "frame", 4, "frame");
  }

  @Test
  void aSlowPageDoesNotHoldTheNextSnapshotUpForLong() throws IOException {
    var unused = startDrawing(2);
    show(3);
    finishAll();
    loop.pass(Duration.ofSeconds(1));
    finishAll();
    assertThat(sent).endsWith(3, "frame");
  }

  @Test
  void theNextPageIsDrawnInAdvanceOnlyOnceNoSnapshotHasFollowed() throws IOException {
    show(2);
    finishAll();
    loop.pass(Presenter.SETTLING.dividedBy(2));
    assertThat(loop.hasWork()).isFalse();
    loop.pass(Presenter.SETTLING);
    assertThat(loop.hasWork()).isTrue();
  }
}

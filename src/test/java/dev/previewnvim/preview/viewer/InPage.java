package dev.previewnvim.preview.viewer;

import static org.awaitility.Awaitility.await;

import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.web.Pages;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.RecordingStage;
import java.time.Duration;
import java.util.List;

/** A sample in the real page, with a recording stage in place of Neovim. */
final class InPage implements AutoCloseable {
  final RecordingStage stage;
  final PdfTab tab;
  private final Pages pages = new Pages();
  private final Browser browser = new Browser();
  private final Display display;

  InPage(Sample sample) {
    stage = new RecordingStage(sample.main());
    display = pages.display(stage);
    show(sample);
    tab = new PdfTab(browser.open(stage.url.join()));
    tab.page().locator(".pdf-sheet canvas, .pdf-fault:not(:empty)").first().waitFor();
  }

  void show(Sample sample) {
    stage.onLoop(
        () -> {
          display.status(true, false, List.of());
          display.show(sample.result());
          display.status(false, false, List.of());
        });
  }

  void sync(Place place) {
    stage.onLoop(() -> display.sync(place));
  }

  void follow(Place place) {
    stage.onLoop(() -> display.follow(place));
  }

  /** Where Neovim is sent by a Ctrl-click on the word. */
  Place sourceOf(Print.Word word) {
    stage.jumps.clear();
    tab.ctrlClick(word);
    await()
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(5))
        .atMost(Duration.ofSeconds(30))
        .alias(word.text())
        .until(() -> !stage.jumps.isEmpty());
    return stage.jumps.get(0);
  }

  @Override
  public void close() {
    stage.onLoop(display::close);
    pages.close();
    browser.close();
  }
}

package dev.previewnvim.preview.viewer;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ReducedMotion;
import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.Place;
import dev.previewnvim.preview.web.Pages;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.RecordingStage;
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
    // Without a graphics card, smooth scrolling is what costs most.
    tab.page().emulateMedia(new Page.EmulateMediaOptions().setReducedMotion(ReducedMotion.REDUCE));
    tab.page().locator(".pdf-sheet canvas").first().waitFor();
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

  /** As from a mapping: the editor reports the cursor's moves on both sides of the command. */
  void syncAmidMoves(Place place) {
    stage.onLoop(
        () -> {
          display.follow(place);
          display.sync(place);
          display.follow(place);
        });
  }

  void follow(Place place) {
    stage.onLoop(() -> display.follow(place));
  }

  /** Where Neovim is sent by a Ctrl-click on the word. */
  Place sourceOf(Print.Word word) {
    stage.jumps.clear();
    tab.ctrlClick(word);
    Desktop.soon().alias(word.text()).until(() -> !stage.jumps.isEmpty());
    return stage.jumps.get(0);
  }

  @Override
  public void close() {
    stage.onLoop(display::close);
    pages.close();
    browser.close();
  }
}

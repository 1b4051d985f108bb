package dev.previewnvim.preview.display.outside;

import static dev.previewnvim.support.Patience.soon;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ReducedMotion;
import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.page.Pages;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.result.SourceMap;
import dev.previewnvim.preview.result.Splice;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.system.process.Outcome;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.RecordingContext;
import java.util.List;

/** A sample in the real page, with a recording context in place of Neovim. */
final class InPage implements AutoCloseable {
  private static final String WATCH_MESSAGES =
      """
      globalThis.reveals = 0;
      globalThis.WebSocket = class extends WebSocket {
        constructor(...parts) {
          super(...parts);
          this.addEventListener('message', ({ data }) => {
            const { reveal, pdf } = JSON.parse(data);
            if (reveal) reveals++;
            if (pdf) globalThis.lastPdf = pdf.url;
          });
        }
      };
      """;

  final RecordingContext context;
  final PdfTab tab;
  private final Pages pages = new Pages(null, RecordingContext.LOOP);
  private final Browser browser = new Browser();
  private final Display display;

  InPage(Sample sample) {
    context = new RecordingContext(sample.main());
    display = pages.start(context);
    show(sample);
    browser.allowClipboard();
    browser.context().addInitScript(WATCH_MESSAGES);
    tab = new PdfTab(browser.open(context.url.join()));
    // Without a graphics card, smooth scrolling is what costs most.
    tab.page().emulateMedia(new Page.EmulateMediaOptions().setReducedMotion(ReducedMotion.REDUCE));
    tab.page().locator(".pdf-sheet canvas").first().waitFor();
  }

  void show(Sample sample) {
    context.onLoop(
        () -> {
          display.status(true, false, List.of());
          display.show(sample.result());
          display.status(false, false, List.of());
        });
  }

  /** Starts a build, whose quick pages replace the first page. */
  void splice(byte[] pdf) {
    context.onLoop(
        () -> {
          display.status(true, false, List.of());
          display.splice(new Splice(pdf, 1, 1), SourceMap.NONE, false);
        });
  }

  void endBuild() {
    context.onLoop(() -> display.status(false, false, List.of()));
  }

  void failBuild() {
    context.showsOldResult = true;
    context.onLoop(() -> display.status(false, true, List.of()));
  }

  /** Ends a build that has finished its PDF despite errors. */
  void showFailed(Sample sample) {
    Result good = sample.result();
    Outcome failure = Outcome.withoutProgram(sample.pdf(), 1, "");
    context.showsOldResult = false;
    context.onLoop(
        () -> {
          display.show(
              new Result(
                  failure,
                  good.content(),
                  good.outputs(),
                  List.of(),
                  good.inputs(),
                  good.sourceMap()));
          display.status(false, true, List.of());
        });
  }

  /** Starts a build whose quick pages have, or do not have, an error. */
  void draft(boolean fails) {
    context.onLoop(() -> display.status(true, fails, List.of()));
  }

  void sync(Place place) {
    context.onLoop(() -> display.sync(place));
  }

  /** As from a mapping: the editor reports the cursor's moves on both sides of the command. */
  void syncAmidMoves(Place place) {
    context.onLoop(
        () -> {
          display.follow(place);
          display.sync(place);
          display.follow(place);
        });
  }

  void follow(Place place) {
    context.onLoop(() -> display.follow(place));
  }

  /** Moves the cursor, and waits until the page has had the place for two frames. */
  void followAndWait(Place place) {
    Object known = tab.page().evaluate("reveals");
    follow(place);
    tab.page().waitForFunction("(known) => reveals > known", known);
    tab.page()
        .evaluate(
            "async () => { for (const _ of [1, 2]) await new Promise(requestAnimationFrame); }");
  }

  /** Where Neovim is sent by a Ctrl-click on the word. */
  Place sourceOf(Print.Word word) {
    context.jumps.clear();
    tab.ctrlClick(word);
    soon().alias(word.text()).until(() -> !context.jumps.isEmpty());
    return context.jumps.get(0);
  }

  @Override
  public void close() {
    context.onLoop(display::close);
    pages.shutDown();
    browser.close();
  }
}

package dev.previewnvim.preview.display.outside;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dev.previewnvim.preview.display.Display;
import dev.previewnvim.preview.display.page.Pages;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.RecordingContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where the pages are when one of them is wide, and when the view is disturbed. */
class PdfLayoutIT {
  private final Pages pages = new Pages(null, RecordingContext.LOOP);
  private final Browser browser = new Browser();
  @TempDir private Path folder;
  private RecordingContext context;
  private Display display;
  private PdfTab tab;
  private Page page;

  @BeforeEach
  void open() throws IOException {
    String text = "First\n#page(flipped: true)[Wide]\nThird\n#pagebreak()\nFourth\n";
    Sample sample = Sample.typst(Files.writeString(folder.resolve("main.typ"), text));
    context = new RecordingContext(sample.main());
    display = pages.start(context);
    context.onLoop(() -> display.show(sample.result()));
    page = browser.open(context.url.join());
    tab = new PdfTab(page);
    tab.awaitText("First");
  }

  @AfterEach
  void close() {
    pages.shutDown();
    context.close();
    browser.close();
  }

  private void awaitFitted(int number, int width) {
    page.waitForCondition(
        () -> {
          BoundingBox box = tab.boxOf(number);
          return box.x >= 0 && box.x + box.width <= width && box.width > width - 60;
        });
  }

  @Test
  void aLandscapePageFitsAndLeavesTheOthersInPlace() {
    page.setViewportSize(600, 800);
    tab.type("2G");
    tab.awaitText("Wide");
    awaitFitted(2, 600);
    tab.type("3G");
    awaitFitted(3, 600);

    // At a fixed zoom the landscape page is wider than the view, and the others stay centred.
    page.setViewportSize(900, 800);
    awaitFitted(3, 900);
    tab.type("-");
    assertThat(tab.zoom()).hasText("100%");
    assertThat(tab.boxOf(2).width).isGreaterThan(900);
    BoundingBox upright = tab.boxOf(3);
    assertThat(upright.x + upright.width / 2).isBetween(440.0, 455.0);
  }

  @Test
  void aReloadKeepsTheZoomAndThePlace() {
    tab.type("+3G");
    assertThat(tab.zoom()).hasText("175%");
    page.reload();
    assertThat(tab.number()).hasValue("3");
    assertThat(tab.zoom()).hasText("175%");
  }

  @Test
  void aTabThatComesBackHasItsZoomAndItsPlace() {
    tab.type("+3G");
    assertThat(tab.number()).hasValue("3");
    String zoom = tab.zoom().textContent();
    try (RecordingContext notes = new RecordingContext(folder.resolve("notes.typ"))) {
      Display other = pages.start(notes);
      context.onLoop(() -> other.open(false));
      assertThat(page).hasTitle("notes.typ");
      context.onLoop(display::focus);
      assertThat(page).hasTitle("main.typ");
      assertThat(tab.number()).hasValue("3");
      assertThat(tab.zoom()).hasText(zoom);
    }
  }

  @Test
  void theListOfErrorsLeavesTheSearchInSight() {
    context.onLoop(() -> display.status(false, true, List.of()));
    assertThat(page.locator(".pv-problems")).isVisible();
    tab.type("/");
    BoundingBox search = page.locator(".pdf-search").boundingBox();
    assertThat(page.locator(".pv-problems").boundingBox().y)
        .isGreaterThan(search.y + search.height);
  }
}

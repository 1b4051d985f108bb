package dev.previewnvim.preview.display.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.KeyboardModifier;
import com.microsoft.playwright.options.ReducedMotion;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.RecordingContext;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page stays with its reader while the text is edited. */
class ReadingIT {
  private final Browser browser = new Browser();
  private final Pages pages = new Pages(null, RecordingContext.LOOP);
  @TempDir private Path root;

  @AfterEach
  void close() {
    browser.close();
  }

  @Test
  void anEnlargedDiagramFollowsTypingAndEndsWithItsDocument() {
    try (Served drawing = new Served(pages, root, "doc.svg");
        Served other = new Served(pages, root, "other.md")) {
      Page page = browser.open(drawing.type(RenderedFile.svg(30)).url());
      page.locator("figure img").click();
      Locator enlarged = page.locator("dialog img");
      double width = enlarged.boundingBox().width;
      drawing.type(RenderedFile.svg(60));
      assertThat(enlarged).hasJSProperty("naturalWidth", 60);
      page.waitForCondition(() -> enlarged.boundingBox().width == 2 * width);
      other.type("# Other\n").context.onLoop(() -> other.display.open(false));
      assertThat(page).hasTitle("other.md");
      assertThat(page.locator("dialog")).hasCount(0);
    }
  }

  @Test
  void theCursorWithinATallFormulaLeavesThePageWhereItIs() {
    try (Served served = new Served(pages, root, "doc.md")) {
      Page page = browser.open(served.type("$$\n" + "a \\\\\n".repeat(100) + "$$\n").url());
      page.emulateMedia(new Page.EmulateMediaOptions().setReducedMotion(ReducedMotion.REDUCE));
      assertThat(page.locator(".katex")).isVisible();
      // A font that arrives later changes the layout, and Firefox then adjusts the scroll.
      page.evaluate("document.fonts.ready.then(() => true)");
      page.evaluate("scrollTo(0, 1200)");
      served.moveTo(70);
      assertThat(page.locator(".pv-marker")).isVisible();
      assertThat(page.evaluate("scrollY")).isEqualTo(1200);
    }
  }

  @Test
  void aFormulaOverTwoLinesMovesNoWordToAnotherLine() {
    try (Served served = new Served(pages, root, "doc.md")) {
      Page page = browser.open(served.type("one\n*before* $a\nb$ *after*\n*last*\n").url());
      assertThat(page.locator(".katex")).isVisible();
      int line = 1;
      for (Locator word : page.locator("em").all()) {
        served.context.jumps.clear();
        word.click(
            new Locator.ClickOptions().setModifiers(List.of(KeyboardModifier.CONTROLORMETA)));
        page.waitForCondition(() -> !served.context.jumps.isEmpty());
        assertThat(served.context.jumps).containsExactly(new Place(served.buffer.file, line++, 0));
      }
      assertThat(line).isEqualTo(4);
    }
  }
}

package dev.previewnvim.preview.display.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.preview.source.Span;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.Editor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The outline and the list of problems. */
class PanelsIT {
  private final Browser browser = new Browser();
  @TempDir private Path folder;

  @AfterEach
  void close() {
    browser.close();
  }

  private static double bottomOf(Locator element) {
    BoundingBox box = element.boundingBox();
    return box.y + box.height;
  }

  @Test
  void inANarrowWindowNoPanelKeepsTheTextFromBeingRead() {
    String filler = "filler\n\n".repeat(30);
    try (Served served = new Served(folder, "a-long-name-".repeat(7) + ".md")) {
      served.type("# One\n\n" + filler + "## Two\n\n" + filler + "## Three\n\nlast\n");
      Page page = browser.open(served.url());
      Locator outline = page.locator(".pv-outline");
      Locator button = page.getByLabel("Show or hide the outline");
      assertThat(outline).isVisible();
      button.click();
      page.reload();
      assertThat(button).isVisible();
      assertThat(outline).isHidden();

      page.setViewportSize(600, 800);
      List<Runnable> waysToClose =
          List.of(
              () -> page.keyboard().press("Escape"),
              () -> page.mouse().click(100, 300),
              () -> outline.getByText("Two").click());
      for (Runnable way : waysToClose) {
        button.click();
        assertThat(outline).isVisible();
        way.run();
        assertThat(outline).isHidden();
      }
      assertThat(page.locator("#two")).isInViewport();

      List<Problem> errors =
          IntStream.range(0, 20)
              .mapToObj(line -> Span.line(served.buffer.file, line).error("Something is wrong"))
              .toList();
      served.context.onLoop(() -> served.display.status(false, true, errors));
      assertThat(page.locator(".pv-problems")).isVisible();
      assertThat(page.locator(".pv-message").first().boundingBox().width).isGreaterThan(300);
      double panelTop = page.locator(".pv-problems").boundingBox().y;
      page.keyboard().press("Home");
      page.waitForCondition(() -> page.evaluate("scrollY === 0").equals(true));
      assertThat(bottomOf(page.locator("#one"))).isLessThan(panelTop);
      // On a busy machine the browser's animated scroll may stop short, so the key is repeated.
      page.waitForCondition(
          () -> {
            page.keyboard().press("End");
            return bottomOf(page.getByText("last")) < panelTop;
          });
    }
  }

  @Test
  void aClickOnAProblemFollowsTheLinesAddedSinceTheBuild() throws IOException {
    try (Editor editor = Editor.start(folder)) {
      editor.configure("{ builtin_markdown = { trigger = 'save' } }");
      editor.edit("doc.md", "$\\nope$\n\ntext\n\n[gone](gone.md)\n\nend\n");
      editor.preview("toggle");
      Page page = browser.open(editor.url());
      page.getByText("2 problems").click();
      assertThat(page.locator(".pv-place")).hasText(new String[] {"doc.md:1", "doc.md:5"});
      editor.command("call append(1, ['one', 'two', 'three'])");
      page.getByText("does not exist").click();
      editor.until("vim.fn.line('.') == 8");
      assertThat(page.locator("main")).not().containsText("three");
    }
  }
}

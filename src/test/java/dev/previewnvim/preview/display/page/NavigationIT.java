package dev.previewnvim.preview.display.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.previewnvim.support.Patience.soon;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.Editor;
import dev.previewnvim.support.RecordingContext;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Links, the browser's Back and Forward, and reloading. */
class NavigationIT {
  private static final String FILLER = "filler\n\n".repeat(60);

  private final Browser browser = new Browser();
  @TempDir private Path folder;

  @AfterEach
  void close() {
    browser.close();
  }

  /** Turns the mouse wheel until the element is 300 pixels below the window's top. */
  private static void wheelTo(Page page, Locator element) {
    page.mouse().move(200, 200);
    page.mouse().wheel(0, Math.rint(element.boundingBox().y - 300));
    untilAt300(element);
  }

  /** Clicks without scrolling. In Firefox, {@link Locator#click} first centres the element. */
  private static void click(Page page, Locator element) {
    BoundingBox box = element.boundingBox();
    page.mouse().click(box.x + box.width / 2, box.y + box.height / 2);
  }

  private static void untilAt300(Locator element) {
    soon()
        .pollInSameThread()
        .untilAsserted(() -> assertThat(element.boundingBox().y).isBetween(298.0, 302.0));
  }

  @Test
  void theReaderReturnsToThePlaceThatTheyLeft() throws IOException {
    try (Editor editor = Editor.start(folder)) {
      editor.write("b.md", "# B\n\n" + FILLER + "## Target\n\n" + FILLER);
      editor.write(
          "big.py",
          IntStream.rangeClosed(1, 400)
              .mapToObj(i -> "line_" + i + " = '" + i + "th'\n")
              .collect(Collectors.joining()));
      String links = "[onward](b.md#target) [top](b.md) [down](#END) [code](big.py#L200-L203)\n\n";
      int first = editor.edit("a.md", "# A\n\n" + FILLER + links + FILLER + "## End\n\n" + FILLER);
      editor.preview("toggle");
      Page page = browser.open(editor.url());
      page.setViewportSize(600, 800);
      Locator onward = page.getByText("onward");
      wheelTo(page, onward);
      page.getByLabel("Switch between light and dark").click();

      click(page, page.getByText("down"));
      assertThat(page.locator("#end")).isInViewport();
      page.goBack();
      untilAt300(onward);

      click(page, onward);
      Locator target = page.locator("#target");
      editor.until("vim.fn.getline('.') == '## Target'");
      assertThat(target).isInViewport();
      wheelTo(page, target);
      page.goBack();
      editor.until("vim.fn.expand('%:t') == 'a.md'");
      untilAt300(onward);
      page.goForward();
      editor.until("vim.fn.expand('%:t') == 'b.md'");
      untilAt300(target);

      page.goBack();
      untilAt300(onward);
      click(page, page.getByText("top"));
      editor.until("vim.fn.expand('%:t') == 'b.md'");
      editor.settle();
      assertThat(page.locator("#b")).isInViewport();

      editor.command("bwipeout " + first);
      editor.settle();
      page.goBack();
      editor.until("vim.fn.expand('%:t') == 'a.md'");
      untilAt300(onward);

      page.reload();
      untilAt300(onward);
      assertThat(page.locator("html")).hasAttribute("data-theme", "dark");

      click(page, page.getByText("code"));
      editor.until("vim.fn.expand('%:t') == 'big.py' and vim.fn.line('.') == 200");
      assertThat(page.getByText("'203th'")).isInViewport();
      BoundingBox marker = page.locator(".pv-marker").boundingBox();
      assertThat(marker.height).isBetween(80.0, 95.0);
      editor.api().send("nvim_input", "G");
      assertThat(page.getByText("'400th'")).isInViewport();

      editor.command("Preview restart");
      editor.api().send("nvim_input", "A # restarted<Esc>");
      assertThat(page.locator("main")).containsText("restarted");
      page.reload();
      assertThat(page.locator("html")).hasAttribute("data-theme", "dark");
      page.goBack();
      assertThat(page).hasTitle("a.md");
      untilAt300(onward);
    }
  }

  @Test
  void aLinkThatCannotOpenSaysWhy() {
    Map<String, String> reasons =
        Map.of(
            "gone.md", "gone.md does not exist.",
            "gone.pdf", "gone.pdf does not exist.",
            "../out.md", "../out.md is outside the project",
            ".hidden.png", ".hidden.png is hidden",
            "sub", "sub is a folder with no README.md",
            "#nowhere", "doc.md has no heading or anchor \"nowhere\".",
            "zotero://select", "This link is not opened");
    try (Served served = new Served(folder, "doc.md")) {
      served.buffer.write(".hidden.png", "");
      served.buffer.write("sub/a.txt", "");
      served.type(
          reasons.keySet().stream()
              .map(link -> "[to " + link + "](" + link + ")\n\n")
              .collect(Collectors.joining()));
      Page page = browser.open(served.url());
      Locator notice = page.locator(".pv-notice");
      reasons.forEach(
          (link, reason) -> {
            page.getByText("to " + link).click();
            assertThat(notice).containsText(reason);
            assertThat(notice).isInViewport();
          });
      assertThat(served.context.visits).isEmpty();
      assertThat(browser.context().pages()).hasSize(1);
      served.context.onLoop(served.display::close);
      assertThat(page.locator(".pv-sign")).hasText("Not watching");
      page.getByText("to sub").click();
      assertThat(notice).containsText("This document is not watched.");
    }
  }

  @Test
  void compiledHtmlNamesAMissingAnchorAndKeepsItsPlaceOnBack() {
    Pages pages = new Pages(null, RecordingContext.LOOP);
    try (Served compiled = new Served(pages, folder, "a.md");
        Served linked = new Served(pages, folder, "b.md")) {
      linked.buffer.write("b.md", "");
      String filler = "<p>filler</p>".repeat(60);
      compiled.compile(
          "a.html", filler + "<a href=#lost>lost</a> <a href=b.md>onward</a>" + filler);
      Page page = browser.open(compiled.url());
      Locator onward = page.frameLocator("iframe").getByText("onward");
      page.frameLocator("iframe").getByText("lost").click();
      assertThat(page.locator(".pv-notice")).hasText("a.md has no heading or anchor \"lost\".");
      wheelTo(page, onward);
      click(page, onward);
      page.waitForCondition(() -> !compiled.context.visits.isEmpty());
      linked.type("second").context.onLoop(() -> linked.display.open(false));
      assertThat(page).hasTitle("b.md");
      page.goBack();
      untilAt300(onward);
    }
  }

  @Test
  void backToADocumentThatIsGoneSaysSoAndKeepsTheAddressTrue() {
    Pages pages = new Pages(null, RecordingContext.LOOP);
    try (Served unsaved = new Served(pages, folder, "a.md");
        Served linked = new Served(pages, folder, "b.md")) {
      linked.buffer.write("b.md", "");
      Page page = browser.open(unsaved.type(FILLER + "[onward](b.md)").url());
      page.getByText("onward").click();
      assertThat(page.locator(".pv-notice")).hasText("b.md is open in Neovim.");
      linked.type("# B\n\n" + FILLER).context.onLoop(() -> linked.display.open(false));
      assertThat(page).hasTitle("b.md");
      unsaved.context.onLoop(unsaved.display::close);
      assertThat(page.locator("h1")).isInViewport();
      page.goBack();
      assertThat(page.locator(".pv-notice")).containsText("That document is closed");
      assertThat(page).hasURL(linked.url());
    }
  }
}

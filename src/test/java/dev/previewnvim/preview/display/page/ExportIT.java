package dev.previewnvim.preview.display.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import dev.previewnvim.preview.files.Producer;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An exported file is opened far from its project. */
class ExportIT {
  private final Browser browser = new Browser();
  @TempDir private Path root;
  @TempDir private Path elsewhere;

  @AfterEach
  void close() {
    browser.close();
  }

  private Page open(String html) throws IOException {
    Path file = Files.writeString(elsewhere.resolve("exported.html"), html);
    assertThat(Producer.HOST.hasMarked(file)).isTrue();
    return browser.open(file.toUri().toString());
  }

  @Test
  void markdownIsLaidOutAsOnThePage() throws IOException {
    String text =
        "# Größe\n\n![](/a.svg) $\\frac{a}{b}$\n\n> [!TIP]\n> tip\n\n```vim\necho 1\n```\n\n```plantuml\nA -> B\n```\n\n"
            + "## Part\n\ntext\n\n".repeat(80);
    try (Served served = new Served(root, "doc.md")) {
      served.buffer.write("a.svg", RenderedFile.svg(30));
      Page exported = open(served.buffer.export(text));
      Page live = browser.open(served.type(text).url());
      for (Page page : List.of(exported, live)) {
        assertThat(page.locator("h1")).hasText("Größe");
        assertThat(page.locator("p img")).hasJSProperty("naturalWidth", 30);
        assertThat(page.locator(".hljs-keyword")).hasText("echo");
        String hasFonts = "[...document.fonts].some(font => font.status === 'loaded')";
        page.waitForCondition(() -> (Boolean) page.evaluate(hasFonts));
      }
      String boxes =
          "() => [...document.querySelectorAll('main [data-l], .katex')].map(e => JSON.stringify(e.getBoundingClientRect()))";
      live.waitForCondition(() -> live.evaluate(boxes).equals(exported.evaluate(boxes)));
    }
  }

  @Test
  void theLivePageIsPrintedWithItsFoldsOpenAndStillFollowsEdits() throws IOException {
    String text =
        "??? tip\n    Folded\n\n```js {1}\n"
            + "word ".repeat(60)
            + "last\n```\n\n"
            + "text\n\n".repeat(120);
    try (Served served = new Served(root, "doc.md")) {
      Page page = browser.open(served.type(text + "end").url());
      assertThat(page.locator("main")).containsText("end");
      Browser.emulate(page, new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
      page.pdf(new Page.PdfOptions().setPath(elsewhere.resolve("page.pdf")));
      assertThat(TestTools.run(elsewhere, "pdftotext", "page.pdf", "-"))
          .containsOnlyOnce("Folded")
          .contains("last", "end");
      served.type(text + "edited");
      assertThat(page.locator("main")).containsText("edited");
      assertThat(page.getByText("Folded")).isHidden();
    }
  }

  @Test
  void htmlTakesItsFilesAlong() throws IOException {
    RenderedFile buffer = new RenderedFile(root, "doc.html");
    buffer.write("a.svg", RenderedFile.svg(30));
    buffer.write("css/a.css", "p { color: rgb(1, 2, 3) }");
    buffer.write("a.js", "document.querySelector('p').append('ß')");
    Page page =
        open(
            buffer.export(
                "<meta charset=latin1><link rel=stylesheet href=css/a.css><p>ü</p><img src=a.svg><script src=a.js></script>"));
    Locator text = page.locator("p");
    assertThat(text).hasText("üß");
    assertThat(text).hasCSS("color", "rgb(1, 2, 3)");
    assertThat(page.locator("img")).hasJSProperty("naturalWidth", 30);
  }
}

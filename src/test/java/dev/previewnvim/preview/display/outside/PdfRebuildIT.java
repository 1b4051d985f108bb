package dev.previewnvim.preview.display.outside;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.Pdfs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the page does with one PDF after another. The tests share one tab. */
class PdfRebuildIT {
  /** Counts the changes to the page after which a sheet in view had no ink. */
  private static final String WATCH_FOR_BLANKS =
      """
      () => {
        window.looks = 0;
        window.blanks = 0;
        const look = () => {
          const sheet = document.elementFromPoint(innerWidth / 2, 200).closest('.pdf-sheet');
          const canvas = sheet?.querySelector('canvas');
          const pixels = canvas?.width && canvas.getContext('2d').getImageData(0, 0, canvas.width, 400).data;
          looks++;
          if (!pixels || !pixels.some((value, i) => i % 4 === 0 && value < 99 && pixels[i + 3])) blanks++;
        };
        window.watcher = new MutationObserver(look);
        watcher.observe(document.querySelector('.pdf-view'), { childList: true, subtree: true });
      }
      """;

  @TempDir static Path folder;
  private static InPage shown;

  @BeforeAll
  static void open() throws IOException {
    shown = new InPage(book("Blank", 1));
  }

  @AfterAll
  static void close() {
    shown.close();
  }

  private static void startWith(Sample book, String word) {
    shown.show(book);
    shown.tab.type("=gg");
    shown.tab.awaitText(word + " 1 here");
  }

  /** Page n is line n of the source, and says the word and its number. */
  private static Sample book(String word, int pages) throws IOException {
    String body =
        IntStream.rangeClosed(1, pages)
            .mapToObj(page -> word + " " + page + " here\\newpage\n")
            .collect(joining());
    String text = "\\documentclass{minimal}\\begin{document}\n" + body + "\\end{document}\n";
    return Sample.latex(Files.writeString(folder.resolve("Book v1.2 final.tex"), text));
  }

  @Test
  void aRebuildKeepsThePlaceAndTheZoomAndIsNeverBlank() throws IOException {
    startWith(book("Draft", 6), "Draft");
    PdfTab tab = shown.tab;
    tab.type("--4Gj");
    tab.awaitText("Draft 4 here");
    double place = tab.scrollTop();
    tab.page().evaluate(WATCH_FOR_BLANKS);

    shown.show(book("Final", 9));
    tab.awaitText("Final 4 here");
    assertThat(tab.page().locator(".pdf-total")).hasText("/ 9");
    assertThat(tab.zoom()).hasText("110%");
    assertThat(tab.scrollTop()).isEqualTo(place);
    assertThat((Integer) tab.page().evaluate("looks")).isPositive();
    assertThat(tab.page().evaluate("watcher.disconnect(), blanks")).isEqualTo(0);

    shown.show(book("Short", 2));
    tab.awaitText("Short 2 here");
    assertThat(tab.number()).hasValue("2");
    assertThat(tab.page().getByText("Final")).hasCount(0);
  }

  /** A view of its own, since the host cannot be made to send all three during one load. */
  @Test
  void aSyncDuringALoadOutlastsTheMovesAroundIt() throws IOException {
    startWith(book("Slow", 1), "Slow");
    String script =
        """
        async () => {
          const urls = performance.getEntriesByType('resource').map(({ name }) => name);
          const module = urls.find((url) => url.endsWith('/pdf/view.js'));
          const { createPdfView } = await import(module);
          const container = document.body.appendChild(document.createElement('div'));
          const view = createPdfView(container, { pdfjs: new URL('../../pdfjs/', module).href });
          const target = { areas: [], focus: 0, phrase: { words: ['slow'], first: 0, last: 0 } };
          view.load({ url: lastPdf });
          await Promise.all([false, true, false].map((flash) => view.reveal(target, flash)));
          const marks = container.querySelectorAll('.pdf-flash').length;
          view.destroy();
          return marks;
        }
        """;
    assertThat(shown.tab.page().evaluate(script)).isEqualTo(1);
  }

  @Test
  void aDamagedPdfIsNamedAndTheLastGoodOneStays() throws IOException {
    Sample good = book("Whole", 1);
    startWith(good, "Whole");
    Locator fault = shown.tab.page().locator(".pdf-fault");
    byte[] bytes = Files.readAllBytes(good.pdf());
    Files.write(good.pdf(), Arrays.copyOf(bytes, bytes.length - 200));
    shown.show(good);
    assertThat(fault).hasText("The new PDF cannot be shown. The file is incomplete.");
    Files.writeString(good.pdf(), "%PDF-1.5\nnothing\n%%EOF\n");
    shown.show(good);
    assertThat(fault).containsText("Invalid PDF structure");
    shown.tab.awaitText("Whole 1 here");

    shown.show(book("Mended", 1));
    shown.tab.awaitText("Mended 1 here");
    assertThat(fault).isHidden();
  }

  @Test
  void aCopyWaitsForTheWholePdfWhileQuickPagesAreShown() throws IOException {
    PdfTab tab = shown.tab;
    Locator notice = tab.page().locator(".pdf-notice");
    startWith(book("Before", 2), "Before");
    Sample edited = book("After", 2);
    shown.splice(Files.readAllBytes(edited.pdf()));
    tab.awaitText("After 1 here");
    tab.press("Control+s");
    assertThat(notice).containsText("Waiting for the build");
    Browser.Saved saved = Browser.savePdf(tab.page(), () -> shown.show(edited));
    assertThat(saved.name()).isEqualTo("Book v1.2 final.pdf");
    assertThat(saved.file()).hasSameBinaryContentAs(edited.pdf());

    shown.splice(Pdfs.of("Broken", 1));
    tab.awaitText("Broken");
    tab.press("Control+s");
    assertThat(notice).containsText("Waiting for the build");
    saved = Browser.savePdf(tab.page(), shown::failBuild);
    assertThat(notice).containsText("The build failed. This is the last good PDF");
    assertThat(saved.file()).hasSameBinaryContentAs(edited.pdf());
  }

  @Test
  void aPdfWithErrorsIsNeverCalledGoodAndTheSignSaysWhenItIsOld() throws IOException {
    PdfTab tab = shown.tab;
    Locator notice = tab.page().locator(".pdf-notice");
    Locator sign = tab.page().locator(".pv-sign");
    startWith(book("Before", 2), "Before");
    Sample flawed = book("Flawed", 2);
    shown.showFailed(flawed);
    tab.awaitText("Flawed 1 here");
    assertThat(sign).hasText("Failed, new pages");
    Browser.Saved saved = Browser.savePdf(tab.page(), () -> tab.press("Control+s"));
    assertThat(saved.file()).hasSameBinaryContentAs(flawed.pdf());
    assertThat(notice).hasText("The build failed. This PDF has errors.");

    shown.failBuild();
    assertThat(sign).hasText("Failed, old pages");
    Browser.savePdf(tab.page(), () -> tab.press("Control+s"));
    assertThat(notice).containsText("has errors, and lacks your latest edits");
  }

  @Test
  void aFailureOpensTheListOnlyOnceBuildsHaveStoppedAndGoodQuickPagesCloseIt() throws IOException {
    Page page = shown.tab.page();
    Locator list = page.locator(".pv-problems");
    Locator sign = page.locator(".pv-sign");
    startWith(book("Before", 2), "Before");
    // The page's clock is stopped, so that all builds end at the same moment.
    page.evaluate(
        """
        () => {
          const [now, original, timers] = [performance.now(), setTimeout, []];
          performance.now = () => now;
          window.setTimeout = (action) => void timers.push(action);
          window.startClock = () => {
            delete performance.now;
            window.setTimeout = original;
            timers.forEach((action) => action());
          };
        }
        """);
    try {
      shown.draft(false);
      assertThat(sign).hasText("Compiling");
      shown.endBuild();
      assertThat(sign).isHidden();
      shown.failBuild();
      assertThat(sign).hasText("Failed");
      assertThat(list).isHidden();
    } finally {
      page.evaluate("startClock()");
    }
    assertThat(list).isVisible();

    shown.draft(true);
    assertThat(sign).hasText("Compiling");
    assertThat(list).isVisible();
    shown.draft(false);
    assertThat(list).isHidden();
    shown.endBuild();
  }

  @Test
  void thePartOfAPageThatIsOutOfViewIsDrawnToo() throws IOException {
    startWith(book("Top", 1), "Top");
    shown.show(book("Top\\par\\vfill Bottom", 1));
    String hasInkBelowTheView =
        """
        () => {
          const canvas = document.querySelector('.pdf-sheet canvas');
          const top = innerHeight + 50;
          const { data } = canvas.getContext('2d').getImageData(0, top, canvas.width, canvas.height - top);
          return data.some((value) => value < 99);
        }
        """;
    shown.tab.page().waitForFunction(hasInkBelowTheView);
  }

  /** The PDF starts with 3 MB that no page uses, and that are the same for any word. */
  private static byte[] largePdf(String word) throws IOException {
    Files.write(folder.resolve("filler"), new byte[3 << 20]);
    String text =
        """
        \\documentclass{minimal}\\pdfcompresslevel0 \\immediate\\pdfobj stream file{filler}
        \\begin{document}%s\\end{document}
        """;
    Path main = Files.writeString(folder.resolve("large.tex"), text.formatted(word));
    return Files.readAllBytes(Sample.latex(main).pdf());
  }

  /** The two words have no letter in common, so their fonts share a name and no glyph. */
  @Test
  void ofLargeQuickPagesOnlyTheChangeTravelsAndNoFontIsMistakenOrLeft() throws IOException {
    PdfTab tab = shown.tab;
    String pixels = "document.querySelector('.pdf-sheet canvas').toDataURL()";
    String fetches =
        "performance.getEntriesByType('resource').filter(({ name }) => name.includes('/splice/')).length";
    byte[] first = largePdf("abc");
    byte[] second = largePdf("xyz");
    startWith(book("Base", 1), "Base");
    tab.page().evaluate("performance.clearResourceTimings()");
    shown.splice(first);
    tab.awaitText("abc");
    Object picture = tab.page().evaluate(pixels);
    Object fonts = tab.page().evaluate("document.fonts.size");

    shown.splice(second);
    tab.awaitText("xyz");
    assertThat(tab.page().evaluate(pixels)).isNotEqualTo(picture);
    shown.splice(first);
    tab.awaitText("abc");
    assertThat(tab.page().evaluate(pixels)).isEqualTo(picture);
    assertThat(tab.page().evaluate(fetches)).isEqualTo(1);
    assertThat(tab.page().evaluate("document.fonts.size")).isEqualTo(fonts);
  }

  @Test
  void ofFiveHundredPagesOnlyThoseNearTheViewAreDrawn() throws IOException {
    Sample book = book("Leaf", 500);
    startWith(book, "Leaf");
    Locator drawn = shown.tab.page().locator(".pdf-sheet canvas");
    for (int number : new int[] {1, 250, 499}) {
      shown.sync(new Place(book.main(), number, 0));
      shown.tab.awaitText("Leaf " + number + " here");
      assertThat(drawn.count()).isBetween(1, 4);
    }
    assertThat(shown.tab.sheet(250).locator("canvas, .pdf-text")).hasCount(0);
  }
}

package dev.previewnvim.preview.display.outside;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.ViewportSize;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.support.Browser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Reading a LaTeX document in the page. The tests share one tab. */
class PdfViewIT {
  private static Sample thesis;
  private static Print print;
  private static InPage shown;
  private static PdfTab tab;
  private static Page page;

  @BeforeAll
  static void open(@TempDir Path folder) throws IOException {
    thesis = Sample.thesis(folder, "pdflatex");
    print = new Print(thesis);
    shown = new InPage(thesis);
    tab = shown.tab;
    page = tab.page();
  }

  @AfterAll
  static void close() {
    shown.close();
  }

  @BeforeEach
  void rewind() {
    tab.press("Escape");
    tab.type("=gg");
    assertThat(tab.number()).hasValue("1");
  }

  @Test
  void syncHighlightsTheLineForAMoment() {
    shown.sync(thesis.placeOf("chapters/harbour.tex", "pulleys"));
    tab.awaitMarked(print.word("pulleys"), ".pdf-flash");
    shown.sync(thesis.placeOf("chapters/deep water.tex", "crystals"));
    tab.awaitMarked(print.word("crystals"), ".pdf-flash");
    page.evaluate("document.getAnimations().forEach((animation) => animation.finish())");
    assertThat(page.locator(".pdf-flash")).hasCount(0);
  }

  @Test
  void theCursorsMovesDoNotDisplaceASync() {
    shown.syncAmidMoves(thesis.placeOf("chapters/harbour.tex", "ferries"));
    tab.awaitMarked(print.word("ferries"), ".pdf-flash");
    page.evaluate("document.getAnimations().forEach((animation) => animation.finish())");
    assertThat(page.locator(".pdf-flash")).hasCount(0);
  }

  @Test
  void thePageFollowsTheCursorWithoutHighlighting() {
    shown.follow(thesis.placeOf("main.tex", "disputes"));
    tab.awaitInView(print.word("disputes"));
    assertThat(page.locator(".pdf-flash").count()).isZero();
  }

  @Test
  void ctrlClickGoesToTheWordAtAnyZoom() {
    assertThat(shown.sourceOf(print.word("diver")))
        .isEqualTo(thesis.placeOf("chapters/harbour.tex", "diver"));
    tab.type("---");
    assertThat(shown.sourceOf(print.word("paintings")))
        .isEqualTo(thesis.placeOf("chapters/ocean.tex", "paintings"));
  }

  @Test
  void textCanBeSelectedWhereItIsDrawn() {
    tab.type("2G");
    tab.awaitText("pulleys");
    tab.click(print.word("pulleys"));
    BoundingBox sheet = tab.boxOf(2);
    double scale = sheet.width / 612;
    Print.Word word = print.word("pulleys");
    Browser.selectWordAt(page, sheet.x + word.x() * scale, sheet.y + word.y() * scale);
    assertThat(page.evaluate("getSelection().toString().trim()")).isEqualTo("pulleys");
  }

  @Test
  void searchFindsTextOnPagesThatAreNotDrawn() {
    tab.type("/NAIVE paintings of");
    tab.awaitMarked(print.word("paintings"), ".pdf-current");

    tab.press("Escape");
    tab.type("gg/paper\n");
    Locator count = page.locator(".pdf-search output");
    assertThat(count).hasText("1 of 2");
    tab.type("n");
    tab.awaitMarked(print.words("paper").get(1), ".pdf-current");
    tab.type("n");
    assertThat(count).hasText("1 of 2");
    tab.type("N");
    assertThat(count).hasText("2 of 2");

    tab.type("/(.*");
    assertThat(count).hasText("No match");
    assertThat(page.locator(".pdf-hit")).hasCount(0);
  }

  @Test
  void linksLeadThereAndBack() {
    Locator outside = page.locator(".pdf-link[href='https://example.org/tides']");
    assertThat(outside).hasAttribute("rel", "noopener noreferrer");
    tab.click(print.word("verdict"));
    tab.awaitInView(print.word("disputes"));
    tab.press("Control+o");
    tab.awaitInView(print.word("verdict"));
    tab.press("Control+i");
    tab.awaitInView(print.word("disputes"));
    page.evaluate("history.back()");
    tab.awaitInView(print.word("verdict"));
    page.evaluate("history.forward()");
    tab.awaitInView(print.word("disputes"));
  }

  @Test
  void linksAreFollowedByTheirLabels() {
    Locator hints = page.locator(".pdf-hint");
    tab.type("aF");
    assertThat(hints.getByText("example.org")).isVisible();
    tab.press("Escape");
    assertThat(hints).hasCount(0);
    tab.type("Fm");
    assertThat(tab.notice()).hasText("No link has the label m.");
    // The first link is the first entry of the contents. Its label is typed before it is shown.
    tab.type("Fa");
    assertThat(tab.number()).hasValue("2");
    assertThat(hints).hasCount(0);
    tab.press("Control+o");
    assertThat(tab.number()).hasValue("1");
  }

  @Test
  void marksAreVisitedAsJumps() {
    tab.type("3Gjj");
    double marked = tab.scrollTop();
    tab.type("mj5G'j");
    assertThat(tab.scrollTop()).isCloseTo(marked, within(1.0));
    tab.type("''");
    assertThat(tab.number()).hasValue("5");
    tab.type("``gg`j");
    assertThat(tab.scrollTop()).isCloseTo(marked, within(1.0));
    tab.type("'k");
    assertThat(tab.notice()).hasText("Mark k is not set.");
    assertThat(tab.scrollTop()).isCloseTo(marked, within(1.0));
    tab.press("Control+o");
    assertThat(tab.number()).hasValue("1");
  }

  @Test
  void rotatedPagesKeepTheirTextLinksAndJumps() {
    Place diver = thesis.placeOf("chapters/harbour.tex", "diver");
    for (int turns = 1; turns < 4; turns++) {
      tab.type("2GR");
      assertThat(tab.number()).hasValue("2");
      assertThat(tab.boxOf(2).width > tab.boxOf(2).height).isEqualTo(turns != 2);
      tab.awaitText("pulleys");
      assertThat(tab.dragOver(print.word("pulleys"))).startsWith("pulleys").hasSizeLessThan(11);
      assertThat(shown.sourceOf(print.word("diver"))).isEqualTo(diver);
      shown.sync(thesis.placeOf("chapters/deep water.tex", "crystals"));
      tab.awaitMarked(print.word("crystals"), ".pdf-flash");
      tab.type("gg/paintings\n");
      tab.awaitMarked(print.word("paintings"), ".pdf-current");
      tab.press("Escape");
      tab.type("gg");
      tab.awaitText("verdict");
      tab.click(print.word("verdict"));
      tab.awaitInView(print.word("disputes"));
    }
    tab.type("R");
    page.evaluate("document.getAnimations().forEach((animation) => animation.finish())");
    assertThat(page.locator(".pdf-flash")).hasCount(0);
  }

  @Test
  void theOutlineLeadsToItsHeadings() {
    tab.type("gO");
    Locator titles = page.locator(".pdf-outline button span");
    assertThat(titles)
        .hasText(
            new String[] {
              "The harbour", "Instruments", "Sources of error", "Offshore", "Drift", "Conclusion"
            });
    titles.getByText("Drift").click();
    tab.awaitInView(print.word("crystals"));
    assertThat(page.locator(".pdf-outline [aria-current]")).containsText("Drift");
    tab.type("o");
    assertThat(titles.first()).isHidden();
  }

  @Test
  void theWholeToolbarFitsBesideTheOutlineOfANarrowWindow() {
    ViewportSize usual = page.viewportSize();
    page.setViewportSize(600, 800);
    tab.type("o/");
    try {
      Locator last = page.getByLabel("Keys (?)");
      assertThat(last).isInViewport(new LocatorAssertions.IsInViewportOptions().setRatio(1));
      BoundingBox button = last.boundingBox();
      assertThat(page.locator(".pdf-search").boundingBox().y)
          .isGreaterThan(button.y + button.height);
      tab.type("\ng?");
      assertThat(page.locator(".pdf-help"))
          .isInViewport(new LocatorAssertions.IsInViewportOptions().setRatio(1));
    } finally {
      tab.press("Escape");
      tab.press("Escape");
      tab.type("o");
      page.setViewportSize(usual.width, usual.height);
    }
  }

  @Test
  void keysMoveAsInVim() {
    for (List<String> step :
        List.of(
            List.of("J", "2"),
            List.of("2J", "4"),
            List.of("K", "3"),
            List.of("[", "2"),
            List.of("2]", "4"),
            List.of("}", "5"),
            List.of("2{", "3"),
            List.of("G", "6"),
            List.of("2G", "2"))) {
      tab.type(step.get(0));
      assertThat(tab.number()).hasValue(step.get(1));
    }
    double start = tab.scrollTop();
    tab.type("3jk");
    assertThat(tab.scrollTop() - start).isCloseTo(128, within(1.0));
    tab.type("d");
    assertThat(tab.scrollTop() - start).isCloseTo(128 + 400, within(1.0));
    tab.press("Control+b");
    assertThat(tab.scrollTop() - start).isCloseTo(128 + 400 - 720, within(1.0));
    tab.number().fill(String.valueOf(print.word("crystals").area().page()));
    tab.press("Enter");
    tab.awaitInView(print.word("crystals"));
  }

  @Test
  void zoomKeepsThePlaceAndRedrawsSharply() {
    tab.type("3G--");
    assertThat(tab.zoom()).hasText("110%");
    assertThat(tab.boxOf(3).y).isBetween(0.0, 20.0);
    tab.type("a");
    assertThat(tab.boxOf(3).height).isBetween(760.0, 800.0);
    tab.type("s");
    assertThat(tab.boxOf(3).width).isBetween(1220.0, 1280.0);
    page.waitForFunction("() => document.querySelector('[data-page=\"3\"] canvas')?.width > 1220");
    assertThat(tab.number()).hasValue("3");
  }

  @Test
  void theDarkThemeInvertsThePages() throws IOException {
    assertThat(brightnessOfPaper()).isEqualTo(255);
    Browser.emulate(page, new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
    assertThat(page.locator("html")).hasAttribute("data-theme", "dark");
    assertThat(brightnessOfPaper()).isLessThan(50);
    tab.type("i");
    assertThat(brightnessOfPaper()).isEqualTo(255);
    tab.type("i");
    Browser.emulate(page, new Page.EmulateMediaOptions().setColorScheme(ColorScheme.LIGHT));
  }

  private static int brightnessOfPaper() throws IOException {
    byte[] png = page.screenshot(new Page.ScreenshotOptions().setClip(100, 100, 1, 1));
    return ImageIO.read(new ByteArrayInputStream(png)).getRGB(0, 0) & 0xff;
  }

  /** Printing the page is what the browser's menu does. The headless shell has no PDF viewer. */
  @Test
  void aPrintoutOfThePageIsFollowedByTheWholePdf() throws IOException {
    Assumptions.assumeFalse(
        (Boolean) page.evaluate("navigator.pdfViewerEnabled"), "needs the headless shell");
    List<byte[]> printouts = new ArrayList<>();
    Browser.Saved saved = Browser.savePdf(page, () -> printouts.add(page.pdf()));
    try (PDDocument printout = Loader.loadPDF(printouts.get(0))) {
      assertThat(new PDFTextStripper().getText(printout))
          .isEqualToIgnoringWhitespace(
              "To print the PDF, cancel this dialog."
                  + " If no other dialog opens, press Ctrl-P or Cmd-P.");
    }
    assertThat(saved.file()).hasSameBinaryContentAs(thesis.pdf());
    assertThat(page.locator(".pdf-notice")).containsText("a copy was saved for you to print");
  }

  @Test
  void aCopyCanBeSaved() {
    Browser.Saved saved = Browser.savePdf(page, () -> tab.press("Control+s"));
    assertThat(saved.name()).isEqualTo("main.pdf");
    assertThat(saved.file()).hasSameBinaryContentAs(thesis.pdf());
  }
}

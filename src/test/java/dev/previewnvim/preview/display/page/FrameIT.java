package dev.previewnvim.preview.display.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.KeyboardModifier;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.RecordingContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** HTML and SVG, typed or compiled. */
class FrameIT {
  private static final Locator.ClickOptions CTRL =
      new Locator.ClickOptions().setModifiers(List.of(KeyboardModifier.CONTROLORMETA));
  private static final String PARTS =
      IntStream.range(0, 200)
          .mapToObj(i -> "<p id=p" + i + ">paragraph word" + i + "</p>\n")
          .collect(Collectors.joining());

  private final Browser browser = new Browser();
  @TempDir private Path root;

  @AfterEach
  void close() {
    browser.close();
  }

  /** In the frame that is on show, which is the last. */
  private static Locator inside(Page page, String selector) {
    return page.locator("iframe").last().contentFrame().locator(selector);
  }

  @Test
  void compiledHtmlKeepsItsPlaceAndItsFile() throws IOException {
    try (Served served = new Served(root, "doc.md")) {
      served.buffer.write("doc.md", PARTS.replaceAll("<[^>]*>", ""));
      served.compile("doc.html", "<h1>one</h1>" + PARTS);
      Page page = browser.open(served.url());
      served.moveTo(150);
      assertThat(inside(page, "#p150")).isInViewport();
      inside(page, "#p152").click(CTRL);
      page.waitForCondition(
          () -> served.context.jumps.contains(new Place(served.buffer.file, 152, 0)));
      Object place = inside(page, "body").evaluate("() => scrollY");

      Path file = served.compile("doc.html", "<h1>two</h1>" + PARTS);
      assertThat(inside(page, "h1")).hasText("two");
      assertThat(inside(page, "body").evaluate("() => scrollY")).isEqualTo(place);
      assertThat(Files.readString(file)).isEqualTo("<h1>two</h1>" + PARTS);

      served.context.onLoop(() -> served.display.status(true, false, List.of()));
      served.buffer.write("doc.html", "<h1>half-wri");
      page.reload();
      assertThat(inside(page, "h1")).hasText("two");
    }
  }

  @Test
  void typedHtmlLoadsItsFilesAndKnowsItsLines() {
    try (Served served = new Served(root, "doc.html")) {
      served.buffer.write("css/a.css", "@import 'b.css';");
      Path imported = served.buffer.write("css/b.css", "p { color: rgb(1, 2, 3) }");
      served.buffer.write("a.js", "document.querySelector('h1').textContent = 'ran'");
      String text =
          "<link rel=stylesheet href=/css/a.css><h1>x</h1><script src=a.js></script><img src=no.png>\n"
              + PARTS;
      Page page = browser.open(served.type(text).url());
      assertThat(inside(page, "h1")).hasText("ran");
      assertThat(inside(page, "#p0")).hasCSS("color", "rgb(1, 2, 3)");
      assertThat(served.buffer.problems()).containsExactly("1: no.png does not exist");
      assertThat(served.buffer.render(text).inputs()).contains(imported);
      served.moveTo(101);
      assertThat(inside(page, "#p100")).isInViewport();
      inside(page, "#p101").click(CTRL);
      page.waitForCondition(
          () -> served.context.jumps.contains(new Place(served.buffer.file, 102, 0)));

      served.buffer.write("css/b.css", "p { color: rgb(10, 20, 30) }");
      served.type(text);
      assertThat(inside(page, "#p0")).hasCSS("color", "rgb(10, 20, 30)");
      assertThat(inside(page, "#p100")).isInViewport();
    }
  }

  @Test
  void aPaneThatScrollsByItselfFollowsTheCursorAndKeepsItsPlace() {
    try (Served served = new Served(root, "doc.html")) {
      String pane = "<main style='position: fixed; inset: 0; overflow: auto'>\n" + PARTS;
      Page page = browser.open(served.type("<h1>one</h1>" + pane).url());
      served.moveTo(101);
      assertThat(inside(page, "#p100")).isInViewport();
      // The click is reported after the scroll, so the page then knows of both.
      inside(page, "#p101").click(CTRL);
      page.waitForCondition(() -> !served.context.jumps.isEmpty());
      served.type("<h1>two</h1>" + pane);
      assertThat(inside(page, "h1")).hasText("two");
      assertThat(inside(page, "#p100")).isInViewport();
    }
  }

  @Test
  void anAnchorWinsOverTheCursorAndOutlastsAnEdit() {
    try (Served served = new Served(root, "doc.html")) {
      served.type("<h1>one</h1>" + PARTS).moveTo(0);
      Page page = browser.open(served.url() + "#p100");
      assertThat(inside(page, "#p100")).isInViewport();
      inside(page, "#p101").click(CTRL);
      page.waitForCondition(() -> !served.context.jumps.isEmpty());
      served.type("<h1>two</h1>" + PARTS);
      assertThat(inside(page, "h1")).hasText("two");
      assertThat(inside(page, "#p100")).isInViewport();
    }
  }

  @ParameterizedTest
  @CsvSource({"#p100, 0", "'', 100"})
  void aFrameThatGetsItsSizeLateStillFindsTheAnchorOrTheCursor(String anchor, int cursor) {
    // On a busy machine Chromium does this by itself.
    browser
        .context()
        .addInitScript(
            """
            const sheet = new CSSStyleSheet();
            sheet.replaceSync('iframe { max-width: 0; max-height: 0 }');
            if (parent === window) document.adoptedStyleSheets = [sheet];
            document.addEventListener('preview:patched', () => sheet.replaceSync(''));
            """);
    try (Served served = new Served(root, "doc.html")) {
      served.type(PARTS).moveTo(cursor);
      Page page = browser.open(served.url() + anchor);
      assertThat(page.locator("iframe")).isVisible();
      assertThat(inside(page, "#p100")).isInViewport();
    }
  }

  @Test
  void aVersionThatArrivesAfterItsFrameIsOnShowStillJumps() {
    try (Served served = new Served(root, "doc.html")) {
      Page page = browser.open(served.type("<h1>one</h1>").url());
      assertThat(inside(page, "h1")).hasText("one");
      List<Route> held = new ArrayList<>();
      page.route("**", held::add);
      served.type("<h1>two</h1>");
      page.waitForCondition(() -> !held.isEmpty());
      assertThat(page.locator("iframe")).hasCount(1);
      held.get(0).resume();
      assertThat(inside(page, "h1")).hasText("two");
      inside(page, "h1").click(CTRL);
      page.waitForCondition(() -> !served.context.jumps.isEmpty());
    }
  }

  @Test
  void everyKindOfUrlFromTheRootLeadsToTheProject() {
    try (Served served = new Served(root, "doc.html")) {
      served.buffer.write("a.svg", RenderedFile.svg(30));
      served.buffer.write("a.css", "@import '/b.css';");
      served.buffer.write("b.css", "h1 { color: rgb(1, 2, 3) }");
      String text =
          "<style>@import url(/a.css);</style><h1>x</h1><img srcset='/a.svg 1x'>"
              + "<p style='background: url(/a.svg)'>y</p>";
      Page page = browser.open(served.type(text).url());
      assertThat(inside(page, "h1")).hasCSS("color", "rgb(1, 2, 3)");
      assertThat(inside(page, "img")).hasJSProperty("naturalWidth", 30);
      assertThat(inside(page, "p")).hasCSS("background-image", Pattern.compile("/\\w+/a.svg"));
    }
  }

  @Test
  void mathThatAsksForALibraryFromTheNetworkIsDrawnWithOurs() {
    try (Served served = new Served(root, "doc.md")) {
      String library = served.type("").url() + "absent/mathjax.js";
      served.compile(
          "doc.html",
          "<script src='" + library + "'></script><span class='math inline'>\\(x^2\\)</span>");
      assertThat(inside(browser.open(served.url()), ".katex")).isVisible();
      assertThat(browser.requests()).doesNotContain(library);
    }
  }

  @Test
  void svgAndMermaidFilesArePictures() {
    Pages pages = new Pages(null, RecordingContext.LOOP);
    try (Served compiled = new Served(pages, root, "doc.typ");
        Served typed = new Served(pages, root, "doc.mmd")) {
      compiled.compile("doc.svg", RenderedFile.svg(40));
      Page page = browser.open(compiled.url());
      assertThat(page.locator("figure img")).hasJSProperty("naturalWidth", 40);
      compiled.compile("doc.svg", RenderedFile.svg(50));
      assertThat(page.locator("figure img")).hasJSProperty("naturalWidth", 50);
      typed.type("flowchart TD\nA --> Bee\n").context.onLoop(() -> typed.display.open(false));
      assertThat(page.locator("figure svg")).containsText("Bee");
    }
  }
}

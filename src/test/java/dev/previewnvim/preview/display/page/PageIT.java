package dev.previewnvim.preview.display.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.previewnvim.support.Patience.soon;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.KeyboardModifier;
import com.microsoft.playwright.options.Media;
import dev.previewnvim.preview.format.Options;
import dev.previewnvim.preview.format.markdown.Edits;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.source.Place;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.support.Browser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page of a Markdown document, in Chromium. */
class PageIT {
  private static final Locator.ClickOptions CTRL =
      new Locator.ClickOptions().setModifiers(List.of(KeyboardModifier.CONTROLORMETA));

  private final Browser browser = new Browser();
  private Served served;

  @BeforeEach
  void serve(@TempDir Path root) {
    served = new Served(root, "doc.md");
  }

  @AfterEach
  void close() {
    served.close();
    browser.close();
  }

  @Test
  void anySeriesOfEditsGivesThePageOfAFreshRender() {
    // A broken formula keeps its last picture, and the order of attributes means nothing.
    String snapshot =
        """
        () => {
          const page = document.querySelector('main').cloneNode(true);
          for (const group of page.querySelectorAll('.pv-group')) group.replaceWith(...group.children);
          for (const broken of page.querySelectorAll('[data-error]')) broken.replaceChildren();
          for (const element of page.querySelectorAll('*')) {
            for (const name of element.getAttributeNames().sort()) {
              element.setAttributeNode(element.removeAttributeNode(element.getAttributeNode(name)));
            }
          }
          return page.innerHTML;
        }""";
    Page edited = browser.open(served.type("").url());
    assertThat(edited.locator("main[data-layout]")).isAttached();
    try (Served other = new Served(served.context.root(), "doc.md")) {
      Page fresh = browser.open(other.type("").url());
      Edits edits = new Edits(4, 30);
      Random random = new Random(4);
      for (int round = 0; round < 25; round++) {
        // The heading tells that a page has caught up.
        String heading = "# Round " + round + "\n\n";
        String text = "";
        for (int step = 0; step < 8; step++) {
          // Blocks come and go in numbers, so that groups are split and emptied.
          text = "above\n\n## Part\n\n".repeat(random.nextInt(3) * 30) + edits.next();
          served.type("# Under way\n\n" + text);
        }
        other.type("");
        assertThat(fresh.locator("main > *")).hasCount(0);
        served.type(heading + text);
        other.type(heading + text);
        assertThat(edited.locator("#round-" + round)).isAttached();
        soon()
            .pollInSameThread()
            .untilAsserted(
                () -> assertThat(edited.evaluate(snapshot)).isEqualTo(fresh.evaluate(snapshot)));
      }
    }
  }

  @Test
  void whatAnEditDoesNotTouchStaysAndWhatBreaksKeepsItsPicture() {
    String text =
        """
        # Mermaid

        <details><summary>Fold</summary>

        inside $a^2$ WORD

        </details>

        ```mermaid
        %% a comment
        flowchart LR
          A --> Bee
        ```

        ```plantuml
        A -> B
        ```

        $$
        \\sqrt{x}
        $$

        ```lua
        local x = 1
        ```
        """;
    Page page = browser.open(served.type(text).url());
    String kept = ".katex, figure > svg, figure > img, .hljs-keyword, details[open]";
    page.locator("summary").click();
    assertThat(page.locator(kept)).hasCount(6);
    page.evaluate("all => document.querySelectorAll(all).forEach(one => one.seen = true)", kept);
    String allSeen = "all => [...document.querySelectorAll(all)].filter(one => one.seen).length";

    text = "New\n\n" + text.replace("WORD", "changed");
    served.type(text);
    assertThat(page.locator("details")).containsText("changed");
    assertThat(page.evaluate(allSeen, kept)).isEqualTo(6);

    served.type(
        text.replace("--> Bee", "--> --> Bee")
            .replace("A -> B", "A -> B\nno such line")
            .replace("sqrt", "nope"));
    assertThat(page.locator("[data-error]")).hasCount(3);
    assertThat(page.evaluate(allSeen, kept)).isEqualTo(6);
    page.waitForCondition(() -> served.context.pageProblems.size() == 2);
    assertThat(served.context.pageProblems)
        .extracting(Problem::line)
        .containsExactlyInAnyOrder(13, 22);
    assertThat(page.locator(".pv-sign")).hasText("3 problems");

    served.type(text.replace("Bee", "Wasp"));
    assertThat(page.locator("figure.mermaid svg")).containsText("Wasp");
    assertThat(page.locator("[data-error]")).hasCount(0);
    page.waitForCondition(() -> served.context.pageProblems.isEmpty());
  }

  @Test
  void librariesLoadOnlyWhenNeededAndMacrosHoldThroughout() {
    Page page = browser.open(served.type("# Exports\n\n```text\nplain\n```\n").url());
    assertThat(page.locator("pre")).hasText("plain");
    assertThat(browser.requests())
        .noneMatch(url -> url.matches(".*/(katex|mermaid|highlight|pdfjs|pdf)/.*"));
    served.type(
        "# Exports\n# KaTeX\n\n$\\newcommand{\\q}{8}$ and $\\q$ $\\ce{H2O}$\n\n```hs\nimport A\n```\n");
    assertThat(page.locator(".katex")).hasCount(3);
    assertThat(page.locator(".katex-html").nth(1)).hasText("8");
    assertThat(page.locator(".hljs-keyword")).hasText("import");
    assertThat(browser.requests()).noneMatch(url -> url.contains("/mermaid/"));

    browser.allowClipboard();
    page.locator("pre").hover();
    page.getByLabel("Copy").click();
    page.waitForCondition(
        () -> page.evaluate("navigator.clipboard.readText()").equals("import A\n"));
  }

  @Test
  void thePageFollowsTheCursorDoesNotJumpAndLeadsBack() {
    String text =
        IntStream.range(0, 200)
            .mapToObj(i -> "part " + i + "\\\n*second " + i + "*\n\n")
            .collect(Collectors.joining());
    Page page = browser.open(served.type(text).url());
    served.moveTo(450);
    Locator target = page.getByText("second 150");
    assertThat(target).isInViewport();
    target.click(CTRL);
    page.waitForCondition(() -> !served.context.jumps.isEmpty());
    assertThat(served.context.jumps).containsExactly(new Place(served.buffer.file, 451, 0));

    double top = target.boundingBox().y;
    served.type("# New\n\nlines\n\n" + text);
    assertThat(page.locator("h1")).isAttached();
    assertThat(Math.abs(target.boundingBox().y - top)).isLessThan(1.5);
    target.click(CTRL);
    page.waitForCondition(() -> served.context.jumps.size() == 2);
    assertThat(served.context.jumps.get(1).line()).isEqualTo(455);
  }

  @Test
  void imagesAndTheUsersStylesheetAreRefreshed() {
    served.buffer.write("a b#ü.svg", RenderedFile.svg(30));
    served.buffer.css = served.buffer.write("mine.css", "p { color: rgb(1, 2, 3) }");
    String text = "![](<a b#ü.svg>)";
    Page page = browser.open(served.type(text).url());
    assertThat(page.locator("main img")).hasJSProperty("naturalWidth", 30);
    assertThat(page.locator("main p")).hasCSS("color", "rgb(1, 2, 3)");
    served.buffer.write("a b#ü.svg", RenderedFile.svg(300));
    served.buffer.write("mine.css", "p { color: rgb(10, 20, 30) }");
    served.type(text);
    assertThat(page.locator("main img")).hasJSProperty("naturalWidth", 300);
    assertThat(page.locator("main p")).hasCSS("color", "rgb(10, 20, 30)");
  }

  @Test
  void themesAndPrint() {
    Page page = browser.open(served.type("text").url());
    Locator body = page.locator("body");
    assertThat(body).hasCSS("background-color", "rgb(255, 255, 255)");
    Browser.emulate(page, new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
    assertThat(body).hasCSS("background-color", "rgb(21, 24, 30)");
    page.getByLabel("Switch between light and dark").click();
    assertThat(body).hasCSS("background-color", "rgb(255, 255, 255)");

    served.context.options = new Options(0, "dark", null, true, true);
    Browser.emulate(page, new Page.EmulateMediaOptions().setColorScheme(ColorScheme.LIGHT));
    page.reload();
    assertThat(body).hasCSS("background-color", "rgb(21, 24, 30)");
    Browser.emulate(page, new Page.EmulateMediaOptions().setMedia(Media.PRINT));
    assertThat(body).hasCSS("background-color", "rgb(255, 255, 255)");
    assertThat(page.locator(".pv-dock")).isHidden();
  }

  @Test
  void aDiagramOpensZoomsPansAndIsSaved() throws IOException {
    Page page = browser.open(served.type("```plantuml\nA -> B : hello\n```\n").url());
    page.locator("figure img").click();
    Locator large = page.locator("dialog img");
    double width = large.boundingBox().width;
    page.keyboard().press("+");
    assertThat(large.boundingBox().width).isGreaterThan(width * 1.2);
    double left = large.boundingBox().x;
    page.mouse().move(600, 400);
    page.mouse().down();
    page.mouse().move(700, 400);
    page.mouse().up();
    assertThat(Math.round(large.boundingBox().x - left)).isEqualTo(100);
    Download saved = page.waitForDownload(() -> page.getByLabel("Save as SVG").click());
    assertThat(saved.suggestedFilename()).isEqualTo("doc.svg");
    assertThat(Files.readString(saved.path())).contains("<svg", "hello");
    page.keyboard().press("Escape");
    assertThat(large).hasCount(0);
  }

  @Test
  void onFailureTheLastResultStaysUnderErrorsThatLeadToTheSource() {
    Page page = browser.open(served.type("good").url());
    assertThat(page.locator("main")).hasText("good");
    served.context.onLoop(() -> served.display.status(true, false, List.of()));
    assertThat(page.locator(".pv-sign")).hasText("Compiling");
    served.type("good\n\n" + ">".repeat(300));
    assertThat(page.locator(".pv-sign")).hasText("Failed");
    assertThat(page.locator("main")).hasText("good");
    page.getByText("nested too deeply").click();
    page.waitForCondition(() -> served.context.jumps.contains(new Place(served.buffer.file, 2, 0)));
    served.type("better");
    assertThat(page.locator(".pv-problems")).isHidden();
    assertThat(page.locator(".pv-sign")).isHidden();
  }
}

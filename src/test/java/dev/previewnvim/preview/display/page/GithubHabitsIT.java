package dev.previewnvim.preview.display.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Media;
import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.support.Browser;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What people write because it works on GitHub or in LaTeX. */
class GithubHabitsIT {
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
  void aLinkFindsItsHeadingInAnyCase() {
    String filler = "filler\n\n".repeat(30);
    String text = "[down](#Far-Away)\n\n" + filler + "## Far away\n\n" + filler;
    Page page = browser.open(served.type(text).url() + "#user-content-far-away");
    assertThat(page.locator("h2")).isInViewport();
    page.getByText("down").click();
    assertThat(page.locator("h2")).isInViewport();
  }

  @Test
  void latexThatKatexLacksIsDrawnAndAnErrorStaysOnItsLine() {
    String text =
        """
        $\\newcommand{\\R}{\\text{mine}} \\DeclareMathOperator*{\\best}{best}$
        $\\R \\best_x \\text{a_b}$

        \\begin{multline} a \\\\ b \\end{multline}

        \\begin{flalign*} a &= b \\end{flalign*}

        \\begin{eqnarray}
        a &=& b \\\\
        c &<& d
        \\end{eqnarray}
        """;
    Page page = browser.open(served.type(text).url());
    assertThat(page.locator(".katex")).hasCount(5);
    assertThat(page.locator(".katex-html").nth(1)).containsText("minebest");
    served.type(text.replace("& d", "& \\nope"));
    page.waitForCondition(() -> served.context.pageProblems.stream().anyMatch(p -> p.line() == 9));
  }

  @Test
  void anEditThatChangesHowAWidgetIsShownKeepsItsLastPicture() {
    String text = "$x MACRO$ $\\own$\n\n```plantuml\nTHEME\nA -> B\n```\n";
    Page page = browser.open(served.type(text.replace("THEME", "")).url());
    assertThat(page.locator(".katex, figure img")).hasCount(2);
    served.type(text.replace("THEME", "!theme pla").replace("MACRO", "\\def"));
    assertThat(page.locator("[data-error] > :is(.katex, img)")).hasCount(2);
    served.type(text.replace("THEME", "!theme plain").replace("MACRO", "\\def\\own{y}"));
    assertThat(page.locator("[data-error]")).hasCount(0);
    assertThat(page.locator(".katex, .paper img")).hasCount(3);
  }

  @Test
  void picturesSuitTheThemeThatWasChosen() {
    served.buffer.write("light.svg", RenderedFile.svg(30));
    served.buffer.write("dark.svg", RenderedFile.svg(40));
    String picture =
        "<picture><source media='(prefers-color-scheme: dark)' srcset=dark.svg><img src=light.svg></picture>\n\n";
    String text =
        """
        ![night](dark.svg#gh-dark-mode-only) ![day](light.svg#gh-light-mode-only)

        ```mermaid
        flowchart LR
          Pale
          style Pale fill:#fef
        ```
        """;
    Page page = browser.open(served.type(picture + text).url());
    Locator theme = page.getByTitle("Switch between light and dark");
    Locator label = page.locator(".nodeLabel");
    assertThat(label).hasCSS("color", "rgb(51, 51, 51)");
    theme.click();
    assertThat(theme).not().isFocused();
    assertThat(page.locator("picture img")).hasJSProperty("naturalWidth", 40);
    assertThat(page.locator("figure > svg")).hasCSS("background-color", "rgb(255, 255, 255)");
    assertThat(label).hasCSS("color", "rgb(51, 51, 51)");

    served.type("# Plain\n\n" + picture + text.replace("style Pale fill:#fef", ""));
    assertThat(label).hasCSS("color", "rgb(204, 204, 204)");
    assertThat(page.locator("picture img")).hasJSProperty("naturalWidth", 40);
    Browser.emulate(page, new Page.EmulateMediaOptions().setMedia(Media.PRINT));
    // A test cannot hold the print dialog open, so it sends the event that opening it sends.
    page.evaluate("dispatchEvent(new Event('beforeprint'))");
    Locator printed = page.locator(".pv-printed");
    assertThat(printed.getByAltText("day")).isVisible();
    assertThat(printed.getByAltText("night")).isHidden();
    assertThat(printed.locator("figure > svg")).hasCSS("print-color-adjust", "exact");
  }
}

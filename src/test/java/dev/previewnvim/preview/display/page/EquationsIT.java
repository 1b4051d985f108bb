package dev.previewnvim.preview.display.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.ColorScheme;
import dev.previewnvim.support.Browser;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Equation numbers and references, as the browser draws them in a narrow window. */
class EquationsIT {
  private static final String SUM = "a_1 x^2 + ".repeat(14) + "z";
  private static final String TEXT =
      """
      See \\eqref{wraps} and $x \\overset{\\eqref{wide}}{=} \\href{mailto:a}{y}$.

      FILLER
      $$y = SUM \\tag{long tag} \\label{wraps}$$

      \\begin{align}
      y &= SUM \\label{wide} \\\\
      \\end{align}

      $$e = \\\\ mc^2 \\label{small}$$
      """
          .replace("SUM", SUM)
          .replace("FILLER", "filler\n\n".repeat(30));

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
  void numbersStandBesideTheirFormulasAndReferencesLeadToThem() {
    Page page = browser.open(served.type(TEXT).url());
    page.setViewportSize(600, 500);
    Locator formulas = page.locator(".math.display");
    Locator tags = page.locator(".katex-tag");
    assertThat(tags).containsText(new String[] {"long", "(1)", "(2)"});
    assertThat(page.locator(".eqn-num, [data-error], [href^=mailto]")).hasCount(0);
    for (ColorScheme scheme : List.of(ColorScheme.DARK, ColorScheme.LIGHT)) {
      Browser.emulate(page, new Page.EmulateMediaOptions().setColorScheme(scheme));
      for (int i = 0; i < 3; i++) {
        for (Locator piece : formulas.nth(i).locator(".katex-base").all()) {
          assertThat(right(piece)).isLessThan(tags.nth(i).boundingBox().x + 1);
        }
      }
    }
    assertThat(right(tags.first())).isLessThan(600);
    BoundingBox small = formulas.last().locator(".numbered > :first-child").boundingBox();
    assertThat(small.height).as("two lines").isGreaterThan(35);
    BoundingBox column = formulas.last().boundingBox();
    assertThat(small.x + small.width / 2 - column.x - column.width / 2).isBetween(-2.0, 2.0);

    page.locator("p > a").click();
    assertThat(tags.first()).isInViewport();
    page.locator(".katex-html a").click();
    assertThat(formulas.nth(1)).isInViewport();
    formulas.nth(1).hover();
    page.mouse().wheel(2000, 0);
    assertThat(tags.nth(1)).isInViewport();

    served.type("$$w \\label{first}$$\n\n" + TEXT);
    assertThat(tags).containsText(new String[] {"(1)", "long", "(2)", "(3)"});
    assertThat(page.locator(".katex-html a")).hasText("(2)");
  }

  private static double right(Locator element) {
    BoundingBox box = element.boundingBox();
    return box.x + box.width;
  }
}

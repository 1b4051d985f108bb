package dev.previewnvim.preview.display.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.Pixels;
import dev.previewnvim.support.RecordingContext;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What was coloured for a white page can be read in the dark theme, judged by the pixels. */
class DarkThemeIT {
  private final Browser browser = new Browser();
  @TempDir private Path root;

  @AfterEach
  void close() {
    browser.close();
  }

  private static String svg(String color) {
    return "<svg xmlns='http://www.w3.org/2000/svg' width='90' height='40'>"
        + "<text x='5' y='30' font-size='30' fill='%s'>Text</text></svg>".formatted(color);
  }

  private static void switchTheme(Page page) {
    page.getByLabel("Switch between light and dark").click();
  }

  @Test
  void picturesAndColouredTextAreReadableInBothThemes() throws IOException {
    BufferedImage plot = new BufferedImage(600, 100, BufferedImage.TYPE_INT_ARGB);
    Graphics2D pen = plot.createGraphics();
    pen.setColor(Color.BLACK);
    pen.drawOval(20, 20, 500, 60);
    pen.fillRect(50, 40, 30, 20);
    ImageIO.write(plot, "png", root.resolve("plot.png").toFile());
    String text =
        """
        <img class=both src=plot.png> <img class=both src=black.svg> INLINE

        <img class=night src=white.svg> <img class=night src=black.svg#gh-dark-mode-only>
        <picture><source media="(prefers-color-scheme: dark)" srcset=black.svg><img class=night src=white.svg></picture>

        <table><tr><td class=both style="background-color: yellow">Highest</td>
        <td class=both bgcolor=ffeecc>Legacy</td><td class=both style="color: navy">Navy</td>
        <td class=both style="background: #eee; color: #222">Chosen</td>
        <td style="background: linear-gradient(90deg, lightgreen 90%, transparent 90%)">
        <span class=both>Bar</span></td></tr></table>

        <div style="background: linear-gradient(#fff, #eef)"><b class=both>Bold</b>
        <a class=both href=#top>Linked</a> <span class=both style="color: #333">Grey</span></div>

        <font class=both color=black>Black</font> <span class=both>$\\color{blue}\\blacksquare$</span>
        $\\colorbox{yellow}{Boxed}$
        """
            .replace("INLINE", svg("black").replace("<svg", "<svg class=both"));
    try (Served served = new Served(root, "doc.md")) {
      served.buffer.write("black.svg", svg("black"));
      served.buffer.write("white.svg", svg("white"));
      Page page = browser.open(served.type(text).url());
      page.setViewportSize(600, 800);
      assertThat(page.locator(".katex")).hasCount(2);
      page.waitForCondition(() -> page.evaluate("document.fonts.status").equals("loaded"));
      assertThat(page.locator(".both")).hasCount(13);
      assertThat(page.getByText("Navy")).hasCSS("color", "rgb(0, 0, 128)");
      switchTheme(page);
      for (Locator element : page.locator(".both, .colorbox").all()) {
        assertThat(Pixels.of(element).contrast()).as(element.toString()).isGreaterThan(4.5);
      }
      for (Locator element : page.locator(".night").all()) {
        assertThat(Pixels.of(element).background()).as(element.toString()).isLessThan(0.05);
      }

      served.type(text.replace("yellow", "#003").replace("navy\">Navy", "maroon\">Edited"));
      assertThat(Pixels.of(page.getByText("Edited")).contrast()).isGreaterThan(4.5);
      assertThat(Pixels.of(page.getByText("Highest")).contrast()).isGreaterThan(4.5);
      switchTheme(page);
      assertThat(page.getByText("Edited")).hasCSS("color", "rgb(128, 0, 0)");
    }
  }

  @Test
  void compiledTextTurnsDarkButAHandWrittenPageKeepsItsColours() {
    Pages pages = new Pages(null, RecordingContext.LOOP);
    try (Served served = new Served(pages, root, "doc.md");
        Served byHand = new Served(pages, root, "own.html")) {
      served.buffer.write("black.svg", svg("black"));
      served.compile("doc.html", "<h1>Plain</h1><img src=black.svg>");
      Page page = browser.open(served.url());
      Locator body = page.locator("iframe").last().contentFrame().locator("body");
      Locator heading = body.locator("h1");
      assertThat(Pixels.of(heading).background()).isGreaterThan(0.9);
      switchTheme(page);
      page.waitForCondition(() -> Pixels.of(heading).background() < 0.05);
      assertThat(Pixels.of(heading).contrast()).isGreaterThan(7);
      assertThat(Pixels.of(body.locator("img")).background()).isGreaterThan(0.7);

      served.compile("doc.html", "<body style='background: #111; color: #eee'><h1>Dark</h1>");
      assertThat(heading).hasText("Dark");
      assertThat(Pixels.of(heading).background()).isLessThan(0.05);
      byHand.type("<h1>By hand</h1>").context.onLoop(() -> byHand.display.open(false));
      assertThat(heading).hasText("By hand");
      assertThat(Pixels.of(heading).background()).isGreaterThan(0.9);
    }
  }
}

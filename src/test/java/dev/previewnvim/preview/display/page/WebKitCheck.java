package dev.previewnvim.preview.display.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.SharedEditor;
import dev.previewnvim.support.TestTools;
import dev.previewnvim.support.WebKit;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each of the page's three views in Safari's engine. {@code scripts/test-browsers} runs it, and it
 * leaves its screenshots in {@code target/}.
 */
class WebKitCheck extends SharedEditor {
  private static WebKit browser;

  @BeforeAll
  static void launch(@TempDir Path home) throws IOException {
    browser = new WebKit(home);
  }

  @AfterAll
  static void end() {
    browser.close();
  }

  @AfterEach
  void photograph(TestInfo test) throws Exception {
    browser.evaluate(
        "new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))");
    String name = "target/webkit-" + test.getTestMethod().orElseThrow().getName() + ".png";
    ImageIO.write(browser.desktop().screenshot(), "png", TestTools.PROJECT.resolve(name).toFile());
  }

  private static String lines(String format) {
    return IntStream.range(0, 100).mapToObj(format::formatted).collect(Collectors.joining());
  }

  private static void preview(String name, String text) throws Exception {
    editor.edit(name, text);
    editor.preview("toggle");
    browser.open(editor.url());
  }

  private static void moveTo(int line) {
    editor.press(line + "G");
  }

  @Test
  void markdown() throws Exception {
    String top =
        """
        # Title <img src=x onerror="document.title = 'ran'">

        $x^2$

        ```mermaid
        flowchart LR
          A --> Bee
        ```

        ```plantuml
        A -> B
        ```

        ```lua
        local x
        ```

        """;
    preview("a.md", top + lines("*part %d*%n%n"));
    browser.until("all('.katex, figure > svg, .hljs-keyword').length === 3");
    browser.until("all('figure > img')[0].naturalWidth > 0");
    assertThat(browser.evaluate("document.title").asText()).doesNotContain("ran");

    moveTo(178);
    browser.until("inView(all('em', 'part 80')[0])");
    browser.ctrlClick("all('em', 'part 81')[0]");
    editor.until("vim.fn.line('.') == 180");

    editor.setText(top.replace("Bee", "Wasp").replace("x^2", "\\nope"));
    browser.until("all('figure > svg', 'Wasp').length && all('[data-error] .katex').length");
    editor.until(
        "the formula is marked",
        () -> editor.diagnostics().stream().anyMatch(problem -> problem.lnum() == 2));
  }

  @Test
  void html() throws Exception {
    String script = "<script>document.querySelector('h1').append(' ran')</script>\n";
    preview("a.html", "<h1>one</h1>" + script + lines("<p>part %d</p>%n"));
    browser.untilInFrame("all('h1', 'one ran').length");
    moveTo(82);
    browser.untilInFrame("inView(all('p', 'part 80')[0])");
    browser.ctrlClick("all('p', 'part 81')[0]");
    editor.until("vim.fn.line('.') == 83");

    editor.lua("vim.fn.setline(1, ...)", "<h1>two</h1>" + script.strip());
    browser.untilInFrame("all('h1', 'two ran').length && inView(all('p', 'part 81')[0])");
  }

  @Test
  void pdf() throws Exception {
    String text =
        "\\documentclass{article}\\begin{document}\nAlpha\n\\newpage\n\nBravo\n\n\\end{document}\n";
    preview("a.tex", text);
    browser.until("all('.pdf-text span', 'Alpha').length && all('.pdf-sheet canvas').length");
    browser.type("/bravo\uE007");
    browser.until("inView(all('.pdf-text span', 'Bravo')[0])");
    browser.ctrlClick("all('.pdf-text span', 'Bravo')[0]");
    editor.until("vim.fn.line('.') == 5");

    editor.save(text.replace("Bravo", "Charlie"));
    browser.until("inView(all('.pdf-text span', 'Charlie')[0])");
  }
}

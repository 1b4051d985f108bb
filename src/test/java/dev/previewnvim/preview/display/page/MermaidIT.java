package dev.previewnvim.preview.display.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import dev.previewnvim.preview.source.Problem;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mermaid diagrams as the page draws them. */
class MermaidIT {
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
  void anErrorIsOnTheLineThatCausesIt() throws IOException {
    List<String> lines =
        Files.readAllLines(
            TestTools.PROJECT.resolve("src/test/resources/compilers/mermaid/faults.md"));
    List<Integer> faulty =
        IntStream.range(0, lines.size()).filter(i -> lines.get(i).endsWith(" !")).boxed().toList();
    Page page = browser.open(served.type(String.join("\n", lines).replace(" !", "")).url());
    page.waitForCondition(() -> served.context.pageProblems.size() == faulty.size());
    assertThat(served.context.pageProblems)
        .extracting(Problem::line)
        .containsExactlyInAnyOrderElementsOf(faulty);
    assertThat(served.context.pageProblems)
        .extracting(Problem::message)
        .anyMatch(text -> text.startsWith("What the line “B --> D[Wait” opens is not closed."))
        .filteredOn(text -> text.contains("in quotes"))
        .singleElement()
        .asString()
        .startsWith("Put a label that has brackets in quotes: [\"Fit (OLS)\"].");
  }

  @Test
  void aTypeThatHasNoReadableDarkThemeIsDrawnOnWhite() {
    String text =
        Stream.of(
                "flowchart LR\n A --> B",
                "pie\n \"a\": 1",
                "mindmap\n root\n  a",
                "sankey-beta\nA,B,3",
                "C4Context\n Person(a, \"A\")")
            .map(diagram -> "```mermaid\n" + diagram + "\n```\n")
            .collect(Collectors.joining());
    Page page = browser.open(served.type(text).url());
    Browser.emulate(page, new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
    page.waitForCondition(() -> page.locator("figure > .pv-paper").count() == 4);
    assertThat(
            page.locator("figure > svg")
                .evaluateAll("all => all.map(svg => getComputedStyle(svg).backgroundColor)"))
        .isEqualTo(
            List.of(
                "rgba(0, 0, 0, 0)",
                "rgb(255, 255, 255)",
                "rgb(255, 255, 255)",
                "rgb(255, 255, 255)",
                "rgb(255, 255, 255)"));
  }
}

package dev.previewnvim.preview.display.outside;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Selecting, copying and searching the text of a PDF in the page. The tests share one tab. */
class PdfTextIT {
  private static final String FIRST_PAGE =
      """
      Alpha is the first line.\\\\
      Bravo is the second line.\\\\
      Charlie is the third line.\\\\
      G\\"odel, Erd\\H{o}s, \\'Emile, Fran\\c{c}ois, \\c{C}elik, na\\"{\\i}ve, \\texttt{\\char18 ls}\\\\
      An office con-\\\\tinues a well-\\\\known pa-\\\\per with 5, 15, -5 and $-5$.

      \\pdfmapline{-ecrm1000}{\\fontencoding{T1}\\selectfont ``Efficient'' Stra\\ss e} $\\big(x\\big)$

      \\begin{linenumbers}Numbers inter-\\\\rupt no\\\\sentence.\\end{linenumbers}

      \\begin{tabular}{rlr}1&one&7\\\\2&two&8\\\\3&three&9\\end{tabular}
      """;

  @TempDir static Path folder;
  private static Sample book;
  private static InPage shown;
  private static PdfTab tab;
  private static Page page;
  private static Locator count;

  @BeforeAll
  static void open() throws IOException {
    book = book("book", FIRST_PAGE);
    shown = new InPage(book);
    tab = shown.tab;
    page = tab.page();
    count = page.locator(".pdf-search output");
  }

  /** Pages 2 to 12 each have a line such as "Leaf 2 here", and the last is in landscape. */
  private static Sample book(String name, String firstPage) throws IOException {
    String leaves =
        IntStream.rangeClosed(2, 11)
            .mapToObj(n -> "\\newpage Leaf " + n + " here\n")
            .collect(joining());
    String text =
        "\\documentclass{article}\\usepackage{pdflscape,lineno}\\pagestyle{empty}\\parindent0pt\n"
            + "\\begin{document}\n"
            + firstPage
            + leaves
            + "\\begin{landscape}\\begin{linenumbers}Leaf 12 here\\par Sum 12\\par\\end{linenumbers}"
            + "\\pdfmapline{-tcrm1000}\\textminus5\\textdegree C, 3\\texttimes4, \\texteuro20"
            + "\\vfill\\hfill Corner\\end{landscape}\\end{document}\n";
    return Sample.latex(Files.writeString(folder.resolve(name + ".tex"), text));
  }

  @AfterAll
  static void close() {
    shown.close();
  }

  @BeforeEach
  void rewind() {
    page.setViewportSize(1280, 800);
    tab.press("Escape");
    tab.type("=gg");
    tab.awaitText("Alpha");
    page.mouse().click(2, 400);
  }

  private static String copied() {
    page.evaluate("navigator.clipboard.writeText('')");
    tab.press("Control+c");
    page.waitForCondition(() -> !clipboard().isEmpty());
    return clipboard();
  }

  private static String clipboard() {
    return (String) page.evaluate("navigator.clipboard.readText()");
  }

  /**
   * Moves the pointer to a line, some pixels from its left edge or, if positive, its right edge.
   */
  private static void moveBeside(String line, double pixels) {
    BoundingBox box = tab.awaitText(line).boundingBox();
    double x = box.x + pixels + (pixels > 0 ? box.width : 0);
    page.mouse().move(x, box.y + box.height / 2, new Mouse.MoveOptions().setSteps(8));
  }

  private static void dragBeside(String from, double fromPixels, String to, double toPixels) {
    page.mouse().click(2, 400);
    moveBeside(from, fromPixels);
    page.mouse().down();
    moveBeside(to, toPixels);
    page.mouse().up();
  }

  @ParameterizedTest
  @CsvSource({"1280, dark", "600, light"})
  void aDragThatStartsOrEndsBesideALineSelectsThatLine(int width, String theme) {
    page.setViewportSize(width, 800);
    if (!theme.equals(page.locator("html").getAttribute("data-theme"))) {
      page.getByLabel("Switch between light and dark").click();
    }
    page.waitForCondition(() -> tab.boxOf(1).width < width && tab.boxOf(1).width > width - 90);
    page.mouse().click(2, 400);
    BoundingBox box = tab.awaitText("Bravo").boundingBox();
    page.mouse().move(box.x + 1, box.y + box.height / 2);
    page.mouse().down();
    moveBeside("Bravo", 2);
    page.mouse().up();
    assertThat(copied().strip()).isEqualTo("Bravo is the second line.");

    page.mouse().click(2, 400);
    page.mouse().move(box.x + 1, box.y + box.height / 2);
    page.mouse().down();
    moveBeside("Charlie", 300);
    page.mouse().up();
    assertThat(copied().strip()).isEqualTo("Bravo is the second line.\nCharlie is the third line.");

    dragBeside("Bravo", -40, "Charlie", 60);
    assertThat(copied().strip()).isEqualTo("Bravo is the second line.\nCharlie is the third line.");
    dragBeside("Bravo", 60, "Alpha", -40);
    assertThat(copied().strip()).isEqualTo("Alpha is the first line.\nBravo is the second line.");

    // The first move leaves the text, and selects the letter that was pressed.
    page.mouse().click(2, 400);
    BoundingBox first = tab.awaitText("Alpha").boundingBox();
    page.mouse().move(box.x + 1, box.y + box.height / 2);
    page.mouse().down();
    page.mouse().move(box.x + box.width + 60, box.y + box.height / 2);
    page.mouse().move(first.x + 1, first.y + first.height / 2);
    page.mouse().up();
    assertThat(copied().strip()).isEqualTo("Alpha is the first line.");
  }

  @Test
  void aSelectionOverManyPagesIsCopiedWhole() {
    moveBeside("Charlie", -20);
    page.mouse().down();
    moveBeside("Charlie", 2);
    page.mouse().wheel(0, tab.boxOf(9).y);
    tab.awaitText("Leaf 9 here");
    assertThat(tab.sheet(4).locator(".pdf-text")).hasCount(0);
    moveBeside("Leaf 9 here", -2);
    moveBeside("Leaf 9 here", 2);
    page.mouse().up();
    assertThat(copied().strip()).startsWith("Charlie is").endsWith(leaves(9));
  }

  private static String leaves(int last) {
    return IntStream.rangeClosed(2, last).mapToObj(n -> "\nLeaf " + n + " here").collect(joining());
  }

  @Test
  void selectAllCopiesEveryPageWithItsAccents() {
    tab.press("Control+a");
    assertThat(copied())
        .startsWith("Alpha is the first line.\nBravo")
        .contains("Gödel, Erdős, Émile, François, Çelik, naïve, `ls\nAn office")
        .contains("“Efficient” Straße", "inter-\nrupt no\nsentence.\n1 one 7\n2 two 8\n3 three 9")
        .doesNotContainPattern("[\\p{Cc}&&[^\\n]]")
        .endsWith(leaves(12) + "\nSum 12\n−5°C, 3×4, €20\nCorner");
  }

  @Test
  void searchIgnoresAccentsAndHyphenationButNotSigns() {
    Map.of(
            "-5",
            3,
            "godel, ERDŐS",
            1,
            "office continues",
            1,
            "well-known paper",
            1,
            "efficient",
            1,
            "interrupt no sentence",
            1,
            "line. bravo",
            1)
        .forEach(
            (query, hits) -> {
              tab.type("/(");
              assertThat(count).hasText("No match");
              tab.press("Backspace");
              tab.type(query + "\n");
              assertThat(count).hasText("1 of " + hits);
            });
  }

  @Test
  void searchStepsFromWhereTheReaderIsAndIsInTheJumpList() {
    tab.type("3G/leaf\n");
    assertThat(count).hasText("2 of 11");
    tab.type("3n");
    assertThat(count).hasText("5 of 11");
    tab.press("Control+o");
    assertThat(tab.number()).hasValue("3");
    tab.type("9Gn");
    assertThat(count).hasText("8 of 11");

    tab.type("/");
    for (int hit = 7; hit > 4; hit--) {
      tab.press("Shift+Enter");
      assertThat(count).hasText(hit + " of 11");
    }

    tab.press("Escape");
    tab.type("gg/");
    assertThat(count).hasText("11 matches");
    assertThat(tab.scrollTop()).isZero();
    tab.type("leaf 10\n");
    assertThat(tab.number()).hasValue("10");
    tab.press("Control+o");
    assertThat(tab.number()).hasValue("1");
    tab.type("N");
    assertThat(tab.number()).hasValue("10");
  }

  @Test
  void aHitInTheCornerOfALandscapePageIsShown() throws IOException {
    page.setViewportSize(600, 400);
    tab.type("+++++/corner\n");
    tab.awaitMarked(new Print(book).word("Corner"), ".pdf-current");
    assertThat(page.locator(".pdf-current")).isInViewport();

    // The page is so small that its first line is under the search bar even at the very top.
    tab.type("a/alpha\n");
    tab.awaitMarked(new Print(book).word("Alpha"), ".pdf-current");
    BoundingBox bar = page.locator(".pdf-search").boundingBox();
    assertThat(page.locator(".pdf-current").boundingBox().y).isGreaterThan(bar.y + bar.height);
  }

  @Test
  void aRebuildKeepsTheCurrentHit() throws IOException {
    tab.type("/leaf\n4n");
    assertThat(count).hasText("5 of 11");
    tab.type("gg");
    shown.show(book("edited", FIRST_PAGE + " A new leaf."));
    assertThat(count).hasText("6 of 12");
    shown.show(book);
    assertThat(count).hasText("5 of 11");
    assertThat(tab.scrollTop()).isZero();
  }
}

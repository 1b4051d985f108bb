package dev.previewnvim.preview.format.render;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.Margin;
import dev.previewnvim.preview.format.html.HtmlExport;
import dev.previewnvim.preview.format.pandoc.DocxExport;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;

/** Each word of a page is in each kind of export, or a warning names what is not. */
class ExportLosesNothingIT extends ExportCase {
  private final ExportFixture fixture = new ExportFixture();

  private static Set<String> words(String text) {
    return ExportFixture.WORD
        .matcher(text)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toSet());
  }

  /** Returns the letters that lie inside the paper and are large enough to read, with no spaces. */
  private static String legibleText(Path pdf) throws IOException {
    StringBuilder text = new StringBuilder();
    try (PDDocument document = Loader.loadPDF(Files.readAllBytes(pdf))) {
      new PDFTextStripper() {
        @Override
        protected void processTextPosition(TextPosition letter) {
          if (letter.getX() >= 0
              && letter.getEndX() <= letter.getPageWidth() - 20
              && letter.getY() >= 0
              && letter.getY() <= letter.getPageHeight()
              && letter.getXScale() >= 3) {
            text.append(letter.getUnicode().strip());
          }
        }
      }.getText(document);
    }
    return Normalizer.normalize(text, Normalizer.Form.NFKC);
  }

  private void assertNothingIsLost(Document shown, String... warned) throws IOException {
    Set<String> words = words(shown.wholeText());
    assertThat(words).hasSizeGreaterThan(10);
    assertThat(Sets.difference(words, words(legibleText(export(new PdfExport(), "out.pdf")))))
        .as("not in the PDF")
        .isEmpty();
    assertThat(warnings).containsExactly(warned);
    assertThat(words(Jsoup.parse(export(new HtmlExport(), "out.html")).select("body").text()))
        .containsAll(words);
    assertThat(warnings).containsExactly(warned);
    Path docx = export(new DocxExport(), "out.docx");
    assertThat(warnings).containsExactly(warned);
    assertThat(part(docx, "document").select("w|drawing"))
        .hasSameSizeAs(shown.select("figure.diagram, p > img, figure > svg"));
    shown.select("figure.diagram, svg").remove();
    assertThat(
            Sets.difference(
                words(shown.wholeText()),
                words(part(docx, "document").wholeText() + part(docx, "footnotes").wholeText())))
        .as("not in the Word file")
        .isEmpty();
  }

  private Document openNote() throws IOException {
    Files.createDirectory(root.resolve(".obsidian"));
    Files.writeString(root.resolve("Other.md"), fixture.embeddedNote());
    return open("note.md", fixture.note());
  }

  @Test
  void aNoteWithEveryKindOfBlock() throws IOException {
    assertNothingIsLost(openNote());
    assertThat(TestTools.run(root, "pdftotext", "-layout", "out.pdf", "-"))
        .containsPattern("(?m)^\\s*99 +/\\* q");
    Document word = part(root.resolve("out.docx"), "document");
    assertThat(word.select("wp|extent").eachAttr("cy"))
        .allMatch(height -> Long.parseLong(height) < 9 * 914_400);
    assertThat(word.select("w|tblGrid")).allMatch(grid -> grid.childrenSize() < 12);
  }

  @Test
  void aNotebook() throws IOException {
    assertNothingIsLost(
        open("book.ipynb", fixture.notebook()),
        "book.ipynb:9: the export has only a notice: Plotly output, not shown: it needs JavaScript");
    List<String> printed =
        List.of(TestTools.run(root, "pdftotext", "out.pdf", "-").split("\\s+", -1));
    assertThat(Collections.frequency(printed, "2025"))
        .isGreaterThan(2)
        .isEqualTo(Collections.frequency(printed, "region"));
  }

  @Test
  void aSitesPage() throws IOException {
    Files.writeString(
        root.resolve("mkdocs.yml"),
        "docs_dir: .\nmarkdown_extensions: [def_list, pymdownx.caret, pymdownx.tilde, pymdownx.keys, pymdownx.arithmatex, pymdownx.blocks.admonition, pymdownx.blocks.tab, pymdownx.blocks.details]\n");
    assertNothingIsLost(open("site.md", fixture.sitePage()));
  }

  @Test
  void anHtmlFileThatScrolls() throws IOException {
    assertNothingIsLost(open("page.html", fixture.html()));
  }

  @Test
  void theBrowsersOwnPrintCommandLosesNothingAndLeavesThePageAsItWas() throws IOException {
    Document note = openNote();
    // A dark diagram is printed through a filter that makes it light, and so as a picture.
    note.select("figure.mermaid").remove();
    Set<String> words = words(note.wholeText());
    try (Browser browser = new Browser()) {
      Page page = browser.open(export(new HtmlExport(), "out.html").toUri().toString());
      page.setViewportSize(600, 800);
      Browser.emulate(page, new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
      page.waitForCondition(
          () ->
              page.locator("figure.mermaid > svg").count() == 2
                  && page.locator(".math:not(:has(*))").count() == 0);
      Path pdf = root.resolve("printed.pdf");
      page.pdf(
          new Page.PdfOptions()
              .setFormat("A4")
              .setMargin(new Margin().setLeft("1cm").setRight("1cm"))
              .setPath(pdf));
      assertThat(Sets.difference(words, words(legibleText(pdf)))).isEmpty();
      assertThat(page.locator("main").count()).isEqualTo(1);
      assertThat(page.locator("details[open]:not(.front-matter)").count()).isZero();
    }
  }
}

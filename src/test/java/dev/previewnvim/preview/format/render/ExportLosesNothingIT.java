package dev.previewnvim.preview.format.render;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.Margin;
import dev.previewnvim.preview.format.Exporter;
import dev.previewnvim.preview.format.html.HtmlExport;
import dev.previewnvim.preview.format.pandoc.DocxExport;
import dev.previewnvim.preview.result.Content;
import dev.previewnvim.preview.result.Result;
import dev.previewnvim.preview.system.process.Processes;
import dev.previewnvim.preview.system.process.Runner;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.ReleaseServer;
import dev.previewnvim.support.TestTools;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.select.Elements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each word of a page is in each kind of export, or a warning names what is not. */
class ExportLosesNothingIT {
  private final ExportFixture fixture = new ExportFixture();
  private final List<String> warnings = new ArrayList<>();
  @TempDir private Path root;
  private RenderedFile file;
  private Result result;

  /** Renders a document, and returns the page. Folded front matter is left out of exports. */
  private Document open(String name, String text) {
    file = new RenderedFile(root, name);
    result = file.renderForExport(text);
    Document page =
        result.content() instanceof Content.Blocks blocks
            ? ExportedPage.withLines(blocks)
            : Jsoup.parse(text);
    page.select(".front-matter:not([open])").remove();
    return page;
  }

  private Path export(Exporter exporter, String name) throws IOException {
    warnings.clear();
    try (Processes processes = new Processes()) {
      byte[] bytes =
          exporter.convert(
              result.content(),
              file.job("", null),
              new Runner(processes),
              omission ->
                  warnings.add(omission.toProblem(result.sourceMap(), file.file).summary()));
      return Files.write(root.resolve(name), bytes);
    }
  }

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

  private static Document part(Path docx, String name) throws IOException {
    try (ZipFile zip = new ZipFile(docx.toFile())) {
      return Jsoup.parse(
          zip.getInputStream(zip.getEntry("word/" + name + ".xml")),
          "UTF-8",
          "",
          Parser.xmlParser());
    }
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

  @ParameterizedTest
  @ValueSource(strings = {"2", "3"})
  void wordKeepsNumbersBoxesContentsAndFootnotes(String pandoc) throws IOException {
    open(
        "word.md",
        """
        # One

        [[toc]]

        ## Two

        Text[^n] $\\half{x}$

        - [x] done
        - [ ] open

        $$\\def\\half#1{\\frac{#1}{2}} y \\tag{7}$$

        \\begin{align}
        a &= b \\label{first} \\\\
        c &= d \\tag*{A}
        \\end{align}

        $\\ce{H2O}$ ![the chart](gone.png) $z \\eqref{first}$ see \\eqref{first}

        <video src="clip.mp4"></video>

        <span style="color:red">loss</span> <font color=green>gain</font>

        [^n]: A note[^m]
        [^m]: within
        """);
    usePandoc(pandoc);
    Path docx = export(new DocxExport(), "out.docx");
    Document word = part(docx, "document");
    assertThat(word.select("m|oMath").eachText())
        .map(text -> text.replaceAll("[\\s\\p{Z}&]", ""))
        .containsExactly("x2", "y(7)", "a=b(1)c=dA", "z(1)");
    // Pandoc 3 makes a box the bullet of its item.
    assertThat(word.text() + part(docx, "numbering").select("w|lvlText").eachAttr("w:val"))
        .contains("☒", "☐");
    assertThat(word.select("w|bookmarkStart").eachAttr("w:name"))
        .containsAll(word.select("w|hyperlink").eachAttr("w:anchor"));
    assertThat(word.select("w|hyperlink").eachText()).containsExactly("One", "Two", "(1)");
    assertThat(word.select("w|p:has(w|hyperlink) w|ilvl").eachAttr("w:val"))
        .containsExactly("0", "1");
    assertThat(word.select("w|footnoteReference")).hasSize(1);
    assertThat(word.text()).contains("the chart").doesNotContain("A note");
    assertThat(part(docx, "footnotes").text()).contains("A note", "[within]");
    assertThat(warnings)
        .containsExactlyInAnyOrder(
            "word.md:19: pandoc cannot make this a Word formula, so the Word file has its TeX",
            "word.md:19: a picture could not be loaded, and is not in the Word file",
            "word.md:21: a Word file cannot hold audio or video",
            "word.md:23: the colours of this passage are not in the Word file");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "3"})
  void wordShowsWhatThePageShowsOrWarns(String pandoc) throws IOException {
    try (ReleaseServer server = new ReleaseServer(root)) {
      byte[] picture = Base64.getDecoder().decode(ExportFixture.png(9, 9));
      server.answer(
          ".png",
          exchange -> {
            boolean exists = exchange.getRequestURI().getPath().contains("kept");
            exchange.getResponseHeaders().set("Content-Type", exists ? "image/png" : "text/html");
            ReleaseServer.send(exchange, exists ? 200 : 404, exists ? picture : new byte[] {'x'});
          });
      open(
          "word.md",
          """
          Price <span style="text-decoration:line-through">100</span> 80<span hidden>secret</span>

          <span style="display:none">$\\newcommand{\\R}{r} secret$</span> $\\R$

          <ol reversed><li>silver<li>gold<ol><li value=7>seven</ol></ol>

          $$\\begin{array}{c|c}1&2\\end{array}$$

          <progress value=3 max=10></progress>

          ![](%1$s/café.png)

          <img src="%1$s/a b.png">

          <img src="%1$s/kept é.png"> note[^n]

          [^n]: ![](%1$s/kept.png)
          """
              .formatted(server.url()));
      usePandoc(pandoc);
      Path docx = export(new DocxExport(), "out.docx");
      Document word = part(docx, "document");
      assertThat(word.select("w|r:has(w|strike)").eachText()).containsExactly("100");
      assertThat(word.text()).doesNotContain("secret");
      assertThat(word.select("m|oMath").eachText()).containsExactly("r", "12");
      Document numbering = part(docx, "numbering");
      assertThat(word.select("w|numPr"))
          .map(item -> firstNumber(item, numbering))
          .containsExactly("decimal 2", "decimal 1", "decimal 7");
    }
    assertThat(warnings)
        .containsExactlyInAnyOrder(
            "word.md:7: the lines between this formula's rows or columns are not in the Word file",
            "word.md:9: a Word file cannot hold a progress bar or a meter",
            "word.md:11: a picture could not be loaded, and is not in the Word file",
            "word.md:13: a picture could not be loaded, and is not in the Word file");
  }

  /** Returns the format and the start of the list that a Word paragraph's numbering refers to. */
  private static String firstNumber(Element item, Document numbering) {
    String kind =
        numbering
            .select(
                "w|num[w:numId=%s] w|abstractNumId".formatted(item.select("w|numId").attr("w:val")))
            .attr("w:val");
    Elements level =
        numbering.select(
            "w|abstractNum[w:abstractNumId=%s] w|lvl[w:ilvl=%s]"
                .formatted(kind, item.select("w|ilvl").attr("w:val")));
    return level.select("w|numFmt").attr("w:val") + " " + level.select("w|start").attr("w:val");
  }

  private void usePandoc(String version) {
    file.env.put(
        "PATH", TestTools.pandoc(version).getParent() + File.pathSeparator + file.env.get("PATH"));
  }

  @Test
  void outputsThatFloatOrArePaddedOrColoured() throws IOException {
    open(
        "book.ipynb",
        """
        {"nbformat": 4, "cells": [
         {"cell_type": "code", "source": "show()", "outputs": [
          {"output_type": "display_data", "data": {"text/html": "<div style='float:left'>%s</div>"}}]},
         {"cell_type": "markdown", "source": "Below"},
         {"cell_type": "code", "source": "run()", "outputs": [
          {"output_type": "stream", "name": "stdout", "text": "padded%s\\n  \\u001b[32mpassed"},
          {"output_type": "error", "traceback": ["\\u001b[31mfailed"]}]}]}
        """
            .formatted("row<br>".repeat(8), " ".repeat(200)));
    export(new PdfExport(), "out.pdf");
    assertThat(TestTools.run(root, "pdftotext", "-layout", "out.pdf", "-"))
        .containsPattern("(row\\s+){8}Below");
    assertThat(warnings).isEmpty();
    usePandoc("3");
    assertThat(part(export(new DocxExport(), "out.docx"), "document").wholeText())
        .contains("  passed", "failed");
    assertThat(warnings)
        .containsExactly(
            "book.ipynb:6: the colours of printed output, here and below, are not in the Word file");
  }

  @Test
  void whatAPdfOrAnHtmlFileLacksIsAWarningOnItsLine() throws IOException {
    Files.createDirectory(root.resolve(".obsidian"));
    Files.writeString(root.resolve("Other.md"), "text\n\n![[clip.mp3]]\n");
    Files.writeString(root.resolve("clip.mp3"), "");
    // The page has room for this table's caption and header, but not for its first row.
    String table =
        """
        <div style="break-before:page;height:780px">gap</div>

        <table><caption>Caption<thead><tr><th>Header<tbody><tr style="height:300px"><td>Row</table>
        """;
    open(
        "lacks.md",
        "![[Other]]\n\ntext\n![](gone.png)\n\n<div style=\"height:1em;overflow:hidden\">a<br>b<br>c</div>\n\n"
            + table);
    export(new PdfExport(), "out.pdf");
    assertThat(TestTools.run(root, "pdftotext", "out.pdf", "-"))
        .containsPattern("\\fCaption\\s+Header\\n+Row");
    assertThat(warnings)
        .containsExactly(
            "Other.md:3: a PDF cannot hold audio or video",
            "lacks.md:4: a picture could not be loaded, and is not in the PDF",
            "lacks.md:6: some text does not fit its box or the paper, and may be cut off in the PDF");
    export(new HtmlExport(), "out.html");
    assertThat(warnings)
        .containsExactly("lacks.md:4: gone.png is only linked to, and is not in the HTML file");
  }
}

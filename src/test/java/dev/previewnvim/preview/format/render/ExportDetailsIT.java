package dev.previewnvim.preview.format.render;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.html.HtmlExport;
import dev.previewnvim.preview.format.pandoc.DocxExport;
import dev.previewnvim.support.ReleaseServer;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.select.Elements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An export keeps the numbers, emphasis and layout of the page, or warns on the right line. */
class ExportDetailsIT extends ExportCase {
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

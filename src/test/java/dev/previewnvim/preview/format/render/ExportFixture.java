package dev.previewnvim.preview.format.render;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;

/**
 * Documents with every kind of block that is rendered, at sizes that fit no paper. Each {@code §}
 * in their sources becomes a word that occurs only once, so that the loss of any part shows.
 */
public final class ExportFixture {
  public static final Pattern WORD = Pattern.compile("q[a-p]{3}z");

  private int words;

  private String fill(String text) {
    return Pattern.compile("§").matcher(text).replaceAll(mark -> word(words++));
  }

  private static String word(int number) {
    return "q"
        + (char) ('a' + number / 256)
        + (char) ('a' + number / 16 % 16)
        + (char) ('a' + number % 16)
        + "z";
  }

  private static String table(int columns, String header, String cell) {
    return (("|" + header).repeat(columns) + "|\n")
        + "|-".repeat(columns)
        + "|\n"
        + (("|" + cell).repeat(columns) + "|\n").repeat(2)
        + "\n";
  }

  private static String dataFrame(int columns) {
    return "<table border=1 class=dataframe><thead><tr><th colspan=2></th>"
        + "<th colspan=3>§</th>".repeat(columns / 3)
        + "</tr><tr><th>region</th><th>year</th>"
        + "<th>feature_§</th>".repeat(columns)
        + "</tr></thead><tr><th rowspan=2>§</th><th>2024</th>"
        + "<td>§</td>".repeat(columns)
        + "</tr><tr><th>2025</th>"
        + "<td>§</td>".repeat(columns)
        + "</tr></table>";
  }

  static String png(int width, int height) throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    Arrays.fill(((DataBufferByte) image.getRaster().getDataBuffer()).getData(), (byte) 200);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(image, "png", bytes);
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }

  /**
   * Returns a note with the blocks of every dialect, and those of Obsidian, which embeds {@code
   * Other}.
   */
  public String note() throws IOException {
    String code =
        "§ = call(§, " + "'§', ".repeat(30) + "§)\n/* §\n   § */\n\n" + "§".repeat(50) + "\n";
    StringBuilder text =
        new StringBuilder(
            "---\nstatus: §\nsee: \"[[Other|§]]\"\n---\n# Title §\n\n[[toc]]\n\n## Part §\n\n### Deeper §\n\n");
    text.append("§[^a] *§* **§** ~~§~~ ==§== `§` <kbd>§</kbd> #§ ^[§] https://example.invalid/")
        .append("§/".repeat(40))
        .append(" ")
        .append("§".repeat(40))
        .append(" `")
        .append("§".repeat(40))
        .append("`\n\n");
    text.append(
        "[^a]: Noted §[^b]\n\n    §\n\n[^b]: Nested §\n\n- [x] done §\n- [ ] open §\n  1. §\n\n> §\n\n---\n\n");
    text.append(table(12, "feature_§", "§"))
        .append(table(40, "§", "§"))
        .append(table(3, "§", "§ § § " + "§".repeat(25)));
    text.append("> [!tip]- §\n> ")
        .append(table(14, "feature_§", "§").strip().replace("\n", "\n> "))
        .append("\n\n");
    for (String info :
        List.of("", "js", "js {1,3}", "js linenums=\"98\" title=\"§\" hl_lines=\"2\"")) {
      text.append("```").append(info).append("\n").append(code).append("```\n\n");
    }
    text.append("    ").append("§ ".repeat(40)).append("\n\n");
    text.append(
        """
        > [!NOTE]
        > §

        ??? warning "§"
            §

        ::: details §
        §
        :::

        === "§"
            §

        === "§"
            §

        <details><summary>§</summary>§<details><summary>§</summary>§</details></details>

        <dl><dt>§</dt><dd>§</dd></dl>

        <figure><svg width="90" height="30"><text y="20">§</text></svg><figcaption>§</figcaption></figure>

        ![[Other]]

        $$\\newcommand{\\half}[1]{\\frac{#1}{2}}$$

        $$\\half{\\text{§}} \\tag{7}$$

        \\begin{align}
        a &= \\text{§} \\label{first} \\\\
        b &= \\text{§}
        \\end{align}

        ```plantuml
        § -> § : §
        ```

        """);
    text.append("$$").append("\\text{§} + ".repeat(30)).append("1 \\tag{8}$$\n\n");
    text.append("$$\\begin{pmatrix}")
        .append("\\text{§} & ".repeat(24))
        .append("1\\end{pmatrix} \\tag{9}$$\n\n");
    text.append("Inline $\\frac{").append("\\text{§} + ".repeat(24)).append("1}{2}$ §\n\n");
    text.append("```mermaid\ngraph LR\n").append("§ --> ".repeat(12)).append("§\n```\n\n");
    text.append("```mermaid\ngraph TD\n").append("§ --> ".repeat(16)).append("§\n```\n\n");
    text.append("<div style=\"max-height:3em;overflow:auto\">")
        .append("<p>§</p>".repeat(8))
        .append("</div>\n\n");
    text.append("<div style=\"width:2000px;white-space:nowrap\">")
        .append("§ ".repeat(50))
        .append("</div>\n\n");
    text.append("![](data:image/png;base64,").append(png(300, 3000)).append("#only-light)\n\n§\n");
    return fill(text.toString());
  }

  public String embeddedNote() {
    return fill("## Other §\n\n§[^a]\n\n" + table(13, "feature_§", "§") + "[^a]: §\n");
  }

  /** Returns a page with the blocks that only MkDocs has. */
  public String sitePage() {
    return fill(
        "§\n: §\n\n^§^ ~§~ ++ctrl+c++ \\(\\text{§}\\)\n\n/// note | §\n§\n///\n\n/// tab | §\n§\n///\n\n/// tab | §\n§\n///\n\n/// details | §\n§\n///\n");
  }

  public String notebook() {
    return fill(
        """
        {"nbformat": 4, "metadata": {}, "cells": [
         {"cell_type": "markdown", "source": "# §"},
         {"cell_type": "raw", "source": "§"},
         {"cell_type": "code", "execution_count": 12, "source": "%s", "outputs": [
          {"output_type": "stream", "name": "stdout", "text": "%s"},
          {"output_type": "execute_result", "execution_count": 12, "data": {"text/html": "%s"}},
          {"output_type": "display_data", "data": {"text/html": "<div style='max-height:40px;overflow:auto'>%s</div>"}},
          {"output_type": "display_data", "data": {"text/latex": "$$\\\\text{§}$$"}},
          {"output_type": "display_data", "data": {"application/vnd.plotly.v1+json": {}}},
          {"output_type": "error", "traceback": ["%s"]}]}]}
        """
            .formatted(
                "§, ".repeat(40), "§ ".repeat(60), dataFrame(12), dataFrame(30), "§-".repeat(50)));
  }

  /** Returns an HTML file whose style makes its table and code scroll, as pandoc's does. */
  public String html() {
    return fill(
        "<!doctype html><style>body { max-width: 36em; margin: auto } table, pre { display: block; overflow-x: auto }</style>"
            + dataFrame(18)
            + "<pre><code>"
            + "§ ".repeat(60)
            + "</code></pre><details><summary>§</summary>§</details>"
            + "<div role=tabpanel hidden>§</div><div class=callout-collapse hidden>§</div>");
  }
}

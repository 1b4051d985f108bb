package dev.previewnvim.preview;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.format.render.RenderedFile;
import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.support.Jar;
import dev.previewnvim.support.SharedEditor;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;

class ExportCommandIT extends SharedEditor {
  private static final String TEXT =
      "# Tides\n\n$\\frac{a}{b}$ [the PDF](out.pdf)\n\n??? tip\n    Folded\n\n```mermaid\ngraph LR\n  Moon --> Sea\n```\n";

  private void export(String command, String told) {
    int before = editor.notifications().size();
    editor.command(command);
    editor.settle();
    editor.until(
        told,
        () -> editor.notifications().stream().skip(before).anyMatch(line -> line.contains(told)));
  }

  private String run(String... command) {
    return TestTools.run(folder, command);
  }

  @Test
  void theUnsavedPageBecomesAPdfAndAWordFileWithItsMathAndDiagrams() throws IOException {
    editor.edit("a.md", "saved\n");
    editor.setText(TEXT);
    editor.preview("toggle");
    editor.write("out.pdf", "mine");
    export("Preview export out.pdf", "out.pdf exists: add ! to replace it");
    assertThat(folder.resolve("out.pdf")).hasContent("mine");
    editor.lua(
        "local m = require('preview.message'); local show = m.progress;"
            + " m.progress = function(text) m.progress, vim.g.progress = show, text end");
    export("Preview! export out.pdf", "exported out.pdf");
    assertThat(editor.lua("return vim.g.progress")).isEqualTo("exporting out.pdf");
    assertThat(run("pdftotext", "out.pdf", "-"))
        .contains("Tides", "Folded", "Moon", "Sea")
        .doesNotContain("frac", "graph LR");
    export("Preview export %:r `é` [1].docx", "exported a `é` [1].docx");
    assertThat(run("pandoc", "--to=markdown", "a `é` [1].docx"))
        .contains("# Tides", "$\\frac{a}{b}$", "Folded", ".png")
        .doesNotContain("graph LR");
    assertThat(Disk.list(folder)).hasSize(3);
  }

  @Test
  void whatAnExportLacksIsADiagnosticOnItsLineUntilTheNextBuild() throws IOException {
    editor.edit("a.md", "# Tides\n\n<video></video>\n\n<audio></audio>\n");
    editor.preview("toggle");
    export(
        "Preview export a.docx",
        "exported a.docx, but a Word file cannot hold audio or video (and 1 more warning)");
    String lines =
        "return table.concat(vim.tbl_map(function(d) return d.lnum + 1 end, vim.diagnostic.get(0)), ' ')";
    editor.until("the warnings", () -> editor.lua(lines).equals("3 5"));
    editor.setText("# Tides\n");
    editor.until("no warning", () -> editor.lua(lines).equals(""));
  }

  @Test
  void aSourceIsNeverReplacedAndWhatIsMissingIsNamed() throws IOException {
    editor.edit("a.html", "<p>mine</p>\n");
    Files.createSymbolicLink(folder.resolve("link.html"), folder.resolve("a.html"));
    export("Preview! export link.html", "link.html is a source of this document");
    export("Preview export a.txt", "ends in .docx, .html, .pdf");
    export("Preview export no/a.pdf", "does not exist");
    editor.lua("vim.b.preview = { env = { PATH = '' } }");
    export("Preview export a.pdf", "no Chrome, Chromium or Edge was found");
    export("Preview export a.docx", "needs pandoc");
    assertThat(Disk.list(folder)).hasSize(2);
    assertThat(folder.resolve("a.html")).hasContent("<p>mine</p>");
  }

  @Test
  void aCompilersResultIsMadeFirstAndNeverStale() throws IOException {
    editor.write("a.svg", RenderedFile.svg(30));
    editor.write("out/keep", "");
    editor.edit("a.org", "* Tides\n[[./a.svg]]\n\n[[./gone.png]]\n");
    export("Preview export out/b.html", "exported b.html, but ");
    assertThat(editor.notifications()).last().asString().contains("gone.png");
    assertThat(folder.resolve("out/b.html")).content().contains("Tides", "data:image/svg");
    editor.edit("c.typ", "Neap\n");
    export("Preview export out/c.pdf", "exported c.pdf");
    assertThat(run("pdftotext", "out/c.pdf", "-")).contains("Neap");
    export("Preview export c.docx", "c.pdf can be exported only as .pdf");
    editor.setText("#oops");
    export("Preview export out/d.pdf", "d.pdf was not written");
    assertThat(folder.resolve("out/d.pdf")).doesNotExist();
  }

  @Test
  void theCommandLineExportsAndFailsOnABrokenDiagram() throws Exception {
    editor.write("good.md", "# Good\n");
    editor.write("bad.md", "# Bad\n\n```mermaid\nnonsense\n```\n");
    assertThat(Jar.run(Jar.in(folder, "export", "good.md", "b.html")))
        .isEqualTo(new Jar.Ended(0, folder.resolve("b.html") + "\n", ""));
    assertThat(Jar.run(Jar.in(folder, "export", "good.md", "b.html")))
        .isEqualTo(
            new Jar.Ended(
                1,
                "",
                "good.md: b.html was not written: b.html exists: add --force to replace it\n"));
    Jar.Ended compiled = Jar.run(Jar.in(folder, "compile", "bad.md"));
    assertThat(compiled.code()).isEqualTo(1);
    assertThat(compiled.out()).startsWith("bad.md:4:1: error: No diagram type detected");
  }
}

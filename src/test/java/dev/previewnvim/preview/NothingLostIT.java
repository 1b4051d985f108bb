package dev.previewnvim.preview;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.system.Disk;
import dev.previewnvim.support.EditorSuite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Neither a build nor a clean harms a file of the user's. */
class NothingLostIT extends EditorSuite {
  @Test
  void aHandWrittenPageIsNeitherOverwrittenNorCleaned() throws IOException {
    Path page = editor.write("index.html", "<p>mine</p>");
    editor.edit("index.md", "text\n");
    editor.preview("compile");
    editor.command("Preview clean");

    editor.untilTold("nothing to clean");
    assertThat(editor.notifications().get(0)).contains("index.html has no generator mark");
    assertThat(page).hasContent("<p>mine</p>");
  }

  @Test
  void aPageSavedByWordIsRefusedAndAPdfOfUnknownOriginIsKept() throws IOException {
    String saved = "<html><head><meta name=Generator content=\"Microsoft Word 15\"></head></html>";
    Path page = editor.write("notes.html", saved);
    for (String source : List.of("notes.md", "notes.rst")) {
      editor.edit(source, "text\n");
      editor.preview("compile");
      assertThat(editor.notifications()).last().asString().contains("notes.html was not made by");
    }
    assertThat(page).hasContent(saved);

    Path pdf = editor.write("paper.pdf", "%PDF-1.4 a scan");
    Files.setPosixFilePermissions(pdf, PosixFilePermissions.fromString("rw-------"));
    editor.configure("{ typst = { open = false } }");
    editor.edit("paper.typ", "Text\n");
    editor.preview("toggle");
    editor.untilTold("saved the old paper.pdf as ");
    Path store =
        Path.of(String.valueOf(editor.lua("return vim.fn.stdpath('state')")), "preview/replaced");
    assertThat(Disk.filesBelow(store))
        .singleElement()
        .satisfies(
            copy -> {
              assertThat(copy).hasContent("%PDF-1.4 a scan");
              assertThat(editor.notifications())
                  .last()
                  .asString()
                  .contains(store.getParent().getParent().relativize(copy).toString());
            });
    assertThat(Disk.isWholePdf(pdf)).isTrue();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(pdf)))
        .isEqualTo("rw-------");
  }

  @Test
  void anExportGoesOnWithTheBuildThatOvertakesItsOwn() throws IOException {
    provide(
        "test -f started || { touch started; exec sleep 600; }; cp \"$1\" \"$2\"",
        "{ output = 'a.pdf', open = false }");
    editor.write("started", "");
    editor.edit("a.txt", "one\n");
    editor.preview("toggle");
    Files.delete(folder.resolve("started"));
    editor.command("Preview export out.pdf");
    editor.untilFile("started", "");
    editor.save("two");
    editor.untilTold("exported out.pdf");
    assertThat(folder.resolve("out.pdf")).hasContent("two");

    Files.delete(folder.resolve("started"));
    editor.command("Preview export late.pdf");
    editor.untilFile("started", "");
    editor.command("Preview stop");
    editor.untilTold("late.pdf was not written: it was stopped");
  }

  @Test
  void aPresetMayReplaceTheUnmarkedPageThatItWroteItself() throws IOException {
    editor.configure("{ markdown = probe.script('cp \"$1\" \"$2\"', { output = 'bare.html' }) }");
    editor.edit("a.md", "one\n");
    editor.preview("compile");
    editor.setText("two");
    editor.preview("compile");
    assertThat(folder.resolve("bare.html")).content().endsWith("two\n");

    editor.write("bare.html", "edited by hand");
    editor.preview("compile");
    assertThat(folder.resolve("bare.html")).hasContent("edited by hand");
  }

  @Test
  void anOutputThatIsTheSourceIsRefused() throws IOException {
    Files.createSymbolicLink(folder.resolve("a.out"), Path.of("a.txt"));
    provide("echo lost > \"$2\"");
    editor.edit("a.txt", "precious\n");
    editor.preview("compile");
    assertThat(editor.notifications())
        .singleElement()
        .asString()
        .contains("would overwrite its source");
    assertThat(folder.resolve("a.txt")).hasContent("precious");
  }

  @Test
  void cleanSparesTheSourceAFolderAndAnotherToolsPage() throws IOException {
    editor.configure(
        "{ markdown = { output = function(ctx) return ctx.file end, clean = function(ctx) return { 'rm', ctx.output } end } }");
    editor.edit("a.markdown", "precious\n");
    editor.command("Preview clean");
    editor.untilTold("would overwrite its source");

    Path figure = editor.write("build/figure.png", "picture");
    editor.configure("{ latex = { output = 'build/' } }");
    editor.edit("a.tex", "\\documentclass{article}\n");
    editor.command("Preview clean");
    editor.untilTold("is a folder");

    Path page = editor.write("b.html", "<meta name=\"generator\" content=\"an office suite\">");
    editor.edit("b.md", "text\n");
    editor.command("Preview clean");
    editor.untilTold("nothing to clean");
    assertThat(List.of(folder.resolve("a.markdown"), figure, page)).allMatch(Files::exists);
  }
}

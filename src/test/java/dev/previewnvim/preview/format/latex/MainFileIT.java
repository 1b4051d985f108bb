package dev.previewnvim.preview.format.latex;

import static dev.previewnvim.preview.format.latex.TexProject.article;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which document a command is for, in a real Neovim. */
class MainFileIT {
  private static final String ENTRY = "@misc{oak, author={Oak}, title={%s}, year=2000}\n";
  private static final String CITING =
      article("", "\\cite{oak}\\bibliographystyle{plain}\\bibliography{refs}");

  @TempDir Path temporary;

  private static void choose(Editor editor, int index) {
    editor.lua(
        "local index = ... vim.ui.select = function(items, _, done) _G.offered = vim.tbl_map(vim.fs.basename, items) done(items[index]) end",
        index);
  }

  @Test
  void aDatabaseActsOnTheDocumentThatReadsIt() throws IOException {
    try (TexProject desk = new TexProject(temporary, "latexmk")) {
      desk.write(".git/HEAD", "");
      desk.write("refs.bib", ENTRY.formatted("Acorns"));
      try (Editor editor = Editor.start(desk.folder)) {
        editor.configure("{ latex = { open = false }, typst = { open = false } }");
        editor.edit("refs.bib");
        editor.preview("compile");
        editor.untilTold("no tex or typst document nearby reads refs.bib");

        desk.write("notes.typ", "@oak #bibliography(\"refs.bib\")");
        editor.setText(ENTRY.formatted("Galls"));
        editor.preview("compile");
        assertThat(editor.status()).containsEntry("provider", "typst");
        assertThat(desk.text("notes.pdf")).contains("Galls");

        desk.write("paper.tex", CITING);
        choose(editor, 2);
        editor.command("Preview");
        editor.awaitEvent("CompileSuccess", 2);
        assertThat(editor.lua("return offered")).isEqualTo(List.of("notes.typ", "paper.tex"));
        editor.save(ENTRY.formatted("Leaves"));
        editor.awaitEvent("CompileSuccess", 3);
        assertThat(desk.text("paper.pdf")).contains("Leaves");

        // A database that is opened during a watch shares it, as a chapter does.
        editor.edit("paper.tex");
        editor.until("require('preview').status().watching");
        editor.command("bwipeout refs.bib");
        editor.edit("refs.bib");
        editor.until("require('preview').status().watching");
        editor.preview("toggle");
        editor.awaitEvent("WatchStopped", 1);
      }
    }
  }

  @Test
  void candidatesComeInOrderUnlessVimtexNamesOne() throws IOException {
    try (TexProject desk = new TexProject(temporary, "latexmk")) {
      desk.write(".git/HEAD", "");
      desk.write("ch/one.tex", "\\section{Words}\n");
      List.of("a", "b", "c", "d")
          .forEach(name -> desk.write(name + ".tex", article("", "\\input{ch/one}")));
      Files.setLastModifiedTime(desk.write("b.pdf", ""), FileTime.fromMillis(1_000_000));
      desk.write("c.pdf", "");
      try (Editor editor = Editor.start(desk.folder)) {
        editor.edit("d.tex");
        editor.edit("ch/one.tex");
        choose(editor, 0);
        editor.preview("compile");
        editor.until("_G.offered");
        assertThat(editor.lua("return offered"))
            .isEqualTo(List.of("d.tex", "c.tex", "b.tex", "a.tex"));

        editor.command("let b:vimtex_main = 'a.tex'");
        editor.preview("compile");
        assertThat(editor.status()).containsEntry("output_file", desk.path("a.pdf").toString());
      }
    }
  }
}

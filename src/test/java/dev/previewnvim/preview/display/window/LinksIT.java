package dev.previewnvim.preview.display.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.EditorSuite;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A paper from pdfLaTeX and hyperref, read in a Neovim with no terminal, where pages are text. */
class LinksIT extends EditorSuite {
  private static final String PAPER =
      """
      \\documentclass{article}\\usepackage[hidelinks]{hyperref}
      \\newtheorem{lemma}{Lemma}[section]
      \\begin{document}\\pagenumbering{roman}\\setcounter{section}{3}
      See Lemma~\\ref{lantern} and \\url{https://example.org/tides}.\\par
      Never \\href{run:setup.sh}{launch}, but read the \\href{notes.pdf#page.2}{notes}.
      \\newpage Preface\\newpage\\pagenumbering{arabic}
      \\begin{lemma}Buoys float.\\end{lemma}
      \\begin{lemma}\\label{lantern}Every harbour has a lantern.\\end{lemma}
      \\newpage The end.
      \\end{document}
      """;

  @TempDir static Path built;

  @BeforeAll
  static void compile() throws IOException {
    Files.writeString(built.resolve("paper.tex"), PAPER);
    for (int pass = 0; pass < 2; pass++) {
      TestTools.run(built, "pdflatex", "-interaction=batchmode", "paper.tex");
    }
  }

  @BeforeEach
  void open() throws IOException {
    Files.copy(built.resolve("paper.pdf"), folder.resolve("paper.pdf"));
    editor.edit("before.txt", "text\n");
    editor.edit("paper.pdf");
    editor.until("#probe.highlighted('PreviewLink') == 4");
  }

  private void untilLine(String text) {
    editor.until("vim.fn.getline('.'):find(..., 1, true)", text);
  }

  private void choose(String keys, String label) {
    editor.press(keys);
    editor.until("#probe.highlighted('PreviewLabel') == 4");
    editor.until("require('preview.view.state').views[vim.fn.bufnr()].awaits_key");
    editor.press(label);
  }

  @Test
  void aLinkIsShownOrFollowedAndTheJumpsLeadBackOutOfThePdf() {
    editor.until("vim.wo.winbar:find('i (1 / 4)', 1, true)");
    editor.lua("vim.fn.cursor(2, vim.fn.getline(2):find('3.2', 1, true))");
    editor.press("K");
    untilLine("Every harbour");
    assertThat(editor.lua("return vim.fn.win_gettype()")).isEqualTo("popup");
    editor.press("q");
    untilLine("See Lemma");
    editor.press("<C-]>");
    untilLine("Every harbour");
    editor.press("maG");
    editor.untilPage(4, 4);
    editor.press("2<C-o>");
    editor.until("vim.fn.expand('<cWORD>') == '3.2'");
    editor.press("<C-o>");
    editor.until("vim.fn.expand('%:t') == 'before.txt'");
    editor.press("<C-i>");
    untilLine("See Lemma");
    editor.press("'a");
    untilLine("Every harbour");
    editor.command("Preview page ii");
    editor.untilPage(2, 4);
  }

  @Test
  void theWebIsAskedForAProgramIsRefusedAndAnotherPdfOpensAtItsPlace() throws IOException {
    choose("f", "s");
    untilLine("https://example.org/tides");
    editor.until("vim.fn.win_gettype() == 'popup'");
    assertThat(editor.opened()).isEmpty();
    editor.press("<CR>");
    editor.until("probe.opened[1] == 'https://example.org/tides'");
    choose("f", "d");
    editor.untilTold("not followed: this link would launch a program for setup.sh");
    choose("f", "f");
    editor.untilTold("notes.pdf, which does not exist");
    Files.copy(built.resolve("paper.pdf"), folder.resolve("notes.pdf"));
    choose("f", "f");
    editor.until("vim.fn.expand('%:t') == 'notes.pdf'");
    editor.untilPage(4, 4);
    assertThat(editor.opened()).hasSize(1);
  }
}

package dev.previewnvim.preview.display.window.reader;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.EditorSuite;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A reader in a Neovim with no terminal, which shows no pictures. */
class ReaderIT extends EditorSuite {
  private static final String WINDOW =
      "vim.iter(vim.api.nvim_list_wins()):find(function(w) return vim.bo[vim.fn.winbufnr(w)].filetype == 'preview' end)";

  private static final String FILLER =
      IntStream.range(0, 60)
          .mapToObj(n -> "Paragraph " + n + " has words enough to wrap in a window.\n\n")
          .collect(Collectors.joining());

  /** Opens the current buffer's reader, waits for some text in it, and returns its window. */
  private int open(String text) {
    editor.command("vertical Preview");
    editor.until(WINDOW);
    int window = editor.lua(Integer.class, "return " + WINDOW);
    editor.untilShown(bufferOf(window), text);
    return window;
  }

  private int bufferOf(int window) {
    return editor.lua(Integer.class, "return vim.fn.winbufnr(...)", window);
  }

  /** Waits until the line at a position of a window, such as "." or "w0", contains some text. */
  private void untilLine(int window, String position, String text) {
    editor.until(
        "(function(w, at, text) return vim.fn.getbufoneline(vim.fn.winbufnr(w), vim.fn.line(at, w)):find(text, 1, true) end)(...)",
        window,
        position,
        text);
  }

  private void pressOn(int window, String text, String keys) {
    editor.lua(
        "local window, text = ... vim.fn.win_gotoid(window) vim.fn.search(text, 'cw')",
        window,
        text);
    editor.press(keys);
  }

  @Test
  void followsKeysAndTheCursorAndKeepsItsPlaceThroughAResize() throws IOException {
    int source = editor.edit("a.md", "# Tide\n\n" + FILLER + "vim: set ft=lua:\n");
    int window = open("Paragraph 59");
    int view = bufferOf(window);
    assertThat(editor.lua(Integer.class, "return vim.fn.bufnr()")).isEqualTo(source);
    assertThat(editor.opened()).isEmpty();
    editor.lua(
        """
        probe.changed = {}
        vim.api.nvim_buf_attach(..., false, { on_lines = function(_, _, _, first, last, new)
          table.insert(probe.changed, { last - first, new - first })
        end })
        """,
        view);
    editor.press("/Paragraph 30<CR>");
    untilLine(window, ".", "Paragraph 30");
    editor.press("A!<Esc>");
    editor.untilShown(view, "window.!");
    assertThat(editor.lua("return probe.changed")).isEqualTo(List.of(List.of(1L, 1L)));

    editor.lua("vim.api.nvim_win_call(..., function() vim.cmd('normal! ztma') end)", window);
    editor.lua(
        "vim.api.nvim_win_set_width(..., 20) require('preview.view.screen').check()", window);
    editor.until(
        "vim.iter(vim.fn.getbufline(..., 1, '$')):all(function(line) return vim.api.nvim_strwidth(line) <= 18 end)",
        view);
    untilLine(window, "w0", "Paragraph 30");
    untilLine(window, "'a", "Paragraph 30");
    editor.press("<C-w>p/Paragraph 50 has words enough to wrap<CR>");
    untilLine(window, ".", "Paragraph 50");

    pressOn(window, "Paragraph 41", "<CR>");
    editor.until("vim.bo.filetype == 'markdown' and vim.fn.getline('.'):find('Paragraph 41')");
    editor.command("call cursor(1, 1) | Preview sync");
    untilLine(window, ".", "Tide");
    editor.command("wincmd p | edit");
    editor.untilShown(view, "vim: set ft=lua:");
    assertThat(editor.lua("return vim.bo.filetype")).isEqualTo("preview");
    editor.press("q");
    editor.until("vim.fn.winnr('$') == 1 and require('preview').status().watching");
  }

  @Test
  void linksLeadToHeadingsFootnotesAndNotesAndBack() throws IOException {
    editor.write("b.md", "# Other\n\n" + FILLER + "## Deep\n\nend\n");
    editor.edit(
        "a.md",
        "[down](#far) note[^1] [other](b.md#deep)\n\n[web](https://example.invalid/a) [gone](c.md)\n\n"
            + FILLER
            + "## Far\n\n[^1]: Small print\n");
    int source = editor.lua(Integer.class, "return vim.fn.win_getid()");
    int window = open("Small print");
    for (List<String> link :
        List.of(List.of("down", "Far"), List.of("\\[1", "Small print"), List.of("other", "Deep"))) {
      pressOn(window, link.get(0), "<C-]>");
      untilLine(window, ".", link.get(1));
      if (link.get(0).equals("other")) {
        untilLine(source, ".", "## Deep");
      }
      editor.press("<C-o>");
      untilLine(window, ".", "down note");
    }
    editor.until(
        "vim.fn.bufname(vim.fn.winbufnr(...)):find('a.md') and vim.fn.winnr('$') == 2", source);
    editor.until("not vim.bo.buflisted");
    pressOn(window, "gone", "<C-]>");
    editor.untilTold("c.md does not exist");
    pressOn(window, "web", "<C-]>");
    editor.untilTold("gx opens https://example.invalid/a");
    assertThat(editor.opened()).isEmpty();
    editor.press("gx");
    editor.until("probe.opened[1] == 'https://example.invalid/a'");
    editor.press("gO");
    editor.until(
        "vim.fn.getline('.'):find('Far') and vim.api.nvim_win_get_config(0).relative ~= ''");
    editor.press("<CR>");
    untilLine(window, ".", "Far");
    editor.press("q");
    editor.until("not next(require('preview.view.state').views)");
  }

  @Test
  void codeGetsItsColoursAndProblemsAreReported() throws IOException {
    editor.edit(
        "a.md", "```python\nprint('naïve') # note\n```\n\n```plantuml\nnonsense here\n```\n");
    int window = open("nonsense here");
    editor.until(
        """
        vim.iter(vim.api.nvim_buf_get_extmarks(..., -1, 0, -1, { details = true })):any(function(mark)
          return mark[4].hl_group == 'Comment' and mark[3] == 16 and mark[4].end_col == 22
        end)""",
        bufferOf(window));
    editor.until("vim.wo[...].winbar:find('line 6: ') and probe.diagnostics()[1]", window);
  }

  @Test
  void aListingIsYankedAsItIsWritten() throws IOException {
    String recipe = "\tcurl " + "--flag ".repeat(20) + "end";
    editor.edit("a.md", "1. Run:\n\n   ```make\n   all:\n   " + recipe + "\n   ```\n");
    pressOn(open("all:"), "^all:", "\"agy");
    editor.until("vim.fn.getreg('a') == ...", "all:\n" + recipe + "\n");
  }

  @Test
  void theReaderFollowsAnEditAndAClosedOneStaysClosedInANewHost() throws IOException {
    editor.edit("a.md", "first\n");
    int window = open("first");
    editor.edit("b.md", "second\n");
    untilLine(window, ".", "second");
    editor.edit("a.md");
    untilLine(window, ".", "first");
    pressOn(window, "first", "q");
    editor.until("not next(require('preview.view.state').views)");
    long host = editor.host().pid();
    editor.command("Preview restart");
    editor.untilGone(host);
    editor.host();
    editor.preview("compile");
    assertThat(editor.lua("return vim.fn.winnr('$')")).isEqualTo(1L);
    open("first");
  }

  @Test
  void aNotebookShowsItsCellsAndOutputs() throws IOException {
    editor.edit(
        "a.ipynb",
        """
        {"nbformat": 4, "metadata": {}, "cells": [{"cell_type": "code", "execution_count": 3,
          "source": ["depth()"],
          "outputs": [{"output_type": "stream", "name": "stdout", "text": ["\\u001b[31mlow\\u001b[0m"]}]}]}
        """);
    int window = open("[3]\ndepth()\n\nlow");
    pressOn(window, "depth", "<CR>");
    editor.until("vim.fn.getline('.'):find('source')");
  }

  @Test
  void aCompilersHtmlIsShownAndFollowed() throws IOException {
    if (version.equals("0.12")) {
      editor.edit(
          "a.adoc",
          "= Tide\n:stem: latexmath\n\nNOTE: Mind stem:[x^2].\n\n* [x] salt\n\n" + FILLER);
    } else {
      editor.configure("{ markdown = true }");
      editor.edit("a.md", "::: note\nMind $x^2$.\n:::\n\n- [x] salt\n\n" + FILLER);
    }
    int window = open("Mind x².\n\n✓ salt");
    editor.press("/Paragraph 45<CR>");
    untilLine(window, ".", "Paragraph 45");
    editor.press("ccEbb and flow<Esc>:write<CR>");
    editor.untilShown(bufferOf(window), "Ebb and flow");
    assertThat(editor.status()).doesNotContainKey("url");
    pressOn(window, "Paragraph 12", "<CR>");
    editor.until("vim.bo.filetype ~= 'preview' and vim.fn.getline('.'):find('Paragraph 12')");
  }
}

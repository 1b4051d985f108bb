package dev.previewnvim.preview.display.window.snippets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.preview.display.window.TerminalSuite;
import dev.previewnvim.support.Terminals;
import java.awt.Color;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The pictures of snippets in real terminals. */
class SnippetTerminalIT extends TerminalSuite {
  private static final Color IN_LINE = new Color(0x00FF00);
  private static final Color DISPLAY = new Color(0xFF0000);
  private static final Color OTHER_INK = new Color(0xA05010);
  private static final Color MARKED = new Color(0xFF00FF);

  private static final String TEXT =
      """
      \\documentclass{article}
      \\usepackage{xcolor}
      \\newcommand{\\block}{\\rule{4em}{4em}}
      \\begin{document}
      Let $\\color{green}\\rule{3em}{.5em}$MARK
      \\[
        \\color{red}\\block
      \\]
      \\[ \\rule{6em}{2em} \\]
      """
          + "\nwords\n".repeat(60)
          + "\\end{document}\n";

  @BeforeEach
  void start() throws IOException {
    Files.writeString(folder.resolve("a.tex"), TEXT);
  }

  private void useLightColours() {
    editor.command("set termguicolors background=light | hi Normal guifg=#2040C0 guibg=#FFFFFF");
  }

  @ParameterizedTest(name = "{0} tmux {1}")
  @CsvSource({"0.12, false", "0.10, true"})
  void picturesStandInTheBufferAndFollowIt(String version, boolean tmux) throws IOException {
    editor =
        Terminals.editor(folder, desktop, "kitty", tmux ? Terminals.tmux(folder, true) : List.of())
            .version(version)
            .args("a.tex")
            .start();
    useLightColours();
    // The syntax shows a character for concealed text, as vimtex's does.
    editor.command("syntax clear | syntax match Own /rule/ conceal cchar=█");
    editor.command("hi Marked guifg=#FF00FF guibg=#FF00FF");
    editor.command("call matchadd('Marked', 'MARK') | Preview inline");
    editor.until("all are drawn", () -> bounds(IN_LINE).width > 40 && bounds(DISPLAY).height > 60);
    Rectangle formula = bounds(IN_LINE);
    Rectangle word = bounds(MARKED);
    Rectangle block = bounds(DISPLAY);
    assertThat(word.x - formula.getMaxX()).as("the gap to the next word").isBetween(0.0, 9.0);
    assertThat((formula.getMaxY() - word.y) / word.height).as("the baseline").isBetween(0.7, 0.85);
    assertThat(block.height / 4.0 / word.height).as("the font size").isBetween(0.85, 1.0);
    assertThat(block.y).isGreaterThanOrEqualTo(word.y + 4 * word.height);

    assertThat(editor.lua("return vim.fn.screenstring(3, 22)"))
        .as("other text is concealed")
        .isEqualTo("█");

    editor.press("/MAR");
    editor.until("a search shows the source", () -> bounds(IN_LINE).isEmpty());
    editor.press("<Esc>");
    editor.until("the picture is back", () -> bounds(IN_LINE).equals(formula));
    editor.press("5G");
    editor.until("the cursor's line has its source", () -> bounds(IN_LINE).isEmpty());
    editor.press("gg:hi Normal guifg=#A05010<CR>");
    editor.until(
        "black follows the colour scheme",
        () -> bounds(IN_LINE).equals(formula) && bounds(OTHER_INK).contains(60, block.y + 110));
    editor.press(":3s/{4em}}/{2em}}/<CR>");
    editor.until("a macro changes", () -> Math.abs(2 * bounds(DISPLAY).height - block.height) < 5);
    editor.press(":6,8fold<CR>");
    editor.until("a fold hides its picture", () -> bounds(DISPLAY).isEmpty());
    editor.press("zEgg<C-w>v");
    editor.until("both windows have it", () -> bounds(DISPLAY).width > 450);
    editor.press("G");
    editor.until("one window scrolls", () -> bounds(DISPLAY).x > 450);

    editor.press("<C-w>cgg<Plug>(preview-inline)");
    editor.until("none is left", () -> bounds(IN_LINE).isEmpty() && bounds(DISPLAY).isEmpty());
    assertThat(
            editor.lua(
                "return {vim.wo.conceallevel, vim.wo.winhighlight, vim.fn.undotree().seq_last}"))
        .isEqualTo(List.of(0L, "", 1L));

    editor.press("7G:Preview hover<CR>");
    editor.until("the window has it", () -> bounds(DISPLAY).y > word.y + 4 * word.height);
    editor.press("G");
    editor.until("the window is gone", () -> bounds(DISPLAY).isEmpty());
  }

  @Test
  void withSixelTheHoverWindowHasThePicture() throws IOException {
    editor = Terminals.editor(folder, desktop, "xterm", List.of()).args("a.tex").start();
    useLightColours();
    editor.press("7G:Preview hover<CR>");
    editor.until("the picture is drawn", () -> bounds(DISPLAY).height > 60);
    editor.press("A\\nope");
    editor.until("probe.hover_text():find('nope')");
    editor.until("the picture stays", () -> bounds(DISPLAY).height > 60);
    editor.press("<Esc>G");
    editor.until("the picture is gone", () -> bounds(DISPLAY).isEmpty());
  }
}

package dev.previewnvim.preview.display.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Terminals;
import java.awt.Color;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A paper beside its source in real terminals, read with the mouse. */
class PaperTerminalIT extends TerminalSuite {
  private static final int LINES = 20;
  private static final int PREAMBLE_LINES = 2;
  private static final Color LINK = new Color(0x2080E0);
  private static final Color TARGET = new Color(0xE04020);
  private static final Color LABEL = new Color(0xFFDD55);
  private static final Color SCHEME_BACKGROUND = new Color(0x203040);

  /** Each line starts with a bar as high as its small letters, whose colour tells its number. */
  private static Color colourOf(int line) {
    return new Color(0, 40 + 10 * line, 0);
  }

  private static String bar(Color colour) {
    return "\\textcolor[HTML]{%06X}{\\rule{2em}{1ex}}".formatted(colour.getRGB() & 0xFFFFFF);
  }

  @BeforeEach
  void start() throws IOException {
    StringBuilder text =
        new StringBuilder(
            """
            \\documentclass{article}\\usepackage{xcolor}\\usepackage[hidelinks]{hyperref}
            \\begin{document}\\noindent
            """);
    for (int line = 1; line <= LINES; line++) {
      text.append(bar(colourOf(line)) + " The tide turns at the harbour wall " + line + ".\\\\\n");
    }
    text.append("\\hyperlink{far}{" + bar(LINK) + "}\\hfill right\n")
        .append("\\newpage Two\\newpage\\hypertarget{far}{" + bar(TARGET) + "} Far\n")
        .append("\\end{document}\n");
    Files.writeString(folder.resolve("a.tex"), text);
  }

  private void pointAt(double x, double y, String then) {
    String words = "mousemove " + (int) x + " " + (int) y + " " + then;
    desktop.xdotool(words.split(" "));
  }

  private void untilPage(int page) {
    editor.until("require('preview').status(vim.fn.winbufnr(2)).page == ...", page);
  }

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource({"kitty, 0.12", "xterm, 0.10"})
  void theTextFillsTheSplitAndClicksLabelsAndDragsFindTheirPlaces(String terminal, String version)
      throws IOException {
    editor = Terminals.editor(folder, desktop, terminal, List.of()).version(version).start();
    editor.configure("{ pdflatex = { resident = false }, options = { theme = 'light' } }");
    editor.edit("a.tex");
    editor.command("vertical Preview");
    editor.until("vim.fn.winnr('$') == 2");
    editor.command("vertical resize 35");
    editor.until("the text is wide", () -> bounds(LINK).width > 32 && bounds(LINK).x < 360);
    editor.settle();
    Rectangle link = bounds(LINK);
    // The lines are evenly spaced, which spares telling twenty colours apart in sixel.
    double first = bounds(colourOf(1)).getCenterY();
    double pitch = (link.getCenterY() - first) / LINES;
    // xterm keeps CTRL-click for its own menu.
    String jump =
        terminal.equals("kitty") ? "keydown ctrl click 1 keyup ctrl" : "click 1 key Return";
    for (int line = 1; line <= LINES; line++) {
      editor.lua("vim.fn.cursor(vim.fn.line('.'), 1)");
      pointAt(link.x + 3 * link.width, first + (line - 1) * pitch, jump);
      editor.until("vim.bo.filetype == 'tex' and vim.fn.col('.') > 1");
      assertThat(editor.lua("return vim.fn.line('.')")).isEqualTo((long) PREAMBLE_LINES + line);
    }

    pointAt(link.getCenterX(), link.getCenterY(), "click 1");
    untilPage(3);
    editor.until("the target is shown", () -> bounds(LINK).isEmpty());
    editor.press("<C-o>");
    editor.until("the link is back", () -> bounds(LINK).equals(link));

    editor.press("K");
    editor.until("the link is labelled", () -> !bounds(LABEL).isEmpty());
    editor.press("a");
    editor.until("vim.fn.win_gettype() == 'popup' and require('preview').status().page == 3");
    editor.press("<Esc>");
    editor.until("vim.fn.win_gettype() == ''");
    untilPage(1);

    pointAt(link.x + link.width + 4, first, "mousedown 1");
    editor.until("vim.fn.getmousepos().line < 9");
    pointAt(900, first + pitch, "mouseup 1");
    editor.until(
        "vim.fn.getreg('\"') == ...",
        "The tide turns at the harbour wall 1.\nThe tide turns at the harbour wall 2.");

    editor.command("highlight Normal guifg=#F0E0D0 guibg=#203040 | set notermguicolors");
    editor.press("i");
    editor.until(
        "the paper is dark",
        () -> bounds(SCHEME_BACKGROUND).width > 500 && bounds(SCHEME_BACKGROUND).height > 600);
  }
}

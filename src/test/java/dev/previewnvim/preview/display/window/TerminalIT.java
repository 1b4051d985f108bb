package dev.previewnvim.preview.display.window;

import static dev.previewnvim.support.Patience.soon;
import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Pdfs;
import dev.previewnvim.support.Terminals;
import java.awt.Color;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Pages in real terminals, judged by screenshots. */
class TerminalIT extends TerminalSuite {
  /** A missing letter or a wrong page differs by over 100. */
  private static final int ALIKE = 48;

  /** What a mark makes of the paper. */
  private static final Color MARKED = new Color(0xD3CB42);

  /**
   * A shell that stays after Neovim has been suspended or has quit, until the folder is removed.
   */
  private static final List<String> SHELL =
      List.of(
          "bash",
          "-mc",
          """
          await() { while [ -e tide.pdf ] && [ ! -e "$1" ]; do sleep 0.02; done; }
          "$@"; touch left; await back; fg; touch quit; await never
          """,
          "bash");

  private Path pdf;

  @BeforeEach
  void start() throws IOException {
    pdf = Files.write(folder.resolve("tide.pdf"), Pdfs.of("Tide", 9));
  }

  private void untilDrawn(int page) {
    editor.until(
        "page " + page + " is on the screen",
        () -> Screenshots.difference(desktop.screenshot(), pdf, page) < ALIKE);
  }

  private void untilBlank() {
    soon().until(() -> bounds(Pdfs.PAPER).isEmpty());
  }

  @ParameterizedTest(name = "{0} {1} tmux {2}")
  @CsvSource({"kitty, 0.12, false", "kitty, 0.10, true", "xterm, 0.10, false", "xterm, 0.12, true"})
  void pagesLookAsPopplerDrawsThemAndLeaveNothingBehind(
      String terminal, String version, boolean tmux) throws IOException {
    List<String> wrapper = new ArrayList<>(tmux ? Terminals.tmux(folder, true) : List.of());
    wrapper.addAll(SHELL);
    // tmux 3.3 does not know whether an xterm has sixel.
    String graphics = tmux && terminal.equals("xterm") ? "sixel" : "auto";
    editor =
        Terminals.editor(folder, desktop, terminal, wrapper)
            .version(version)
            .args(
                "--cmd",
                "lua vim.g.preview = { options = { theme = 'light', graphics = '"
                    + graphics
                    + "' } }",
                "tide.pdf")
            .start();
    untilDrawn(1);
    assertThat(Screenshots.difference(desktop.screenshot(), pdf, 2)).isGreaterThan(2 * ALIKE);
    editor.press("j");
    untilDrawn(2);
    editor.press("8G");
    untilDrawn(8);

    editor.press(":vnew<CR>");
    editor.until("it moves aside", () -> bounds(Pdfs.PAPER).x > 490);
    untilDrawn(8);
    editor.press("<C-w>lg?");
    editor.until(
        "a float covers it",
        () -> Screenshots.difference(desktop.screenshot(), pdf, 8) > 2 * ALIKE);
    editor.press("q");
    untilDrawn(8);
    Files.write(pdf, Pdfs.of("Flood", 9));
    // A flash is short, so the screen is looked at more often than usual.
    soon()
        .alias("the rebuild shows")
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(10))
        .until(
            () -> {
              BufferedImage screen = desktop.screenshot();
              assertThat(Screenshots.boundsOf(screen, Pdfs.PAPER).isEmpty())
                  .as("it flashed")
                  .isFalse();
              return Screenshots.difference(screen, pdf, 8) < ALIKE;
            });

    editor.press(":tabnew<CR>");
    untilBlank();
    editor.press("gt");
    untilDrawn(8);
    editor.press("q");
    untilBlank();
    editor.press(":edit tide.pdf<CR>");
    untilDrawn(8);

    editor.press(":suspend<CR>");
    soon().until(() -> Files.exists(folder.resolve("left")));
    untilBlank();
    Files.writeString(folder.resolve("back"), "");
    untilDrawn(8);
    assertThat(editor.lua(String.class, "return vim.fn.execute('messages')"))
        .doesNotContain("rror");
    editor.press(":qall<CR>");
    soon().until(() -> Files.exists(folder.resolve("quit")));
    untilBlank();
  }

  @Test
  void zoomSearchAndTheMouseWorkOnPictures() throws IOException {
    editor = Terminals.editor(folder, desktop, "kitty", List.of()).start();
    editor.configure("{ typst = { open = 'split' }, options = { theme = 'light', fit = 'page' } }");
    editor.edit("tide.pdf");
    untilDrawn(1);
    editor.press("/even comp<CR>");
    editor.until("the hit is marked", () -> !bounds(MARKED).isEmpty());
    editor.untilPage(2, 9);
    Rectangle page = bounds(Pdfs.PAPER);
    Rectangle mark = bounds(MARKED);
    assertThat((mark.x - page.x) * 612.0 / page.width).isBetween(65.0, 73.0);
    assertThat((mark.getCenterY() - page.y) * 792.0 / page.height).isBetween(120.0, 136.0);
    editor.press("<C-l>");
    untilDrawn(2);

    editor.press("=");
    editor.until("it takes the width", () -> bounds(Pdfs.PAPER).width > 950);
    editor.press("20j");
    editor.untilPage(3, 9);
    editor.press("=");
    untilDrawn(3);

    editor.edit(
        "note.typ",
        "#set page(fill: rgb(\"#c0f0d8\"))\n#set text(60pt)\nHarbour\n#pagebreak()\nAnchor\n\n#v(1fr)\nSextant wheel\n");
    editor.preview("toggle");
    editor.until("it is beside the source", () -> bounds(Pdfs.PAPER).x > 490);
    Rectangle beside = bounds(Pdfs.PAPER);
    desktop.xdotool(
        "mousemove",
        "" + (beside.x + beside.width / 4),
        "" + (beside.y + beside.height * 88 / 100),
        "click",
        "5");
    editor.until("require('preview').status(vim.fn.winbufnr(2)).page == 2");
    desktop.xdotool("keydown", "ctrl", "click", "1", "keyup", "ctrl");
    editor.until("vim.fn.expand('<cword>') == 'Sextant'");
  }

  @Test
  void withNoPassthroughItShowsTextAndTheHealthCheckSaysWhatToSet() throws IOException {
    editor =
        Terminals.editor(folder, desktop, "xterm", Terminals.tmux(folder, false))
            .args("tide.pdf")
            .start();
    editor.untilShown(0, "Odd lantern");
    assertThat(editor.lua(String.class, "return vim.wo.winbar")).contains("1 / 9", ":checkhealth");
    editor.lua("vim.cmd('vertical new | wincmd p | vertical resize 45')");
    editor.until("vim.wo.winbar == ' 1 / 9   no pictures: :checkhealth preview%<'");
    editor.lua("vim.cmd('vertical resize 29')");
    editor.until("vim.wo.winbar == ' 1 / 9   no pictures%<'");
    editor.lua(
        """
        local said = {}
        for _, level in ipairs({ 'start', 'ok', 'info', 'warn', 'error' }) do
          vim.health[level] = function(...) table.insert(said, level .. ' ' .. vim.inspect({ ... })) end
        end
        vim.system = (function(run) return function(command, ...)
          return run(command[1] == 'tmux' and command or { 'true' }, ...)
        end end)(vim.system)
        require('preview.health').check()
        vim.g.said = table.concat(said, '\\n')
        """);
    assertThat(editor.lua(String.class, "return vim.g.said"))
        .containsPattern("warn .*tmux passes no pictures.*allow-passthrough on");
  }
}

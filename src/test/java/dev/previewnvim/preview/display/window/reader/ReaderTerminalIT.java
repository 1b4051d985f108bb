package dev.previewnvim.preview.display.window.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.previewnvim.preview.display.window.TerminalSuite;
import dev.previewnvim.support.Terminals;
import java.awt.Color;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A reader's pictures in real terminals. */
class ReaderTerminalIT extends TerminalSuite {
  private static final Color PICTURE = new Color(0x2080E0);
  private static final Color FORMULA = new Color(0xE04020);
  private static final Color EDITED = new Color(0x20C040);

  private static final String TEXT =
      "[down](#far)\n\n![Sea](sea.svg)\n\n$$\\color{#E04020}\\rule{6em}{3em}$$\n\n"
          + "words\n\n".repeat(60)
          + "# Far\n";

  @BeforeEach
  void start() throws IOException {
    Files.writeString(folder.resolve("a.md"), TEXT);
    Files.writeString(
        folder.resolve("sea.svg"),
        "<svg xmlns='http://www.w3.org/2000/svg' width='200' height='100'><rect width='200' height='100' fill='#2080E0'/></svg>");
  }

  @ParameterizedTest(name = "{0} tmux {1}")
  @CsvSource({"0.12, false", "0.10, true"})
  void picturesStandInTheTextAndScrollWithIt(String version, boolean tmux) throws IOException {
    editor =
        Terminals.editor(folder, desktop, "kitty", tmux ? Terminals.tmux(folder, true) : List.of())
            .version(version)
            .args("a.md")
            .start();
    editor.command("vertical Preview");
    editor.until(
        "both are drawn", () -> bounds(PICTURE).height > 85 && bounds(FORMULA).height > 40);
    Rectangle picture = bounds(PICTURE);
    assertThat(picture.x).isGreaterThan(500);
    assertThat(picture.width).isCloseTo(2 * picture.height, within(4));
    assertThat(bounds(FORMULA).y).isGreaterThan(picture.y + picture.height);

    editor.press("ggOnew<CR><Esc>");
    editor.until(
        "the picture moves down",
        () -> bounds(PICTURE).y > picture.y && bounds(PICTURE).height == picture.height);
    editor.press(":%s/E04020/20C040<CR>");
    editor.until(
        "the formula changes", () -> bounds(EDITED).height > 40 && bounds(FORMULA).isEmpty());
    editor.press(":%s/rule/nope<CR>");
    editor.until(
        "probe.diagnostics()[1] and vim.fn.join(vim.fn.getbufline('preview://', 1, 30)):find('Undefined')");
    assertThat(bounds(EDITED).height).isGreaterThan(40);

    Map<?, ?> link = (Map<?, ?>) editor.lua("return vim.fn.screenpos(vim.fn.win_getid(2), 3, 2)");
    for (String action : List.of("press", "release")) {
      editor
          .api()
          .send(
              "nvim_input_mouse",
              "left",
              action,
              "",
              0,
              (Long) link.get("row") - 1,
              (Long) link.get("col") - 1);
    }
    editor.until(
        "a click scrolls the pictures away",
        () -> bounds(PICTURE).isEmpty() && bounds(EDITED).isEmpty());
    editor.press("<C-o>");
    editor.until("they come back", () -> bounds(PICTURE).height == picture.height);
    editor.press("q");
    editor.until("nothing stays behind", () -> bounds(PICTURE).isEmpty());
  }

  @Test
  void withNoBrowserAPlainPreviewOpensTheSplitAndSixelShowsAPictureOnEnter() throws IOException {
    editor =
        Terminals.editor(folder, desktop, "xterm", List.of("env", "-u", "DISPLAY", "-u", "BROWSER"))
            .args("a.md")
            .start();
    editor.lua("vim.ui.open = probe.open");
    editor.command("Preview");
    editor.until(
        "vim.fn.join(vim.fn.getbufline('preview://', 1, 9)):find('Sea %(Enter shows it%)')");
    assertThat(editor.url()).startsWith("http://127.0.0.1:");
    editor.press("<C-w>w/Sea<CR><CR>");
    editor.until("the picture is drawn", () -> bounds(PICTURE).width > 500);
    editor.press("<CR>");
    editor.until("vim.fn.getline('.') == '![Sea](sea.svg)' and vim.fn.winnr('$') == 2");
    editor.until("the picture is gone", () -> bounds(PICTURE).isEmpty());
    editor.command("only");
    editor.until("not next(require('preview.view.state').views)");
    editor.command("Preview");
    editor.until("vim.fn.winnr('$') == 2");
    assertThat(editor.notifications()).filteredOn(line -> line.contains("no browser")).hasSize(1);
  }
}

package dev.previewnvim.preview.display.window;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Pdfs;
import dev.previewnvim.support.SharedEditor;
import dev.previewnvim.support.TexGate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A watch's result beside its source, in a Neovim with no terminal, where pages are text. */
class SplitIT extends SharedEditor {
  private static final String PAPER =
      """
      \\documentclass{article}
      \\begin{document}
      The harbour lies quiet.
      \\newpage
      \\input{chapter}
      \\newpage
      Gulls follow the %s home.
      \\end{document}
      """;

  private int view() {
    editor.until(
        "vim.iter(vim.api.nvim_list_bufs()):any(function(b) return vim.bo[b].filetype == 'preview' end)");
    return editor.lua(
        Integer.class,
        "return vim.iter(vim.api.nvim_list_bufs()):find(function(b) return vim.bo[b].filetype == 'preview' end)");
  }

  private void untilPage(int view, int page) {
    editor.until("require('preview').status(...).page == " + page, view);
  }

  private Object layout() {
    return editor.lua("return vim.fn.winlayout()[1]");
  }

  @Test
  void latexFollowsTheCursorJumpsBothWaysAndKeepsTheLastGoodPages() throws IOException {
    editor.write("chapter.tex", "A lantern swings\nabove the compass.\n");
    int source = editor.edit("paper.tex", PAPER.formatted("trawler"));
    editor.command("vertical Preview");
    int view = view();
    editor.untilShown(view, "trawler");
    assertThat(editor.lua(Integer.class, "return vim.fn.bufnr()")).isEqualTo(source);
    assertThat(layout()).isEqualTo("row");
    editor.press("7G");
    untilPage(view, 3);

    editor.save(PAPER.formatted("\\nosuchmacro"));
    editor.until(
        "vim.wo[vim.fn.bufwinid(...)].winbar:find('#PreviewFailed#failed %(old pages%): .*nosuchmacro')",
        view);
    assertThat(editor.text(view)).contains("trawler");
    editor.save(PAPER.formatted("ferry"));
    editor.untilShown(view, "ferry");
    untilPage(view, 3);

    editor.command("Preview page 1");
    untilPage(view, 1);
    editor.press("<C-w>l/compass<CR>");
    editor.until("vim.fn.expand('<cword>') == 'compass'");
    editor.press("<CR>");
    editor.until("vim.fn.expand('%:t') == 'chapter.tex' and vim.fn.expand('<cword>') == 'compass'");
    editor.until("require('preview').status().watching");

    editor.command("bwipeout " + source + " | bwipeout " + view);
    editor.press("gg:Preview sync<CR>");
    int again = view();
    editor.until(
        "#vim.api.nvim_buf_get_extmarks(..., vim.api.nvim_create_namespace('preview.view.marks'), 0, -1, {}) > 0",
        again);
    untilPage(again, 2);
    editor.press("<C-w>l:Preview<CR>");
    editor.until("vim.fn.winnr('$') == 1");
    assertThat(editor.opened()).isEmpty();

    editor.untilShown(editor.edit("paper.pdf"), "ferry");
    editor.press("/gulls<CR>");
    editor.untilPage(3, 3);
    editor.press("<CR>");
    editor.until("vim.fn.expand('%:t') == 'paper.tex' and vim.fn.line('.') == 7");
  }

  @Test
  void quickPagesAreFollowedAndOutlastAFailureOrTheStatusSaysWhyNot(@TempDir Path temporary)
      throws IOException {
    editor.configure("{ pdflatex = { open = 'split' } }");
    editor.edit(
        "long.tex",
        "\\documentclass{article}\n\\begin{document}\nOld\n\n"
            + "Sheet\\newpage\n\n".repeat(30)
            + "Last\n\\end{document}\n");
    editor.command("Preview");
    int view = view();
    editor.untilShown(view, "Last");
    TexGate gate = new TexGate(temporary);
    editor.lua("vim.fn.setline(vim.fn.search('Last', 'n'), ...)", gate.command() + "\\lost");
    editor.command("%s/Old/&\\\\newpage\\r\\rNew\\r\\\\newpage\\r\\rSo fresh/ | silent write");
    editor.untilShown(view, "fresh");
    untilPage(view, 3);
    editor.untilShown(view, "Last");
    gate.open();
    editor.awaitEvent("CompileFailed", 1);
    editor.until("vim.wo[vim.fn.bufwinid(...)].winbar:find('lost')", view);
    editor.press("<C-w>l/fresh<CR>");
    editor.until("vim.bo.filetype == 'preview' and vim.fn.expand('<cword>') == 'fresh'");
    editor.press("<CR>");
    editor.until("vim.bo.filetype == 'tex' and vim.fn.expand('<cword>') == 'fresh'");

    editor.save(
        "\\documentclass{article}\n\\def\\start{\\begin{document}}\\start A\n\\end{document}\n");
    editor.settle();
    editor.command("Preview status");
    editor.untilTold(
        "watching, no quick pages (no source has \\begin{document} outside all braces)");
  }

  @Test
  void aLinkToAnotherPdfOpensAWindowThatGoingBackCloses() throws IOException {
    editor.configure("{ typst = { open = 'split' } }");
    Files.write(folder.resolve("b.pdf"), Pdfs.of("Tide", 2));
    editor.edit("a.typ", "#link(\"b.pdf#page=2\")[Tables]\n");
    editor.command("Preview");
    editor.untilShown(view(), "Tables");
    editor.command("wincmd w | call search('Tables')");
    editor.press("<C-]>");
    editor.until("vim.fn.expand('%:t') == 'b.pdf' and vim.fn.winnr('$') == 3");
    editor.untilPage(2, 2);
    editor.press("<C-o>");
    editor.until("vim.fn.winnr('$') == 2 and vim.fn.expand('<cword>') == 'Tables'");
  }

  @Test
  void typstIsFollowed() throws IOException {
    editor.configure("{ typst = { open = 'split' } }");
    editor.edit(
        "a.typ", "The harbour lies quiet.\n#pagebreak()\nA lantern swings above the compass.\n");
    editor.command("Preview");
    int view = view();
    editor.untilShown(view, "lantern");
    editor.press("G");
    untilPage(view, 2);
  }

  @Test
  void theBuiltInPlantUmlFollowsTypingAndKeepsItsLastPicture() throws IOException {
    String text = "@startuml\nAnn -> Bob: hello\n@enduml\n@startuml\nCat -> Dog: %s\n@enduml\n";
    editor.edit("a.puml", text.formatted("purr"));
    editor.command("horizontal Preview");
    int view = view();
    editor.untilShown(view, "purr");
    assertThat(layout()).isEqualTo("col");
    editor.press("5G");
    untilPage(view, 2);
    editor.setText(text.formatted("hiss\n-> -> ->"));
    editor.until("vim.wo[vim.fn.bufwinid(...)].winbar:find('a.puml:6')", view);
    assertThat(editor.text(view)).contains("purr");
    editor.setText(text.formatted("meow"));
    editor.untilShown(view, "meow");
    editor.press("gg<C-w>jG<CR>");
    editor.until("vim.bo.filetype == 'plantuml' and vim.fn.line('.') == 4");
    assertThat(editor.opened()).isEmpty();
  }

  @Test
  void aModifierMovesARunningWatchIntoAWindowThatOutlastsARestart() throws IOException {
    editor.configure(
        "{ text = probe.script('cp \"$1\" \"$2\"', { open = 'browser', output = function(ctx) return ctx.file .. '.svg' end }) }");
    String svg =
        "<svg xmlns='http://www.w3.org/2000/svg' width='90' height='30'><text y='20'>%s</text></svg>";
    editor.edit("a.txt", svg.formatted("first"));
    editor.preview("toggle");
    editor.url();
    editor.command("botright vertical Preview");
    int view = view();
    editor.untilShown(view, "first");
    editor.command("wincmd l | edit | wincmd h");
    editor.untilShown(view, "first");
    editor.command("Preview restart");
    editor.save(svg.formatted("second"));
    editor.untilShown(view, "second");
    editor.command("vertical Preview");
    editor.until("vim.fn.winnr('$') == 1 and not require('preview').status().watching");
  }

  @Test
  void aResultThatNoWindowCanShowOpensInThePageAndOneLineSaysSo() throws IOException {
    editor.configure("{ text = probe.script(...) }", "cp \"$1\" \"$2\"");
    editor.edit("a.txt", "Tide\n");
    editor.command("vertical Preview");
    editor.url();
    editor.untilTold("opens in the browser");
    editor.command("Preview sync");
    editor.preview("compile");
    assertThat(editor.notifications())
        .filteredOn(line -> line.contains("opens in the browser"))
        .hasSize(1);
    assertThat(layout()).isEqualTo("leaf");
  }
}

package dev.previewnvim.preview;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.previewnvim.support.Browser;
import dev.previewnvim.support.Pdfs;
import dev.previewnvim.support.SharedEditor;
import dev.previewnvim.support.TestTools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What a command shows while it works, what a refused one leaves alone, and what scripts hear. */
class CommandsIT extends SharedEditor {
  private static final String VIEWS =
      "vim.tbl_filter(function(b) return vim.bo[b].filetype == 'preview' end, vim.api.nvim_list_bufs())";

  private void assertRefused(String command, String why) {
    List<String> events = editor.eventNames();
    Map<String, Object> status = editor.status();
    editor.lua("probe.notifications = {}");
    editor.command(command);
    editor.untilTold(why);
    editor.settle();
    assertThat(editor.eventNames()).as(command).isEqualTo(events);
    assertThat(editor.status()).as(command).isEqualTo(status);
  }

  @Test
  void aRefusedCommandChangesNothing() throws IOException {
    editor.edit("a.md", "Tides\n\n```dot\ndigraph { neap }\n```\n");
    assertRefused("Preview diagram", "diagram is here");
    editor.preview("toggle");
    editor.until("#probe.opened == 1");
    assertRefused("Preview diagram", "diagram is here");
    assertRefused("1,2Preview", "diagram is here");
    assertRefused("Preview export a.txt", "ends in");
    assertRefused("Preview! compile", "only stop and export");

    editor.lua("vim.b.preview = { errors = 7 }");
    assertRefused("4Preview diagram", "b:preview.errors");
    assertRefused("vertical Preview open", "b:preview.errors");
    editor.lua("vim.b.preview = nil probe.notifications = {}");
    editor.preview("open");
    editor.preview("compile");
    assertThat(editor.notifications()).noneMatch(line -> line.contains("window"));

    // The export waits for the choice of the diagram, and a refused choice keeps the earlier one.
    editor.command("4Preview diagram | Preview export first.html");
    editor.untilTold("exported first.html");
    assertRefused("1Preview diagram", "diagram is here");
    editor.preview("export second.html");
    for (String name : List.of("first.html", "second.html")) {
      assertThat(Files.readString(folder.resolve(name)))
          .contains("<figure")
          .doesNotContain("Tides");
    }
  }

  /** Starts a watch whose first build waits for the file "go". The cursor is on the last page. */
  private void watchBesideAnOldPdf(String open) throws IOException {
    editor.write("old.typ", "Ebb\n#pagebreak()\nNeap\n");
    TestTools.run(folder, TestTools.program("typst").toString(), "compile", "old.typ", "a.pdf");
    editor.configure(
        "{ options = { open = '%s' }, typst = { resident = false, cmd = { 'sh', '-c', ..., 'sh', 'compile' } } }"
            .formatted(open),
        "touch started; until [ -e go ]; do sleep 0.05; done; exec typst \"$@\"");
    editor.edit("a.typ", "First\n#pagebreak()\nFlood\n");
    editor.command("3 | Preview");
  }

  @Test
  void thePageShowsTheOldPdfAndThenGoesToTheCursorInTheNewOne() throws IOException {
    watchBesideAnOldPdf("browser");
    try (Browser browser = new Browser()) {
      Page page = browser.open(editor.url());
      PlaywrightAssertions.assertThat(page.getByText("Ebb")).isInViewport();
      PlaywrightAssertions.assertThat(page.getByText("compiling")).isVisible();
      editor.write("go", "");
      PlaywrightAssertions.assertThat(page.getByText("Flood")).isInViewport();
    }
  }

  @Test
  void aFirstBuildShowsTheCompilersOldPdfAndNoOther() throws IOException {
    watchBesideAnOldPdf("split");
    editor.until("#" + VIEWS + " == 1");
    int view = editor.lua(Integer.class, "return " + VIEWS + "[1]");
    editor.untilShown(view, "Ebb");
    editor.until("vim.wo[vim.fn.bufwinid(...)].winbar:find('#PreviewBusy#compiling')", view);
    assertThat(editor.status()).doesNotContainKey("output_file");
    editor.write("go", "");
    editor.untilShown(view, "Flood");
    editor.until("require('preview').status(...).page == 2", view);
    editor.preview("toggle");
    editor.until("#" + VIEWS + " == 0");

    Files.delete(folder.resolve("go"));
    Files.delete(folder.resolve("started"));
    Files.write(folder.resolve("b.pdf"), Pdfs.of("Foreign", 1));
    editor.edit("b.typ", "Own\n");
    editor.command("Preview");
    editor.until("vim.uv.fs_stat('started')");
    editor.preview("stop");
    assertThat(editor.lua(Integer.class, "return #" + VIEWS)).isZero();
    editor.preview("open");
    editor.untilTold("b.pdf may not be this document's result");
  }

  @Test
  void theHealthCheckNamesTheBrowserThatExportsAndAMissingViewer() throws IOException {
    Path browser = TestTools.executable(editor.write("bin/google-chrome", "#!/bin/sh\n"));
    editor.configure("{ options = { open = 'skim' } }");
    editor.edit("a.md", "text\n");
    editor.preview("compile");
    editor.lua("probe.path, vim.env.PATH = vim.env.PATH, ...", browser.getParent());
    try {
      assertThat(editor.health())
          .contains(
              "checks formulas: " + browser, "skim was not found, and `options.open` needs it");
    } finally {
      editor.lua("vim.env.PATH = probe.path");
    }
  }

  @Test
  void scriptsGetAFailuresWholeOutputAndBothNamesOfTheEndOfAWatch() throws IOException {
    editor.lua(
        """
        vim.api.nvim_create_autocmd('User', {
          pattern = 'PreviewWatchingStopped',
          once = true,
          callback = function(event) probe.stopped = event.data end,
        })
        vim.g.preview = { text = probe.script('echo one >&2; sleep 0.3; echo two; exit 3', {
          failure_summary = function(result) probe.failure = result end,
        }) }
        """);
    long bufnr = editor.edit("a.txt", "text\n");
    editor.preview("toggle");
    editor.preview("toggle");
    editor.until("probe.stopped");
    assertThat(editor.lua("return probe.stopped"))
        .isEqualTo(Map.of("bufnr", bufnr, "provider", "text"));
    assertThat(editor.lua("local r = probe.failure return { r.output, r.provider, r.output_file }"))
        .isEqualTo(List.of("one\ntwo\n", "text", folder.resolve("a.out").toString()));
  }
}

package dev.previewnvim.preview;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.Editor;
import dev.previewnvim.support.EditorSuite;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Problems as diagnostics, marks and a quickfix list. The source is its own list of problems. */
class ProblemsIT extends EditorSuite {
  private static final String ECHO = "cat \"$1\"; ! grep -q bad \"$1\"";

  private static Object marks() {
    return editor.lua(
        "return vim.tbl_map(function(m) return { m[2], m[3], m[4].end_col, m[4].hl_group } end, probe.marks())");
  }

  @Test
  void areInPlaceBeforeTheEventAndGoOnceFixed() throws IOException {
    provide(ECHO, "{ error_parser = probe.parser }");
    editor.edit("a.txt", "é naïve word\n0:3: bad word\n");
    editor.lua(
        """
        vim.api.nvim_create_autocmd('User', { pattern = 'PreviewCompileFailed', once = true,
          callback = function() _G.then_ = { #probe.diagnostics(), #probe.marks() } end })
        """);
    editor.preview("compile");

    assertThat(editor.diagnostics())
        .containsExactly(new Editor.Diagnostic("a.txt", 0, 3, 0, 9, 1, "bad word", "text"));
    assertThat(marks()).isEqualTo(List.of(List.of(0L, 3L, 9L, "PreviewError")));
    assertThat(editor.lua("return then_")).isEqualTo(List.of(1L, 1L));
    assertThat(editor.notifications()).containsExactly("[preview] a.txt:1: bad word");
    assertThat(
            editor.lua(
                "return vim.tbl_map(function(m) return m[4].hl_group end, vim.api.nvim_buf_get_extmarks(0, -1, 0, -1, { details = true }))"))
        .as("underlined once")
        .satisfies(
            groups ->
                assertThat(groups.toString())
                    .contains("PreviewError")
                    .doesNotContain("DiagnosticUnderline"));

    editor.setText("90:90: warn of this");
    editor.preview("compile");
    assertThat(editor.diagnostics())
        .extracting("lnum", "severity")
        .containsExactly(org.assertj.core.api.Assertions.tuple(0, 2));
    assertThat(editor.status())
        .containsEntry("failed", false)
        .containsEntry("warnings", 1L)
        .containsEntry("errors", 0L);

    editor.setText("fine");
    editor.preview("compile");
    assertThat(editor.diagnostics()).isEmpty();
    assertThat(marks()).isEqualTo(List.of());
  }

  @Test
  void marksFollowTheUsersSwitchForDiagnostics() throws IOException {
    provide(ECHO, "{ error_parser = probe.parser }");
    editor.edit("a.txt", "0:0: bad\n");
    editor.lua("vim.diagnostic.enable(false)");
    editor.preview("compile");
    assertThat(editor.diagnostics()).hasSize(1);
    assertThat(marks()).isEqualTo(List.of());

    editor.lua("vim.diagnostic.enable(true)");
    editor.until("#probe.marks() == 1");
    editor.lua("vim.diagnostic.enable(false, { bufnr = 0 })");
    assertThat(marks()).isEqualTo(List.of());
  }

  @Test
  void canBeTurnedOff() throws IOException {
    provide(ECHO, "{ error_parser = probe.parser, errors = false }");
    editor.edit("a.txt", "0:0: bad\n");
    editor.preview("compile");
    assertThat(editor.status()).containsEntry("errors", 1L);
    assertThat(editor.diagnostics()).isEmpty();
    assertThat(marks()).isEqualTo(List.of());
  }

  @Test
  void anErrorformatNamesFilesThatAreMarkedWhenTheyOpen() throws IOException {
    editor.write("sub/part one.txt", "first\nsecond line\n");
    provide(
        "echo noise; echo 'part one.txt:2:8: w: odd'; exit 1",
        "{ cwd = 'sub', errorformat = '%f:%l:%c: %t: %m' }");
    int main = editor.edit("a.txt", "a\n");
    editor.preview("compile");
    assertThat(editor.diagnostics())
        .containsExactly(new Editor.Diagnostic("sub/part one.txt", 1, 7, 1, 11, 2, "odd", "text"));

    editor.edit("sub/part one.txt");
    editor.until("#probe.marks() == 1");
    editor.command("bwipeout " + main);
    editor.until("#probe.marks() == 0 and #probe.diagnostics() == 0");
  }

  @Test
  void quickfixOpensWithoutTheFocusAndLeavesTheUsersList() throws IOException {
    provide(ECHO, "{ error_parser = probe.parser, errors = 'quickfix' }");
    int bufnr = editor.edit("a.txt", "0:5: bad\n");
    editor.command("vimgrep /bad/j %");
    String list =
        "local l = vim.fn.getqflist({ title = 0, winid = 0, items = 0 }) return { l.title:match('%a+'), l.winid > 0, l.items[1].col }";
    editor.preview("compile");

    assertThat(editor.lua(list)).isEqualTo(List.of("Preview", true, 6L));
    assertThat(editor.lua(Integer.class, "return vim.fn.bufnr()")).isEqualTo(bufnr);
    assertThat(editor.diagnostics()).isEmpty();
    assertThat(
            editor.lua("local m = probe.marks()[1][4] return { m.sign_text, m.virt_text[1][1] }"))
        .isEqualTo(List.of("E ", "bad"));

    editor.setText("fine");
    editor.preview("compile");
    assertThat(editor.lua(list)).isEqualTo(List.of("vimgrep", false, 6L));

    editor.command("copen | wincmd p");
    editor.setText("0:0: bad");
    editor.preview("compile");
    editor.setText("fine");
    editor.preview("compile");
    assertThat(editor.lua(list)).isEqualTo(List.of("vimgrep", true, 6L));
  }

  @Test
  void outlastAnUnloadAndAFloodOfNamesIsCutShort() throws IOException {
    provide("seq -f 'f%g:1: bad' 20000; exit 1", "{ errorformat = '%f:%l: %m' }");
    int bufnr = editor.edit("a.txt", "a\n");
    editor.preview("compile");
    assertThat(editor.lua(Integer.class, "return #vim.api.nvim_list_bufs()")).isLessThan(1100);
    editor.command("enew | bunload " + bufnr);
    editor.edit("a.txt");
    editor.until("#probe.marks() > 0");
    assertThat(editor.diagnostics().get(0).message()).contains("too many files");
  }

  @Test
  void thousandsAreCappedWithACount() throws IOException {
    provide("seq -f '0:0: bad %g' 5000; exit 1", "{ error_parser = probe.parser }");
    editor.edit("a.txt", "a\n");
    editor.preview("compile");
    assertThat(editor.diagnostics())
        .hasSize(501)
        .extracting(Editor.Diagnostic::message)
        .contains("bad 1", "4500 more problems are not shown");
    assertThat(editor.status()).containsEntry("errors", 5000L);
  }
}

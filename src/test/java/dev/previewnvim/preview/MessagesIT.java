package dev.previewnvim.preview;

import static org.assertj.core.api.Assertions.assertThat;

import dev.previewnvim.support.EditorSuite;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Messages in a Neovim with a screen, where a long one would stop it at a prompt. */
class MessagesIT extends EditorSuite {
  private static final String MESSAGE = "it's | \"quoted\" 字".repeat(20);

  @Test
  void aLongOneCausesNoPromptAndIsKeptWhole() throws IOException {
    editor.lua("vim.notify = probe.notify");
    assertThat(shownWithoutAPrompt()).endsWith(MESSAGE);
  }

  @Test
  void aFilterAroundNeovimsNotifyGetsWhatFits() throws IOException {
    editor.lua("local own = probe.notify vim.notify = function(...) return own(...) end");
    assertThat(shownWithoutAPrompt()).contains("[preview] it's").hasSizeLessThan(80);
  }

  @Test
  void aStatusThatDoesNotFitWithItsUrlLeavesTheUrlInTheHistory() throws IOException {
    String url = "http://127.0.0.1:20000/" + "a".repeat(40) + "/";
    editor.edit("a.txt", "a\n");
    editor.api().call(Object.class, "nvim_ui_attach", 80, 24, Map.of("ext_linegrid", true)).join();
    try {
      editor.lua(
          """
          vim.notify = probe.notify
          local status = require('preview.status')
          status.update(-1, {
            buffers = { vim.fn.bufnr() },
            status = { watching = true, url = ... },
            resident_note = 'with TeX checkpoints',
          })
          status.tell(vim.fn.bufnr())
          status.update(-1, { buffers = {} })
          """,
          url);
      editor.until("vim.fn.execute('1messages'):find('checkpoints')");
      assertThat(editor.lua(String.class, "return vim.fn.execute('2messages')"))
          .endsWith(url + "\n[preview] watching, with TeX checkpoints, URL in :messages");
    } finally {
      editor.api().call(Object.class, "nvim_ui_detach").join();
    }
  }

  private static String shownWithoutAPrompt() throws IOException {
    provide("exit 1", "{ failure_summary = function() return probe.long end }");
    editor.lua("probe.long = ... vim.cmd('messages clear')", MESSAGE);
    editor.edit("a.txt", "a\n");
    editor.api().call(Object.class, "nvim_ui_attach", 80, 24, Map.of("ext_linegrid", true)).join();
    try {
      editor.api().send("nvim_input", ":Preview compile<CR>");
      // Neovim would answer no call at a prompt.
      editor.until("vim.fn.execute('1messages'):find('quoted')");
      assertThat(editor.api().call(Map.class, "nvim_get_mode").join().get("mode")).isEqualTo("n");
      return editor.lua(String.class, "return vim.fn.execute('1messages')");
    } finally {
      editor.api().send("nvim_input", "<Esc>");
      editor.api().call(Object.class, "nvim_ui_detach").join();
    }
  }
}

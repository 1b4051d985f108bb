package dev.previewnvim.preview.display.workspace;

import dev.previewnvim.support.EditorSuite;

/** The steps that the end-to-end tests of workspaces share. */
abstract class WorkspaceSuite extends EditorSuite {
  /** The buffer of the upper window. */
  int rows;

  void untilWindows(String filetypes) {
    editor.until(
        "table.concat(vim.tbl_map(function(w) return vim.bo[vim.fn.winbufnr(w)].filetype end, vim.api.nvim_tabpage_list_wins(0)), ' ') == ...",
        filetypes);
  }

  void untilBar(int window, String text) {
    editor.until(
        "vim.api.nvim_eval_statusline(vim.fn.getwinvar(..., '&winbar'), { maxwidth = 200 }).str:find(select(2, ...), 1, true)",
        window,
        text);
  }

  void type(String sql) {
    editor.command("$wincmd w");
    editor.setText(sql);
  }

  void run(String sql, String shown) {
    type(sql);
    editor.command("write");
    editor.untilShown(rows, shown);
  }
}

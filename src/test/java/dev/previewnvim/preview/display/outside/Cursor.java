package dev.previewnvim.preview.display.outside;

import dev.previewnvim.preview.source.Place;
import dev.previewnvim.support.Editor;

/** The cursor of a real Neovim. */
final class Cursor {
  private Cursor() {}

  static void moveTo(Editor editor, Place place) {
    editor.edit(place.file().toString());
    editor.lua("vim.api.nvim_win_set_cursor(0, { ... })", place.line() + 1, place.column());
  }

  static void awaitAt(Editor editor, Place place) {
    editor.until(
        "vim.deep_equal({ ... }, { vim.uv.fs_realpath(vim.fn.expand('%')) or '',"
            + " vim.fn.line('.') - 1, vim.fn.col('.') - 1 })",
        place.file().toString(), place.line(), place.column());
  }
}

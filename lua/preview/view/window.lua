-- Sets the options and the winbar of a view's windows.
local status = require('preview.status')

local M = {}

local OPTIONS = {
  colorcolumn = '',
  cursorcolumn = false,
  cursorline = false,
  foldcolumn = '0',
  foldenable = false,
  linebreak = true,
  list = false,
  number = false,
  relativenumber = false,
  signcolumn = 'no',
  spell = false,
  statuscolumn = '',
  winblend = 0,
}

---Sets a window's option for as long as the window shows its present buffer.
---@param window integer
---@param name string
---@param value any
function M.set(window, name, value)
  local here = { win = window, scope = 'local' }
  if vim.api.nvim_get_option_value(name, here) ~= value then
    pcall(vim.api.nvim_set_option_value, name, value, here)
  end
end

---Escapes and shortens text for a winbar, so that no character in it has a special meaning.
---@param text string
---@return string
function M.literal(text)
  return (vim.fn.strcharpart(text, 0, 300):gsub('%c', ' '):gsub('%%', '%%%%')) .. '%<'
end

---Brings the view's windows, and its status, up to date.
---@param view preview.View
function M.update(view)
  status.set_pages(view.bufnr, view.page, view.pages)
  for _, window in ipairs(vim.fn.win_findbuf(view.bufnr)) do
    -- The options are set only once for each window, so that the user may change them.
    if not view.configured_windows[window] then
      for name, value in pairs(vim.tbl_extend('force', OPTIONS, view.kind.options or {})) do
        M.set(window, name, value)
      end
    end
    if view.configured_windows[window] ~= view.shows then
      M.set(window, 'wrap', view.shows == 'message' or view.shows == view.kind.wraps)
    end
    view.configured_windows[window] = view.shows
    M.set(
      window,
      'winbar',
      vim.api.nvim_win_get_height(window) > 1 and view.kind.winbar(view, window) or ''
    )
  end
end

---Restores the user's own options in the windows of a buffer that has stopped being a view.
---@param bufnr integer
function M.restore(bufnr)
  status.set_pages(bufnr)
  for _, window in ipairs(vim.fn.win_findbuf(bufnr)) do
    for _, name in
      ipairs(vim.list_extend({ 'wrap', 'listchars', 'sidescrolloff' }, vim.tbl_keys(OPTIONS)))
    do
      M.set(window, name, vim.api.nvim_get_option_value(name, { scope = 'global' }))
    end
    M.set(window, 'winbar', '')
  end
end

return M

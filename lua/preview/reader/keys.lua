-- The keys of a reader. Each action has a mapping <Plug>(preview-reader-NAME). All other keys do
-- what they do in any buffer.
local keymaps = require('preview.view.keymap')
local state = require('preview.view.state')

local M = {}

---The width of the column of keys in the help.
local KEYS_WIDTH = 12

---@type preview.Action[]
local ACTIONS = {
  { 'jump', '<CR>', 'go to the source; also CTRL-click' },
  { 'follow', '<C-]>', 'follow a link, also by a click; enlarge a picture' },
  { 'browse', 'gx', 'open a web link' },
  { 'yank', 'gy', 'yank the listing at the cursor, as it is written' },
  { 'next', ']]', 'next heading' },
  { 'previous', '[[', 'previous heading' },
  { 'outline', 'gO', 'the outline' },
  { 'redraw', 'r', 'draw again' },
  { 'close', 'q', 'close' },
  { 'help', 'g?', 'this list' },
}

local keymap

---Where the last click in a reader was.
---@type { bufnr: integer, line: integer }?
local clicked

---The actions that run in the editor.
---@type table<string, fun(view: preview.View)>
local editor_actions = {}

function editor_actions.redraw(view)
  if not view.id then
    return require('preview.command').watch('resume', view.source)
  end
  vim.cmd('mode')
  require('preview.view.screen').refresh()
  state.send(view, { kind = 'REDRAW' })
end

function editor_actions.close(view)
  vim.cmd(#vim.fn.win_findbuf(view.bufnr) > 1 and 'close' or 'bdelete! ' .. view.bufnr)
  vim.schedule(require('preview.reader.windows').drop_hidden)
end

function editor_actions.help()
  local lines = vim.list_slice(keymap.help)
  table.insert(lines, 3, keymaps.help_line('<C-o> <C-t>', 'go back', KEYS_WIDTH))
  require('preview.view.list').show('Keys', lines, 1)
end

keymap = keymaps.define('reader', ACTIONS, function(name)
  local view = state.views[vim.api.nvim_get_current_buf()]
  if not view or not view.kind.shares_window then
    return
  elseif editor_actions[name] then
    return editor_actions[name](view)
  end
  local step = ({ next = 1, previous = -1 })[name]
  state.send(view, {
    kind = step and 'HEADING' or name:upper(),
    count = (step or 1) * vim.v.count1,
    text = vim.v.register,
    line = vim.fn.line('.') - 1,
    column = vim.fn.col('.') - 1,
  })
end, KEYS_WIDTH)

---@param view preview.View
---@param kind 'CLICK'|'SOURCE'
---@param mouse table the result of `getmousepos()`
function M.click(view, kind, mouse)
  clicked = { bufnr = view.bufnr, line = mouse.line }
  state.send(view, { kind = kind, line = mouse.line - 1, column = mouse.column - 1 })
end

---@param view preview.View
function M.map(view)
  keymap.map(view.bufnr)
  vim.keymap.set('n', '<C-t>', '<C-o>', { buffer = view.bufnr, desc = 'Go back' })
  -- If the first click of a double click has followed a link, the second must not select a word.
  vim.keymap.set('n', '<2-LeftMouse>', function()
    local stayed = vim.deep_equal(clicked, { bufnr = view.bufnr, line = vim.fn.line('.') })
    local here = vim.fn.getmousepos().winid == vim.api.nvim_get_current_win()
    return (stayed or not here) and '<2-LeftMouse>' or '<Ignore>'
  end, { buffer = view.bufnr, expr = true, desc = 'Select a word' })
  -- A link is followed when the button is released. A drag has started Visual mode by then.
  vim.keymap.set('n', '<LeftRelease>', function()
    local mouse = vim.fn.getmousepos()
    local in_window = mouse.winid == vim.api.nvim_get_current_win() and mouse.line > 0
    if in_window and mouse.screenrow == vim.fn.screenpos(0, mouse.line, 1).row then
      M.click(view, 'CLICK', mouse)
    end
    return '<LeftRelease>'
  end, { buffer = view.bufnr, expr = true, desc = 'Follow a link' })
end

return M

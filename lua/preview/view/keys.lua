-- The keys of a view that shows pages. Each action has a mapping <Plug>(preview-view-NAME).
local screen = require('preview.view.screen')
local state = require('preview.view.state')
local text = require('preview.view.text')

local M = {}

---The width of the column of keys in the help.
local KEYS_WIDTH = 29

---@type preview.Action[]
local ACTIONS = {
  { 'down', 'j <Down>', 'scroll down' },
  { 'up', 'k <Up>', 'scroll up' },
  { 'half-down', '<C-d>', 'scroll half a window down' },
  { 'half-up', '<C-u>', 'scroll half a window up' },
  { 'next', '] } <Space> <C-f> <PageDown>', 'next page' },
  { 'previous', '[ { <C-b> <PageUp>', 'previous page' },
  { 'right', 'l <Right>', 'next page, or pan when zoomed in' },
  { 'left', 'h <Left>', 'previous page, or pan when zoomed in' },
  { 'first', 'gg', 'first page' },
  { 'last', 'G', 'last page, or that of the count' },
  { 'zoom-in', '+', 'zoom in' },
  { 'zoom-out', '-', 'zoom out' },
  { 'fit', '=', 'fit the width, or the page' },
  { 'search', '/', 'search the text' },
  { 'search-next', 'n', 'next hit' },
  { 'search-previous', 'N', 'previous hit' },
  { 'outline', 'gO', 'the outline' },
  { 'text', 't', 'the text as ordinary lines, and back' },
  { 'jump', '<CR>', 'go to the source; also CTRL-click' },
  { 'redraw', 'r <C-l>', 'draw again' },
  { 'close', 'q', 'close' },
  { 'help', 'g?', 'this list' },
}

local keymap = require('preview.view.keymap').define('view', ACTIONS, function(name)
  local view = state.drawn_view(vim.api.nvim_get_current_buf())
  if view and not view.kind.shares_window then
    M.act(view, name, vim.v.count)
  end
end, KEYS_WIDTH)
M.map, M.unmap = keymap.map, keymap.unmap

---The Normal mode motion that each action runs while a view shows its pages as text. The motions in
---`SIDEWAYS` apply only if the user has asked to see the text as ordinary buffer lines; otherwise
---the actions `left` and `right` turn the page.
local MOTIONS = { down = 'j', up = 'k', ['half-down'] = '\4', ['half-up'] = '\21' }
local SIDEWAYS = { right = 'l', left = 'h' }
local TURNS = { next = 1, previous = -1, right = 1, left = -1 }

---@param view preview.View
---@param name string
---@param count integer
---@return boolean handled
local function move_in_text(view, name, count)
  local motion = MOTIONS[name] or view.as_lines and SIDEWAYS[name]
  local times = math.max(count, 1)
  if motion then
    vim.cmd('normal! ' .. (count > 0 and count or '') .. motion)
    text.moved(view)
  elseif TURNS[name] then
    text.go_to(view, text.spot(view).page + TURNS[name] * times)
  elseif name == 'first' or name == 'last' then
    text.go_to(view, name == 'last' and count == 0 and math.huge or times)
  else
    return false
  end
  return true
end

---The actions that run in the editor. If the function returns true, the action is also sent to the
---host, as all other actions are.
---@type table<string, fun(view: preview.View, input: table): boolean?>
local editor_actions = {}

function editor_actions.search(_, input)
  local answered, words = pcall(vim.fn.input, { prompt = '/', cancelreturn = vim.NIL })
  input.text = words
  return answered and words ~= vim.NIL
end

function editor_actions.jump(view, input)
  input.at = input.at or require('preview.view.mouse').clicked(view)
  return true
end

function editor_actions.text(view)
  view.as_lines = not view.as_lines
  screen.check()
end

function editor_actions.redraw(view)
  if not view.id then
    return require('preview.command').watch('resume', view.source or view.bufnr)
  elseif not view.source then
    require('preview.command').run('compile', view.bufnr)
  end
  vim.cmd('mode')
  screen.refresh()
  return true
end

function editor_actions.close(view)
  vim.cmd('bdelete! ' .. view.bufnr)
end

function editor_actions.help()
  require('preview.view.list').show('Keys', keymap.help, 1)
end

---@param view preview.View
---@param name string
---@param count integer
---@param at? table the position of the mouse, for a mouse action
function M.act(view, name, count, at)
  if view.shows == 'text' and move_in_text(view, name, count) then
    return
  end
  local input = { kind = name:upper():gsub('-', '_'), count = count, at = at or text.spot(view) }
  if not editor_actions[name] or editor_actions[name](view, input) then
    state.send(view, input)
  end
  -- Move the cursor back to the top. <CR> jumps to the source of the last click while the cursor is
  -- on the clicked line, and the picture may have changed since that click.
  if view.shows == 'pictures' and vim.api.nvim_get_current_buf() == view.bufnr then
    vim.api.nvim_win_set_cursor(0, { 1, 0 })
  end
end

return M

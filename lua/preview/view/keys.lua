-- The keys of a view that shows pages. Each action has a mapping <Plug>(preview-view-NAME).
local message = require('preview.message')
local screen = require('preview.view.screen')
local state = require('preview.view.state')
local text = require('preview.view.text')

local M = {}

---The width of the column of keys in the help.
local KEYS_WIDTH = 30

---@type preview.Action[]
local ACTIONS = {
  { 'down', 'j <Down>', 'scroll down' },
  { 'up', 'k <Up>', 'scroll up' },
  { 'half-down', 'd <C-d>', 'scroll half a window down' },
  { 'half-up', 'u <C-u>', 'scroll half a window up' },
  { 'screen-down', '<S-Down>', 'scroll a window down' },
  { 'screen-up', 'b <S-Up>', 'scroll a window up' },
  { 'next', '] } J <Space> <C-f> <PageDown>', 'next page' },
  { 'previous', '[ { <C-b> <PageUp>', 'previous page' },
  { 'right', 'l <Right>', 'next page, or pan when zoomed in' },
  { 'left', 'h <Left>', 'previous page, or pan when zoomed in' },
  { 'first', 'gg', 'first page' },
  { 'last', 'G', 'last page, or that of the count' },
  { 'links', 'f F', 'follow a link by its label; or click' },
  { 'follow', '<C-]>', 'follow the link at the cursor' },
  { 'peek', 'K', "show a link's target; or right-click" },
  { 'back', '<C-o>', 'back to where a jump began' },
  { 'forward', '<C-i> <Tab>', 'forward again' },
  { 'set-mark', 'm', 'set the mark of the next letter' },
  { 'go-to-mark', "' `", 'go to the mark of the next letter' },
  { 'outline', 'gO o', 'the outline' },
  { 'search', '/', 'search the text' },
  { 'search-next', 'n', 'next hit' },
  { 'search-previous', 'N', 'previous hit' },
  { 'clear', '<Esc>', 'remove the highlights' },
  { 'zoom-in', '+', 'zoom in' },
  { 'zoom-out', '-', 'zoom out' },
  { 'fit', '=', 'fit the width, or the page' },
  { 'fit-width', 's', 'fit the width' },
  { 'fit-page', 'a', 'fit the page' },
  { 'trim', 'c', 'trim the margins, and back' },
  { 'rotate', 'R', 'turn the pages clockwise' },
  { 'invert', 'i', 'dark pages, and back' },
  { 'text', 't', 'the text as ordinary lines, and back' },
  { 'jump', '<CR>', 'go to the source; also CTRL-click' },
  { 'redraw', 'r <C-l>', 'draw again' },
  { 'close', 'q', 'close' },
  { 'help', 'g? ?', 'this list' },
}

---The keys that keep Neovim's own meaning while a view shows text, with their actions on pictures.
local NATIVE_IN_TEXT = { b = 'screen-up', F = 'links', ['?'] = 'help' }

local keymap = require('preview.view.keymap').define('view', ACTIONS, function(name)
  local view = state.drawn_view(vim.api.nvim_get_current_buf())
  if view and not view.kind.shares_window then
    M.act(view, name, vim.v.count)
  end
end, KEYS_WIDTH)
M.unmap = keymap.unmap

---@param view preview.View
function M.map(view)
  keymap.map(view.bufnr)
  for key, name in pairs(NATIVE_IN_TEXT) do
    vim.keymap.set('n', key, function()
      return view.shows == 'text' and key or ('<Plug>(preview-view-%s)'):format(name)
    end, { buffer = view.bufnr, expr = true, desc = 'The action ' .. name .. ', on pictures' })
  end
end

---The Normal mode motion that each action runs while a view shows its pages as text. The motions in
---`SIDEWAYS` apply only if the user has asked to see the text as ordinary buffer lines; otherwise
---the actions `left` and `right` turn the page.
local MOTIONS = {
  down = 'j',
  up = 'k',
  ['half-down'] = '\4',
  ['half-up'] = '\21',
  ['screen-down'] = '\6',
  ['screen-up'] = '\2',
}
local SIDEWAYS = { right = 'l', left = 'h' }
local TURNS = { next = 1, previous = -1, right = 1, left = -1 }
local PICTURES_ONLY =
  { 'zoom-in', 'zoom-out', 'fit', 'fit-width', 'fit-page', 'trim', 'rotate', 'invert' }

---@param view preview.View
---@param name string
---@param count integer
---@return boolean handled
local function act_in_text(view, name, count)
  local motion = MOTIONS[name] or view.as_lines and SIDEWAYS[name]
  local times = math.max(count, 1)
  text.moved(view)
  if motion then
    vim.cmd('normal! ' .. (count > 0 and count or '') .. motion)
    text.moved(view)
  elseif TURNS[name] then
    text.go_to(view, text.spot(view).page + TURNS[name] * times)
  elseif name == 'first' or name == 'last' then
    state.send(view, { kind = 'LEAVING' })
    text.go_to(view, name == 'last' and count == 0 and math.huge or times)
  elseif vim.list_contains(PICTURES_ONLY, name) then
    message.info('that key acts on pictures, and this view shows text')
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

---Reads the name of a mark into `input`. A mark that is not the document's own, such as A, is left
---to Neovim's own `command`.
---@param input table
---@param command string
---@return boolean is_own
local function read_mark(input, command)
  local answered, name = pcall(vim.fn.getcharstr)
  if answered and name:match("^[a-z'`]$") then
    input.text = name == '`' and "'" or name
  elseif answered and name ~= vim.keycode('<Esc>') then
    vim.api.nvim_feedkeys(command .. name, 'in', false)
  end
  return input.text ~= nil
end

editor_actions['set-mark'] = function(_, input)
  return read_mark(input, 'm')
end

editor_actions['go-to-mark'] = function(_, input)
  return read_mark(input, '`')
end

---A view with no pages, or with no host, has no jumps of its own, and must not trap the user.
---@param view preview.View
---@param input table
---@return boolean
local function walk_jumps(view, input)
  local has_jumps = view.id ~= nil and view.pages ~= nil
  if not has_jumps then
    require('preview.view.links').leave(view, input.kind == 'FORWARD', math.max(1, input.count))
  end
  return has_jumps
end
editor_actions.back, editor_actions.forward = walk_jumps, walk_jumps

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
  if view.shows == 'text' and act_in_text(view, name, count) then
    return
  end
  local input = { kind = name:upper():gsub('-', '_'), count = count, at = at or text.spot(view) }
  if not editor_actions[name] or editor_actions[name](view, input) then
    state.send(view, input)
  end
end

return M

-- The keys of a workspace. Each action has a mapping <Plug>(preview-data-NAME).
local cells = require('preview.workspace.cells')
local command_line = require('preview.workspace.command_line')
local keymap = require('preview.view.keymap')
local message = require('preview.message')
local moves = require('preview.workspace.moves')
local pins = require('preview.workspace.pins')
local requests = require('preview.workspace.requests')
local runs = require('preview.workspace.runs')
local selection = require('preview.workspace.selection')
local sql = require('preview.workspace.sql')
local state = require('preview.view.state')

local M = {}

---The width of the column of keys in the help.
local KEYS_WIDTH = 18

local CLOSE = { 'close', 'q', 'close both windows' }
local STOP = { 'stop', '<C-c>', 'end a long query' }
local HELP = { 'help', 'g?', 'this list' }

---@type preview.Action[]
local ABOVE = {
  { 'enter', '<CR> <2-LeftMouse>', 'open a table, a key or a cell' },
  { 'back', '<C-o>', 'go back' },
  { 'back-within', "'' ``", 'go back, within the workspace' },
  { 'cell', 'K', 'the whole cell, or the definition' },
  { 'next-cell', '<Tab>', 'next cell', visual = true },
  { 'previous-cell', '<S-Tab>', 'previous cell', visual = true },
  { 'first', 'gg', 'the header, or row [count]', visual = true },
  { 'last', 'G', 'the last row, or row [count]', visual = true },
  { 'percent', '%', 'go to [count] percent', visual = true },
  { 'search-next', 'n', 'next match of / or ?', visual = true },
  { 'search-previous', 'N', 'previous match', visual = true },
  { 'search-word', '*', 'search for this word' },
  { 'search-word-back', '#', 'the same, backwards' },
  { 'sort-up', 's', 'sort up' },
  { 'sort-down', 'S', 'sort down' },
  { 'filter', '&', 'filter' },
  { 'hide', 'x', 'hide the column' },
  { 'undo', 'u', 'take back s, S, &, x or gh' },
  { 'pin', 'p', 'pin the columns up to here' },
  { 'summary', 'gs', 'summarise the column' },
  { 'header', 'gh', 'make this row the header' },
  { 'yank', 'gy', 'yank rows as a Markdown table', visual = true },
  { 'schema', '- <BS>', 'the schema' },
  { 'sql', 'i', 'go to the SQL window' },
  { 'reload', 'r', 'read again' },
  STOP,
  CLOSE,
  HELP,
}

---@type preview.Action[]
local BELOW =
  { { 'run', '<CR>', 'run the statement, or the selection', visual = true }, STOP, CLOSE, HELP }

local COMMANDS = {
  { ':w', 'run all; ask before data changes' },
  { ':w!', 'run all without asking' },
  { '<C-x><C-o>', 'complete a name' },
  { ':w NAME.csv', 'write all rows; also .tsv .json .md' },
}

---@type table<string, fun(view: preview.Workspace)>
local actions = {}

---@return preview.Workspace?
local function current()
  local bufnr = vim.api.nvim_get_current_buf()
  local view = state.views[state.view_of_sql[bufnr] or bufnr]
  return view and not state.drawn[view.bufnr] and view or nil --[[@as preview.Workspace?]]
end

---The actions on the cursor's cell, which do nothing outside the rows.
---@type table<string, fun(view: preview.Workspace, caption: preview.Caption)>
local on_rows = {}

---@param name string
local function act(name)
  local view = current()
  if view and actions[name] then
    actions[name](view)
  elseif view and view.caption and vim.api.nvim_get_current_buf() == view.bufnr then
    pins.uncover_cursor(view)
    on_rows[name](view, view.caption)
  end
end

local above = keymap.define('data', ABOVE, act, KEYS_WIDTH)
local below = keymap.define('data', BELOW, act, KEYS_WIDTH)

M.map_sql = below.map

---@param bufnr integer
function M.map(bufnr)
  above.map(bufnr)
  command_line.map(bufnr)
end

---@param bufnr integer
function M.unmap(bufnr)
  above.unmap(bufnr)
  command_line.unmap(bufnr)
end

for name, kind in pairs({
  enter = 'ENTER',
  cell = 'CELL',
  ['back-within'] = 'BACK',
  ['sort-up'] = 'SORT_UP',
  ['sort-down'] = 'SORT_DOWN',
  hide = 'HIDE',
  undo = 'UNDO',
  header = 'HEADER',
}) do
  on_rows[name] = function(view, caption)
    requests.send(view, requests.at_cursor(caption, { kind = kind }))
  end
end

function actions.back(view)
  if view.caption and view.caption.back then
    requests.send(view, requests.at_cursor(view.caption, { kind = 'BACK' }))
  else
    vim.api.nvim_feedkeys(vim.v.count1 .. vim.keycode('<C-o>'), 'in', false)
  end
end

for name, sign in pairs({ ['next-cell'] = 1, ['previous-cell'] = -1 }) do
  on_rows[name] = function(_, caption)
    cells.step(caption, sign * vim.v.count1)
  end
end

function on_rows.first(view)
  moves.go(view, vim.v.count)
end

function on_rows.last(view)
  moves.go(view, vim.v.count > 0 and vim.v.count or -1)
end

function on_rows.percent(view, caption)
  if vim.v.count == 0 then
    vim.api.nvim_feedkeys('%', 'in', false)
  elseif caption.extent.total < 0 then
    message.error('the rows have not been counted yet')
  else
    moves.go(view, math.ceil(caption.extent.total * math.min(vim.v.count, 100) / 100))
  end
end

for name, reversed in pairs({ ['search-next'] = false, ['search-previous'] = true }) do
  on_rows[name] = function(view)
    moves.search(view, (vim.v.searchforward == 1) == reversed, vim.v.count1)
  end
end

for name, backward in pairs({ ['search-word'] = false, ['search-word-back'] = true }) do
  on_rows[name] = function(view)
    local word = vim.fn.expand('<cword>')
    local pattern = word ~= '' and [[\V\<]] .. vim.fn.escape(word, [[\]]) .. [[\>]] or ''
    moves.set_pattern(pattern, backward)
    moves.search(view, backward, vim.v.count1)
  end
end

function on_rows.filter(view, caption)
  local input = requests.at_cursor(caption, { kind = 'FILTER' })
  local name = cells.text(caption, 1, input.column + 1)
  vim.ui.input({ prompt = name .. ' (Enter: this value) & ' }, function(text)
    input.text = text
    return text and requests.send(view, input)
  end)
end

function on_rows.summary(view, caption)
  requests.send(view, requests.at_cursor(caption, { kind = 'SUMMARY', count = vim.o.columns }))
end

function on_rows.pin(view, caption)
  local input = requests.at_cursor(caption, { kind = 'PIN' })
  local count = input.column + 1
  if
    count ~= caption.pinned
    and count < #caption.widths
    and cells.pinned_width(caption, count, vim.api.nvim_get_current_win()) == 0
  then
    return message.error('too wide to pin')
  end
  requests.send(view, input)
end

function on_rows.yank(view, caption)
  local start = selection.start_row(view)
  local input =
    { kind = 'YANK', text = vim.v.register, other_row = start, count = start and 0 or vim.v.count1 }
  requests.at_cursor(caption, input)
  if start then
    vim.cmd('normal! \27')
  end
  requests.send(view, input)
end

function actions.schema(view)
  if view.caption and vim.api.nvim_get_current_buf() == view.bufnr then
    requests.send(view, requests.at_cursor(view.caption, { kind = 'SCHEMA' }))
  else
    state.send(view, { kind = 'SCHEMA' })
  end
end

function actions.stop(view)
  require('preview.command').run('stop', view.source or view.bufnr)
end

function actions.sql(view)
  vim.api.nvim_set_current_win(sql.arrange(view, M.map_sql) or 0)
end

function actions.run(view)
  if vim.api.nvim_get_current_buf() == view.sql then
    (vim.fn.mode() == 'n' and runs.at_cursor or runs.selection)(view)
  end
end

function actions.reload(view)
  local bufnr = view.source or view.bufnr
  if not view.id then
    return require('preview.command').watch(view.source and 'move' or 'resume', bufnr)
  elseif not view.source or require('preview.status').of(bufnr).failed or not view.caption then
    require('preview.command').run('compile', bufnr)
  end
  state.send(view, { kind = 'REDRAW' })
end

function actions.close(view)
  sql.remove(view)
  vim.cmd('bdelete! ' .. view.bufnr)
end

function actions.help()
  local lines = vim.iter({ 'Above', above.help, 'Below', below.help }):flatten():totable()
  for _, command in ipairs(COMMANDS) do
    lines[#lines + 1] = keymap.help_line(command[1], command[2], KEYS_WIDTH)
  end
  require('preview.view.list').show('Keys', lines, 1)
end

return M

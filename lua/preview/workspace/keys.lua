-- The keys of a workspace. Each action has a mapping <Plug>(preview-data-NAME).
local keymap = require('preview.view.keymap')
local runs = require('preview.workspace.runs')
local sql = require('preview.workspace.sql')
local state = require('preview.view.state')

local M = {}

---The width of the column of keys in the help.
local KEYS_WIDTH = 14

local CLOSE = { 'close', 'q', 'close both windows' }
local HELP = { 'help', 'g?', 'this list' }

---@type preview.Action[]
local ABOVE = {
  { 'enter', '<CR>', "the table's rows, or the whole cell" },
  { 'cell', 'K', 'the whole cell, or the definition' },
  { 'schema', '- <BS>', 'the schema' },
  { 'sql', 'i', 'go to the SQL window' },
  { 'reload', 'r', 'read again' },
  CLOSE,
  HELP,
}

---@type preview.Action[]
local BELOW = { { 'run', '<CR>', 'run the statement, or the selection' }, CLOSE, HELP }

local COMMANDS = {
  { ':w', 'run all; ask before data changes' },
  { ':w!', 'run all without asking' },
  { '<C-x><C-o>', 'complete a name' },
  { ':w NAME.csv', 'write the whole result' },
  { ':Preview stop', 'end a long query' },
}

---@type table<string, fun(view: preview.Workspace)>
local actions = {}

---@return preview.Workspace?
local function current()
  local bufnr = vim.api.nvim_get_current_buf()
  local view = state.views[state.view_of_sql[bufnr] or bufnr]
  return view and not state.drawn[view.bufnr] and view or nil --[[@as preview.Workspace?]]
end

---@param name string
local function act(name)
  local view = current()
  if view then
    actions[name](view)
  end
end

local above = keymap.define('data', ABOVE, act, KEYS_WIDTH)
local below = keymap.define('data', BELOW, act, KEYS_WIDTH)
M.map, M.unmap = above.map, above.unmap

---@param bufnr integer
function M.map_sql(bufnr)
  below.map(bufnr)
  vim.keymap.set('x', '<CR>', '<Plug>(preview-data-run)', { buffer = bufnr, desc = BELOW[1][3] })
end

vim.keymap.set('x', '<Plug>(preview-data-run)', function()
  act('run')
end)

---@param view preview.Workspace
---@param kind string
local function at_cursor(view, kind)
  if view.caption and vim.api.nvim_get_current_buf() == view.bufnr then
    local line, column = unpack(vim.api.nvim_win_get_cursor(0))
    state.send(view, { kind = kind, serial = view.caption.serial, from = line - 1, to = column })
  end
end

function actions.enter(view)
  at_cursor(view, 'ENTER')
end

function actions.cell(view)
  at_cursor(view, 'CELL')
end

function actions.schema(view)
  state.send(view, { kind = 'SCHEMA' })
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

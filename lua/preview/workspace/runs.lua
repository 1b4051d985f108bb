-- Sends a workspace's SQL to the host, and takes its questions and errors.
local message = require('preview.message')
local state = require('preview.view.state')

local M = {}

---@class preview.Run
---@field input table as the host's `WorkspaceInput` has it
---@field tick integer of the SQL buffer
---@field withdrawn? boolean

local namespace = vim.api.nvim_create_namespace('preview.sql')
local serial = 0

---SQL never waits for a host that is gone, to run at some later time.
---@param view preview.Workspace
---@param input table
local function send(view, input)
  if view.id or require('preview.status').of(view.source or view.bufnr).watching then
    state.send(view, input)
  else
    message.error('the host is not running: press r in the upper window')
  end
end

---@param view preview.Workspace
---@param input table without its text
---@return preview.Run
local function prepare(view, input)
  local bufnr = view.sql --[[@as integer]]
  serial = serial + 1
  input.serial = serial
  input.text = table.concat(vim.api.nvim_buf_get_lines(bufnr, 0, -1, false), '\n')
  vim.diagnostic.reset(namespace, bufnr)
  view.run = { input = input, tick = vim.b[bufnr].changedtick }
  return view.run
end

---The offset of a byte of the current buffer, or of its line's end. Both count from 1.
---@param line integer
---@param column integer
---@return integer
local function offset_of(line, column)
  local start = vim.api.nvim_buf_get_offset(0, line - 1)
  return start + math.min(column - 1, #vim.fn.getline(line))
end

---Runs lines of the current buffer, once it is clear that the command was not `:wq`.
---@param view preview.Workspace
---@param first integer
---@param last integer
function M.after_write(view, first, last)
  local from, to = offset_of(first, 1), offset_of(last, math.huge)
  -- In the middle of typing, even :write! is more likely a plugin's than the user's.
  local forced = vim.v.cmdbang == 1 and not vim.fn.mode():match('^[iR]')
  local run = prepare(view, { kind = 'RUN', from = from, to = to, forced = forced })
  vim.schedule(function()
    return not run.withdrawn and send(view, run.input)
  end)
end

---@param view preview.Workspace
function M.withdraw(view)
  if view.run then
    view.run.withdrawn = true
  end
end

---@param view preview.Workspace
function M.at_cursor(view)
  local from = offset_of(vim.fn.line('.'), vim.fn.col('.'))
  send(view, prepare(view, { kind = 'RUN_STATEMENT', from = from }).input)
end

---Runs the selection, and leaves Visual mode.
---@param view preview.Workspace
function M.selection(view)
  local mode = vim.fn.mode()
  vim.cmd('normal! \27')
  if mode ~= 'v' and mode ~= 'V' then
    return message.error('select SQL by characters or by lines, not as a block')
  end
  local last, column = vim.fn.line("'>"), vim.fn.col("'>")
  if mode == 'V' or vim.o.selection ~= 'exclusive' then
    column = column + #vim.fn.matchstr(vim.fn.getline(last), '.', column - 1)
  end
  local from, to = offset_of(vim.fn.line("'<"), vim.fn.col("'<")), offset_of(last, column)
  send(view, prepare(view, { kind = 'RUN', from = from, to = to }).input)
end

---For a write command's autocommand.
---@param view preview.Workspace
---@param path string
function M.export(view, path)
  local input = { kind = 'EXPORT', text = path, forced = vim.v.cmdbang == 1 }
  -- It must not overtake a run of the same command line.
  vim.schedule(function()
    send(view, input)
  end)
end

---The run of that serial, if it is the latest and its text is as it was.
---@param view preview.Workspace
---@param wanted integer
---@return preview.Run?
local function current(view, wanted)
  local run = view.run
  local same = view.sql
    and run
    and run.input.serial == wanted
    and run.tick == vim.b[view.sql].changedtick
  return same and run or nil
end

---@param view preview.Workspace
---@param wanted integer
---@param statement string
function M.ask_consent(view, wanted, statement)
  vim.schedule(function()
    local run = current(view, wanted)
    -- A question at another time would take keys that were meant for something else.
    local asks = run
      and vim.api.nvim_get_current_buf() == view.sql
      and vim.api.nvim_get_mode().mode == 'n'
    if run and asks then
      vim.cmd('redraw')
      local question = ('Change %s with: %s'):format(vim.fs.basename(view.main), statement)
      local answered, choice = pcall(vim.fn.confirm, question, '&Yes\n&No', 2)
      if answered and choice == 1 then
        run.input.forced = true
        return send(view, run.input)
      end
    end
    view.kind.calls.note(view, 'not run, since it changes data: :w! runs it without asking', false)
  end)
end

---@param view preview.Workspace
---@param wanted integer
---@param place table a diagnostic's
---@param text string
function M.mark_error(view, wanted, place, text)
  if current(view, wanted) then
    local error = { message = text, severity = vim.diagnostic.severity.ERROR, source = 'sql' }
    vim.diagnostic.set(namespace, view.sql, { vim.tbl_extend('force', place, error) })
  end
end

return M

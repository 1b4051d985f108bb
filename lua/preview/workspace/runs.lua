-- Sends the SQL that the user runs to the host, asks the user for consent when the host wants it
-- before changing data, and shows the errors that the host reports.
local message = require('preview.message')
local state = require('preview.view.state')

local M = {}

---@class preview.Run
---@field input table in the form of the host's `WorkspaceInput`
---@field tick integer the SQL buffer's changedtick when its text was taken
---@field withdrawn? boolean

local namespace = vim.api.nvim_create_namespace('preview.sql')
local serial = 0

---Sends input to the host. If the host has ended, shows an error instead of queueing the input, so
---that SQL never runs unexpectedly at a later time.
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
---@param input table the input, to which the serial number and the buffer's text are added
---@return preview.Run
local function prepare(view, input)
  local bufnr = view.sql --[[@as integer]]
  serial = serial + 1
  input.serial = serial
  input.text = table.concat(vim.api.nvim_buf_get_lines(bufnr, 0, -1, false), '\n')
  vim.diagnostic.reset(namespace, bufnr)
  -- SQL that a key has written becomes the user's own once the user runs the buffer.
  view.suggestion = nil
  view.run = { input = input, tick = vim.b[bufnr].changedtick }
  return view.run
end

---Returns the byte offset of a position in the current buffer. A column past the end of the line
---means the line's end. `line` and `column` count from 1.
---@param line integer
---@param column integer
---@return integer
local function offset_of(line, column)
  local start = vim.api.nvim_buf_get_offset(0, line - 1)
  return start + math.min(column - 1, #vim.fn.getline(line))
end

---Runs lines of the current SQL buffer for :write. Sending them is deferred, so that the quit in
---`:wq` can cancel the run.
---@param view preview.Workspace
---@param first integer
---@param last integer
function M.after_write(view, first, last)
  local from, to = offset_of(first, 1), offset_of(last, math.huge)
  -- In Insert or Replace mode, even :write! more likely comes from a plugin than from the user, so
  -- it does not count as consent to change data.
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

---Asks the host to write the whole result to `path`. Must be called from the autocommand of a write
---command, whose bang it reads.
---@param view preview.Workspace
---@param path string
function M.export(view, path)
  local input = { kind = 'EXPORT', text = path, forced = vim.v.cmdbang == 1 }
  -- Running SQL is deferred, so defer the export too. If one command line asks for both, the host
  -- then gets the SQL first.
  vim.schedule(function()
    send(view, input)
  end)
end

---Returns the run with the serial number `wanted`, if it is the latest run and the SQL buffer has
---not changed since.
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
---@param question string
function M.ask_consent(view, wanted, question)
  vim.schedule(function()
    local run = current(view, wanted)
    -- Ask only in the SQL buffer and in Normal mode, or the question would take keys meant for
    -- something else.
    local asks = run
      and vim.api.nvim_get_current_buf() == view.sql
      and vim.api.nvim_get_mode().mode == 'n'
    if run and asks then
      vim.cmd('redraw')
      local answered, choice = pcall(vim.fn.confirm, question, '&Yes\n&No', 2)
      if answered and choice == 1 then
        run.input.forced = true
        return send(view, run.input)
      end
    end
    view.kind.calls.note(view, 'not run, since it writes: :w! runs it without asking', false)
  end)
end

---@param view preview.Workspace
---@param wanted integer
---@param place table the position fields of a diagnostic
---@param text string
function M.mark_error(view, wanted, place, text)
  if current(view, wanted) then
    local error = { message = text, severity = vim.diagnostic.severity.ERROR, source = 'sql' }
    vim.diagnostic.set(namespace, view.sql, { vim.tbl_extend('force', place, error) })
  end
end

return M

-- The kind of view that shows tables, with an SQL buffer below. The host's class WorkspaceBuffer
-- describes the functions in `calls`.
local bars = require('preview.workspace.bars')
local command_line = require('preview.workspace.command_line')
local completion = require('preview.workspace.completion')
local keys = require('preview.workspace.keys')
local message = require('preview.message')
local requests = require('preview.workspace.requests')
local rows = require('preview.workspace.rows')
local runs = require('preview.workspace.runs')
local selection = require('preview.workspace.selection')
local sql = require('preview.workspace.sql')
local state = require('preview.view.state')
local window = require('preview.view.window')

---@class preview.Workspace: preview.View
---@field sql? integer the SQL buffer
---@field caption? preview.Caption
---@field awaits_rows? boolean whether the host has yet to answer a request for more rows
---@field last_scroll? string identifies the latest request for more rows
---@field scroll? { left: integer, cell: integer } the window's left edge and cursor when last seen
---@field last_cell? { row: integer, column: integer } where the cursor was last seen
---@field request? preview.KeyRequest
---@field put_off? fun()[] the changes to the lines that wait until a search has been typed
---@field anchor? { row: integer, line: integer } a selection's start that is not in the buffer
---@field suggestion? { lines: string[], kept: integer } the SQL buffer as the host's SQL left it
---@field fault? boolean whether `note` is an error message
---@field busy? string describes the slow operation that is running
---@field tables? preview.TableNames[]
---@field run? preview.Run the SQL that was last sent to the host

---@param view preview.Workspace
local function update(view)
  window.update(view)
  sql.update(view)
end

---@type table<string, fun(view: preview.Workspace, ...): any>
local calls = {
  answered = requests.answered,
  suggest = sql.suggest,
  widths = rows.widths,
  completions = completion.learn,
  consent = runs.ask_consent,
  mark_error = runs.mark_error,
}

function calls.note(view, text, fault)
  -- Allow a new request for more rows. This status text from the host may mean that the last such
  -- request has ended, or that other work has replaced it.
  view.note, view.fault, view.awaits_rows = text, fault, false
  if fault and view.shows == 'message' then
    require('preview.view.buffer').say(view, text)
  end
  update(view)
end

function calls.lines(view, batch)
  command_line.after_typing(view, function()
    rows.set_lines(view, batch)
  end)
end

function calls.caption(view, caption, batches)
  command_line.after_typing(view, function()
    rows.set_caption(view, caption, batches)
    sql.update(view)
  end)
end

function calls.yank(_, register, lines)
  vim.fn.setreg(register, lines, 'l')
  if register:match('^[%a+*]$') then
    vim.fn.setreg('"', { points_to = register:lower() })
  end
end

function calls.busy(view, text)
  view.busy = text ~= '' and text or nil
  update(view)
end

function calls.cell(view, title, lines)
  if vim.api.nvim_get_current_buf() == view.bufnr and vim.fn.getcmdwintype() == '' then
    require('preview.view.list').show(title, lines, 1)
  end
end

---@class preview.WorkspaceKind: preview.ViewKind
local M = {
  method = 'preview.workspace',
  advice = ':write in its SQL buffer runs a query',
  calls = calls,
  options = {
    cursorline = true,
    list = true,
    listchars = 'precedes:‹,extends:›,tab:  ',
    sidescrolloff = 0,
  },
  winbar = bars.winbar,
}

---@param view preview.Workspace
---@param on preview.Listen
function M.start(view, on)
  local function arrange()
    if state.views[view.bufnr] == view then
      sql.arrange(view, keys.map_sql)
      bars.number_rows(view)
    end
  end
  on({ 'BufWinEnter', 'BufWinLeave' }, vim.schedule_wrap(arrange))
  vim.schedule(arrange)
  on('QuitPre', function()
    if #state.windows(view) == 1 then
      sql.close_windows(view)
    end
  end)
  -- End the source buffer's watch when its workspace closes, since it has no other display.
  on('BufUnload', function()
    local source = view.id and view.source
    vim.schedule(function()
      if
        source
        and not vim.api.nvim_buf_is_loaded(view.bufnr)
        and require('preview.status').of(source).watching
      then
        require('preview.command').run('toggle', source)
      end
    end)
  end)
  on('CursorMoved', function()
    rows.scrolled(view)
  end)
  on('CmdlineLeave', function()
    command_line.leave(view)
  end)
  on('ModeChanged', function()
    view.anchor = vim.v.event.new_mode ~= 'n' and view.anchor or nil
  end)
  on('TextYankPost', function()
    selection.check_yank(view)
  end)
end

---@param view preview.Workspace
function M.configure(view)
  keys.map(view.bufnr)
end

---@param view preview.Workspace
function M.attach(view)
  view.note, view.busy, view.caption = nil, nil, nil
  update(view)
end

---@param view preview.Workspace
---@param lines string[]
function M.say(view, lines)
  rows.clear(view, lines)
  update(view)
end

---@param view preview.Workspace
---@param event table
function M.write(view, event)
  if event.match == vim.api.nvim_buf_get_name(view.bufnr) or event.event ~= 'BufWriteCmd' then
    return message.error('a view is not written; :write NAME.csv writes the whole result')
  end
  runs.export(view, event.match)
end

---@param view preview.Workspace
function M.finish(view)
  keys.unmap(view.bufnr)
  sql.remove(view)
  if vim.api.nvim_buf_is_valid(view.bufnr) then
    rows.unmark(view, 0, -1)
  end
end

return M

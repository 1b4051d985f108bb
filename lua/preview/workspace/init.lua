-- The kind of view that shows tables, with an SQL buffer below. The host's class WorkspaceBuffer
-- describes the functions in `calls`.
local completion = require('preview.workspace.completion')
local keys = require('preview.workspace.keys')
local message = require('preview.message')
local rows = require('preview.workspace.rows')
local runs = require('preview.workspace.runs')
local sql = require('preview.workspace.sql')
local state = require('preview.view.state')
local window = require('preview.view.window')

---@class preview.Workspace: preview.View
---@field sql? integer the SQL buffer
---@field caption? { serial: integer, title: string, more: boolean }
---@field asked_for_more? boolean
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
  lines = rows.set_lines,
  truncate = rows.truncate,
  caption = rows.set_caption,
  widths = rows.widths,
  completions = completion.learn,
  consent = runs.ask_consent,
  mark_error = runs.mark_error,
}

function calls.note(view, text, fault)
  -- Allow a new request for more rows. This status text from the host may mean that the last such
  -- request has ended, or that other work has replaced it.
  view.note, view.fault, view.asked_for_more = text, fault, false
  if fault and view.shows == 'message' then
    require('preview.view.buffer').say(view, text)
  end
  update(view)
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
  winbar = rows.winbar,
}

---@param view preview.Workspace
---@param on preview.Listen
function M.start(view, on)
  local function arrange()
    if state.views[view.bufnr] == view then
      sql.arrange(view, keys.map_sql)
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

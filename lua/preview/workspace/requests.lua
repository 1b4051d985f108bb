-- Sends the host the keys that act on the cursor's cell. The host moves the cursor only when it
-- answers, so this module also tracks which key is still waiting for its answer.
local cells = require('preview.workspace.cells')
local state = require('preview.view.state')

local M = {}

---The longest time for which keys that are already queued, as in a macro, wait for an answer.
M.QUEUED_KEYS_MS = 300

---The latest key that was sent.
---@class preview.KeyRequest
---@field ticket integer
---@field kind string
---@field answered? boolean
---@field row integer the cursor's row when the key was sent, or where the host has put it since
---@field column integer the cursor's column at that time, from 0

---Adds the current window's cell to an input for the host.
---@param caption preview.Caption
---@param input table
---@return table input in the form of the host's `WorkspaceInput`
function M.at_cursor(caption, input)
  input.serial = caption.serial
  input.row = cells.row_at(caption.extent, vim.fn.line('.'))
  input.column = cells.column_at(caption, cells.cursor_cell()) - 1
  return input
end

---Sends a key. If further keys are queued already, they are held back until the host has answered.
---@param view preview.Workspace
---@param input table an input to which `at_cursor` has added the cell
function M.send(view, input)
  local last = view.request
  input.ticket = (last and last.ticket or 0) + 1
  input.moved = not last or last.row ~= input.row or last.column ~= input.column
  ---@type preview.KeyRequest
  local request =
    { ticket = input.ticket, kind = input.kind, row = input.row, column = input.column }
  view.request = request
  state.send(view, input)
  if view.id and input.kind ~= 'WENT' and vim.fn.getchar(1) ~= 0 then
    vim.wait(M.QUEUED_KEYS_MS, function()
      return request.answered == true
    end, 1)
  end
end

---@param view preview.Workspace
---@param ticket integer
function M.answered(view, ticket)
  if view.request and view.request.ticket == ticket then
    view.request.answered = true
  end
end

---The keys after which the cursor stays in its column.
local KEEP_COLUMN = { SORT_UP = true, SORT_DOWN = true, FILTER = true, GO = true }

---Returns the column, from 0, in which a new caption is to put the current window's cursor. If the
---user has gone to another column while waiting for a sort or the like, the cursor stays there.
---@param view preview.Workspace
---@param caption preview.Caption
---@return integer
function M.column_for(view, caption)
  local request, old = view.request, view.caption
  if old and request and not request.answered and KEEP_COLUMN[request.kind] then
    local column = M.at_cursor(old, {}).column
    return column ~= request.column and #old.widths == #caption.widths and column or caption.column
  end
  return caption.column
end

---Notes the cell to which the host has moved the cursor.
---@param view preview.Workspace
---@param caption preview.Caption
function M.placed(view, caption)
  if view.request then
    view.request.row = cells.row_at(caption.extent, caption.cursor)
    view.request.column = caption.column
  end
end

return M

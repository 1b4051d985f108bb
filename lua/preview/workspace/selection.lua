-- Keeps track of a Visual selection whose start has left the buffer, as the rows in it change.
local cells = require('preview.workspace.cells')
local message = require('preview.message')

local M = {}

---@param view preview.Workspace
---@return boolean
local function is_active(view)
  return vim.api.nvim_get_current_buf() == view.bufnr and vim.fn.mode():match('^[vV\22]') ~= nil
end

---Returns the number of the row at which the selection started, or nil if nothing is selected.
---@param view preview.Workspace
---@return integer?
function M.start_row(view)
  if view.caption and is_active(view) then
    local line = vim.fn.line('v')
    local kept = view.anchor and view.anchor.line == line and view.anchor.row
    return kept or cells.row_at(view.caption.extent, line)
  end
end

---Starts the selection at `row` again, after the buffer's rows have changed. If that row is gone,
---the selection starts at the nearest line, and the row is remembered.
---@param view preview.Workspace
---@param row? integer
function M.restore(view, row)
  if row then
    local line, loaded = cells.line_of(view.caption.extent, row)
    local place = vim.fn.winsaveview()
    vim.cmd('normal! o')
    vim.fn.cursor(line, 0)
    vim.cmd('normal! o')
    vim.fn.winrestview(place)
    view.anchor = not loaded and { row = row, line = line } or nil
  end
end

---Warns after an ordinary yank that stopped at an end of the loaded rows, and not of the result.
---@param view preview.Workspace
function M.check_yank(view)
  local extent, first, last =
    view.caption and view.caption.extent, vim.fn.line("'["), vim.fn.line("']")
  if
    extent
    and last > first
    and ((extent.first ~= 1 and first <= 2) or (extent.more and last == extent.lines))
  then
    message.warn(('only %d loaded lines were yanked: use gy or :w NAME'):format(last - first + 1))
  end
end

return M

-- Writes the winbar above a workspace's rows, and the row numbers left of them.
local cells = require('preview.workspace.cells')
local pins = require('preview.workspace.pins')
local window = require('preview.view.window')

local M = {}

---Shows each row's number in the result left of its line. Rows that are counted from the end have
---no number until the total is known.
---@param view preview.Workspace
function M.number_rows(view)
  local extent = view.caption and view.caption.extent
  for _, win in ipairs(vim.fn.win_findbuf(view.bufnr)) do
    local value = ''
    if extent and extent.numbered then
      local number = extent.first > 0 and ("v:lnum>1?v:lnum+%d:' '"):format(extent.first - 2)
        or "' '"
      value = ('%%#LineNr#%%%d{%s} '):format(cells.gutter_width(extent, win) - 1, number)
    end
    window.set(win, 'statuscolumn', value)
  end
end

---Returns the part of the header line that is above the window's visible columns, as a winbar.
---@param caption preview.Caption
---@param win integer
---@return string
local function header_of(caption, win)
  local left = vim.api.nvim_win_call(win, vim.fn.winsaveview).leftcol
  local pinned = cells.pinned_width(caption, caption.pinned, win)
  local indent = cells.gutter_width(caption.extent, win)
  local text = cells.slice(win, 1, left + pinned, cells.text_width(caption, win) - pinned)
  if pinned > 0 then
    text = cells.slice(win, 1, 0, pinned - vim.api.nvim_strwidth(pins.BAR)) .. pins.BAR .. text
  end
  return '%#PreviewHeader#' .. (' '):rep(indent) .. text:gsub('%%', '%%%%') .. '%<'
end

---Returns the winbar text that describes the running operation, or else the last one's outcome.
---@param view preview.Workspace
---@return string?
function M.status_text(view)
  if view.busy then
    return window.literal(view.busy .. '…   CTRL-C or :Preview stop ends it')
  elseif view.note and view.note ~= '' then
    return (view.fault and '%#DiagnosticError#' or '') .. window.literal(view.note)
  end
end

---Returns the winbar of the upper window: the title, or the header once that has scrolled away. The
---file's name is left out of a title that does not fit.
---@param view preview.Workspace
---@param win integer
---@return string
function M.winbar(view, win)
  local caption = view.caption
  if caption and vim.fn.getwininfo(win)[1].topline > 1 then
    return header_of(caption, win)
  end
  local parts = vim.tbl_filter(
    function(part)
      return part ~= ''
    end,
    { vim.fs.basename(view.main), caption and caption.title or '', caption and caption.count or '' }
  )
  while
    parts[2]
    and vim.api.nvim_strwidth(table.concat(parts, '   ')) >= vim.api.nvim_win_get_width(win)
  do
    table.remove(parts, 1)
  end
  local status = not (view.sql and vim.fn.win_findbuf(view.sql)[1]) and M.status_text(view)
  return ' ' .. window.literal(table.concat(parts, '   ') .. '   ') .. (status or '')
end

return M

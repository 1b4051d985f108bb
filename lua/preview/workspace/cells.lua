-- Finds the rows and columns of a workspace's grid in its buffer, and moves the cursor by cell.
local M = {}

---The text between two columns, which the host's class Grid writes.
M.BAR = ' │ '

---The host's record WorkspaceBuffer.Extent.
---@class preview.Extent
---@field first integer
---@field lines integer
---@field more boolean
---@field total integer
---@field numbered boolean

---The host's record WorkspaceBuffer.Caption.
---@class preview.Caption
---@field serial integer
---@field title string
---@field count string
---@field extent preview.Extent
---@field widths integer[]
---@field pinned integer
---@field back boolean
---@field cursor integer
---@field column integer
---@field starts integer[] the screen cell, from 0, at which each column starts; the front adds it

---@param widths integer[]
---@return integer[] starts
function M.starts_of(widths)
  local starts, at, bar = {}, 0, vim.api.nvim_strwidth(M.BAR)
  for column, width in ipairs(widths) do
    starts[column], at = at, at + width + bar
  end
  return starts
end

---Returns the number of the row on a line. The header is row 0, and a negative number counts from
---the end.
---@param extent preview.Extent
---@param line integer
---@return integer
function M.row_at(extent, line)
  return line == 1 and 0 or extent.first + line - 2
end

---Returns the line of a row, and whether the row is in the buffer. For any other row, the nearest
---line is returned.
---@param extent preview.Extent
---@param row integer
---@return integer line
---@return boolean loaded
function M.line_of(extent, row)
  if row == 0 then
    return extent.first == 1 and 1 or 2, extent.first == 1
  elseif row < 0 and extent.total >= 0 then
    row = extent.total + row + 1
  end
  if (row < 0) ~= (extent.first < 0) then
    return row < 0 and extent.lines or 2, false
  end
  local line = row - extent.first + 2
  return math.min(math.max(line, 2), extent.lines), line >= 2 and line <= extent.lines
end

---Returns the column, from 1, at a screen cell of a line. The space after a bar belongs to the next
---column.
---@param caption preview.Caption
---@param cell integer from 0
---@return integer
function M.column_at(caption, cell)
  local column = 1
  while caption.starts[column + 1] and caption.starts[column + 1] - 1 <= cell do
    column = column + 1
  end
  return column
end

---Returns the screen cell of the current window's cursor, from 0 at the start of its line.
---@return integer
function M.cursor_cell()
  return math.max(vim.fn.virtcol('.', true)[1] - 1, 0)
end

---Returns the characters of `line` in `width` screen cells from the cell `from` on. A double-width
---character that the left edge cuts becomes a space.
---@param win integer a window of the view
---@param line integer
---@param from integer from 0
---@param width integer
---@return string
function M.slice(win, line, from, width)
  local text = vim.fn.getbufoneline(vim.api.nvim_win_get_buf(win), line)
  local start = math.max(vim.fn.virtcol2col(win, line, from + 1), 1)
  local at, parts = vim.api.nvim_strwidth(text:sub(1, start - 1)) - from, {}
  for _, letter in ipairs(vim.fn.split(text:sub(start, start + 8 * width), [[\zs]])) do
    local after = at + vim.api.nvim_strwidth(letter)
    if after > width then
      break
    end
    parts[#parts + 1] = at < 0 and (' '):rep(after) or letter
    at = after
  end
  return table.concat(parts)
end

---Returns the text of a cell in the current window, without its padding.
---@param caption preview.Caption
---@param line integer
---@param column integer from 1
---@return string
function M.text(caption, line, column)
  local win = vim.api.nvim_get_current_win()
  return vim.trim(M.slice(win, line, caption.starts[column], caption.widths[column]))
end

---Returns how many screen cells a window has left of the rows, for their numbers and a space.
---Neovim's own figure is out of date between a change of the numbers and the next redraw.
---@param extent preview.Extent
---@param win integer
---@return integer
function M.gutter_width(extent, win)
  local last = math.max(extent.total, extent.first + extent.lines - 2, 1)
  return extent.numbered and #('%d '):format(last) or vim.fn.getwininfo(win)[1].textoff
end

---Returns how many screen cells a window has for the text of the rows.
---@param caption preview.Caption
---@param win integer
---@return integer
function M.text_width(caption, win)
  return vim.api.nvim_win_get_width(win) - M.gutter_width(caption.extent, win)
end

---Returns how many screen cells the first `count` columns and their bar take, or 0 if pinning them
---would leave too little of the window to scroll.
---@param caption preview.Caption
---@param count integer
---@param win integer
---@return integer
function M.pinned_width(caption, count, win)
  local width = caption.starts[count + 1] or 0
  return width + 8 <= M.text_width(caption, win) and width or 0
end

---Puts the current window's cursor on a cell's first character, and scrolls the cell into view.
---@param caption preview.Caption
---@param line integer
---@param column integer from 1
function M.go(caption, line, column)
  local win = vim.api.nvim_get_current_win()
  local start, width = caption.starts[column] or 0, caption.widths[column] or 0
  local left = vim.fn.winsaveview().leftcol
  local padding = #M.slice(win, line, start, width):match('^ *')
  local cell = start + (padding < width and padding or 0)
  local pinned = M.pinned_width(caption, caption.pinned, win)
  -- The window's left edge goes to the start of a column, so that no value is cut. With no pinned
  -- columns, the space before that column is kept for the ‹ of 'listchars'.
  local covered, first = math.max(pinned, 1), column
  local least = start + width - M.text_width(caption, win) + 1
  while first > 1 and caption.starts[first - 1] - covered >= least do
    first = first - 1
  end
  if left < least or left > start - covered then
    left = math.max((left < least and caption.starts[first] or start) - covered, 0)
  end
  local col = math.max(vim.fn.virtcol2col(win, line, cell + 1) - 1, 0)
  vim.fn.winrestview({ lnum = line, col = col, curswant = cell, leftcol = left })
end

---Moves the cursor by `steps` cells, backwards if that is negative, and from row to row.
---@param caption preview.Caption
---@param steps integer
function M.step(caption, steps)
  local columns = #caption.widths
  local index = (vim.fn.line('.') - 1) * columns + M.column_at(caption, M.cursor_cell()) - 1
  index = math.min(math.max(index + steps, 0), vim.fn.line('$') * columns - 1)
  M.go(caption, math.floor(index / columns) + 1, index % columns + 1)
end

return M

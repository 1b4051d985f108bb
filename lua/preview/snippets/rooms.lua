-- Finds the places on the screen in which a hover window would not cover its snippet's source.
local geometry = require('preview.view.geometry')

local M = {}

---The cells that a window's border takes in each direction.
local BORDER = 2
local MIN_COLUMNS = 12

---A room is a rectangle of the screen that a hover window may fill, border included.
---@class preview.Room: preview.Cells
---@field place 'below'|'above'|'right'|'left'|'over'
---@field near { row: integer, column: integer } the cell at which the source starts

---Returns the screen rectangle around the visible part of a range, or nil if none of it is visible.
---@param window integer
---@param range preview.TextRange
---@return { top: integer, bottom: integer, start: integer, right: integer }? source
local function source_area(window, range)
  local area, info = geometry.text_area(window), vim.fn.getwininfo(window)[1]
  local top_line, bottom_line = vim.fn.line('w0', window), vim.fn.line('w$', window) + 1
  local first = math.max(range.line + 1, top_line)
  local last = math.min(range.end_line + 1, bottom_line)
  if first > last then
    return nil
  end
  local start = vim.fn.screenpos(window, range.line + 1, range.column + 1)
  local stop = vim.fn.screenpos(window, range.end_line + 1, math.max(1, range.end_column))
  ---Returns the row of a line whose wanted column is scrolled out of sight.
  ---@param line integer
  ---@param otherwise integer
  ---@return integer
  local function row_of(line, otherwise)
    if vim.wo[window].wrap or line < top_line or line >= bottom_line then
      return otherwise
    end
    local above =
      vim.api.nvim_win_text_height(window, { start_row = top_line - 1, end_row = line - 1 })
    return area.row + above.all - 1
  end
  local widest = 0
  vim.api.nvim_win_call(window, function()
    for line = first, last do
      widest = math.max(widest, vim.fn.virtcol({ line, '$' }))
    end
  end)
  return {
    top = start.row > 0 and start.row - 1 or row_of(range.line + 1, area.row),
    bottom = stop.row > 0 and stop.row or row_of(range.end_line + 1, area.row + area.rows - 1) + 1,
    start = start.col > 0 and start.col - 1 or area.column,
    right = math.min(area.column + widest + 1, info.wincol - 1 + info.width),
  }
end

---Returns the rooms beside a range, the preferred one first. If the source fills the screen, the
---only room is the half of the screen that the cursor is not in.
---@param window integer
---@param range preview.TextRange
---@return preview.Room[]
function M.around(window, range)
  local source = source_area(window, range)
  if not source then
    return {}
  end
  local rows, columns = vim.o.lines - vim.o.cmdheight - 1, vim.o.columns
  local left = vim.fn.getwininfo(window)[1].wincol - 1
  local near = { row = source.top, column = source.start - 1 }
  ---@type fun(place: string, row: integer, column: integer, ...: integer): preview.Room
  local function room(place, row, column, tall, wide)
    return { place = place, row = row, column = column, rows = tall, columns = wide, near = near }
  end
  local rooms = vim.tbl_filter(function(each)
    return each.rows > BORDER and each.columns >= MIN_COLUMNS
  end, {
    room('below', source.bottom, 0, rows - source.bottom, columns),
    room('above', 0, 0, source.top, columns),
    room('right', 0, source.right, rows, columns - source.right),
    room('left', 0, 0, rows, left),
  })
  if not rooms[1] then
    local half = math.floor(rows / 2)
    local cursor = vim.fn.screenpos(window, vim.fn.line('.', window), vim.fn.col('.', window))
    rooms[1] = room('over', cursor.row > half and 0 or half, 0, math.max(half, BORDER + 1), columns)
  end
  return rooms
end

---Returns the size that a room leaves inside the window's border, as the host's class Room.
---@param room preview.Room
---@return { place: string, rows: integer, columns: integer }
function M.inside(room)
  return { place = room.place, rows = room.rows - BORDER, columns = room.columns - BORDER }
end

---Returns the corner at which a window of the given inner size is nearest to its source.
---@param room preview.Room
---@param rows integer
---@param columns integer
---@return integer row
---@return integer column
function M.corner(room, rows, columns)
  ---@type fun(wanted: number, start: integer, length: integer, size: integer): integer
  local function within(wanted, start, length, size)
    return math.max(start, math.min(wanted, start + length - size - BORDER))
  end
  local column = room.place == 'over' and math.huge or room.near.column
  return within(room.near.row, room.row, room.rows, rows),
    within(column, room.column, room.columns, columns)
end

return M

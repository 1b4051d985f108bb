-- Measures the window of a view, in the form of the host's class Geometry.
local config = require('preview.config')
local state = require('preview.view.state')
local terminal = require('preview.view.terminal')

local M = {}

---@class preview.Cells
---@field row integer
---@field column integer
---@field rows integer
---@field columns integer

---@class preview.Geometry
---@field graphics 'KITTY'|'SIXEL'|'ITERM'|'TEXT'
---@field covered preview.Cells[]
---@field tmux? boolean
---@field rows? integer
---@field columns? integer
---@field cell_width? integer
---@field cell_height? integer
---@field top? integer
---@field left? integer
---@field backdrop? integer
---@field colour? integer
---@field appearance? table in the form of the host's class Appearance

---The indexed colour that identifies this Neovim's pictures in kitty's placeholder cells. The first
---16 colours are avoided, since they are sent with different escape codes.
M.COLOUR = 16 + vim.uv.os_getpid() % 240

---@return integer colour the RGB colour of normal text
function M.foreground()
  local normal = vim.api.nvim_get_hl(0, { name = 'Normal', link = false })
  return normal.fg or (vim.o.background == 'dark' and 0xE0E0E0 or 0x202020)
end

---Returns the runs of lines, from 0, that a window shows outside its closed folds.
---@param window integer
---@return { first: integer, last: integer }[]
function M.lines_in_sight(window)
  return vim.api.nvim_win_call(window, function()
    local runs, line = {}, vim.fn.line('w0')
    -- The line after the last whole one may be partly visible.
    local last = math.min(vim.fn.line('w$') + 1, vim.fn.line('$'))
    while line <= last do
      local fold_end = vim.fn.foldclosedend(line)
      if fold_end < 0 and runs[1] and runs[#runs].last == line - 2 then
        runs[#runs].last = line - 1
      elseif fold_end < 0 then
        table.insert(runs, { first = line - 1, last = line - 1 })
      end
      line = math.max(line, fold_end) + 1
    end
    return runs
  end)
end

---Returns the rectangle of Neovim's screen in which a window shows its text.
---@param window integer
---@return preview.Cells
function M.text_area(window)
  local info = vim.fn.getwininfo(window)[1]
  local border = vim.api.nvim_win_get_config(window).border
  ---@param index integer
  ---@return integer
  local function side(index)
    local part = type(border) == 'table' and border[index] or ''
    return (type(part) == 'table' and part[1] or part) == '' and 0 or 1
  end
  return {
    row = info.winrow - 1 + info.winbar + side(2),
    column = info.wincol - 1 + info.textoff + side(8),
    rows = info.height,
    columns = info.width - info.textoff,
  }
end

---Returns the rectangles of the floating windows and the popup menu that cover part of a window,
---relative to its text area.
---@param window integer
---@param area preview.Cells
---@return preview.Cells[]
local function covered_areas(window, area)
  local found = {}
  local function add(row, column, rows, columns)
    row, column = row - area.row, column - area.column
    if row < area.rows and column < area.columns and row + rows > 0 and column + columns > 0 then
      table.insert(found, { row = row, column = column, rows = rows, columns = columns })
    end
  end
  local level = vim.api.nvim_win_get_config(window).zindex or 0
  for _, other in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    local float = vim.api.nvim_win_get_config(other)
    if other ~= window and float.relative ~= '' and not float.hide and float.zindex >= level then
      local frame = type(float.border) == 'table' and 2 or 0
      local rows, columns = float.height + frame, float.width + frame
      -- Neovim moves a float that would reach over the screen's edge.
      local row, column = unpack(vim.api.nvim_win_get_position(other))
      row = math.max(0, math.min(row, vim.o.lines - vim.o.cmdheight - rows))
      add(row, math.max(0, math.min(column, vim.o.columns - columns)), rows, columns)
    end
  end
  local menu = vim.fn.pum_getpos()
  if menu.row then
    add(menu.row, menu.col - 1, menu.height, menu.width + (menu.scrollbar and 2 or 1))
  end
  return found
end

---Returns how the options and the colour scheme want a view's pages to look. The size at the start
---is chosen once, by whether the view then shares its tab page.
---@param view preview.View
---@return table
local function appearance_of(view)
  local options, is_dark = config.get().options, vim.o.background == 'dark'
  if not view.fit then
    local automatic = vim.fn.winlayout()[1] == 'leaf' and 'page' or 'text'
    view.fit = ((options.fit or 'auto') == 'auto' and automatic or options.fit):upper()
  end
  local normal = vim.api.nvim_get_hl(0, { name = 'Normal', link = false })
  return {
    fit = view.fit,
    dark = not view.keeps_colours
      and (options.theme == 'dark' or (options.theme == 'auto' and is_dark)),
    foreground = M.foreground(),
    background = normal.bg or (is_dark and 0x202020 or 0xFFFFFF),
  }
end

---@param view preview.View
---@param graphics preview.Graphics
---@return preview.Geometry? geometry nil if no window of the current tab page shows the view
function M.of(view, graphics)
  local windows = state.windows(view)
  if not windows[1] then
    return nil
  elseif graphics == 'text' or view.as_lines then
    return { graphics = 'TEXT', covered = {}, appearance = appearance_of(view) }
  end
  local area = M.text_area(windows[1])
  local geometry = { graphics = graphics:upper(), tmux = terminal.in_tmux(), covered = {} }
  geometry.cell_width, geometry.cell_height = terminal.cell_size()
  geometry.appearance = appearance_of(view)
  if graphics == 'kitty' then
    -- All windows of a buffer show the same picture, so the picture must fit the smallest window.
    for _, window in ipairs(windows) do
      local other = M.text_area(window)
      vim.list_extend(geometry.covered, covered_areas(window, other))
      area.rows, area.columns =
        math.min(area.rows, other.rows), math.min(area.columns, other.columns)
    end
    geometry.colour = M.COLOUR
  else
    -- Leave room at the bottom: the terminal moves its cursor below a picture, which must not
    -- scroll the screen.
    area.rows = math.min(area.rows, vim.o.lines - 2 - area.row)
    local top, left = terminal.origin()
    geometry.top, geometry.left = top + area.row, left + area.column
    geometry.covered = covered_areas(windows[1], area)
    geometry.backdrop = vim.o.termguicolors and vim.api.nvim_get_hl(0, { name = 'Normal' }).bg
      or (vim.o.background == 'dark' and 0x202020 or 0xE8E8E8)
  end
  geometry.rows, geometry.columns = math.max(1, area.rows), math.max(1, area.columns)
  return geometry
end

---Measures a reader's window, in the form of the host's class ReaderGeometry. All windows of a
---buffer show the same lines, so the text must fit the narrowest.
---@param view preview.View
---@param graphics preview.Graphics
---@return preview.Geometry? geometry nil if no window of the current tab page shows the view
function M.of_reader(view, graphics)
  local rows, columns = 1, math.huge
  for _, window in ipairs(state.windows(view)) do
    local area = M.text_area(window)
    rows, columns = math.max(rows, area.rows), math.min(columns, area.columns)
  end
  if columns == math.huge then
    return nil
  end
  local cell_width, cell_height = terminal.cell_size()
  return {
    graphics = graphics:upper(),
    tmux = terminal.in_tmux(),
    rows = rows,
    -- The last column is the text's right margin.
    columns = columns - 1,
    cell_width = cell_width,
    cell_height = cell_height,
    colour = M.COLOUR,
    dark = vim.o.background == 'dark',
    foreground = M.foreground(),
    width_options = vim.o.ambiwidth .. tostring(vim.o.emoji),
  }
end

return M

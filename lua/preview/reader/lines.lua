-- Applies the host's updates to a reader's buffer: its lines, highlights and pictures, and the
-- positions of its windows. The host's class ReaderBuffer describes the data.
local screen = require('preview.view.screen')
local state = require('preview.view.state')

local M = {}

---How many lines are kept between the followed text and the window's edge.
local MARGIN = 3
local MATCH_MS = 1500

local styles = vim.api.nvim_create_namespace('preview.reader')
local matches = vim.api.nvim_create_namespace('preview.reader.matches')

---@alias preview.Hunk { first: integer, last: integer, lines: string[], marks: table[] }
---@alias preview.Scroll { window: integer, top: integer, cursor: integer }

---@class preview.ReaderUpdate
---@field hunks preview.Hunk[]
---@field scrolls preview.Scroll[]
---@field pictures? table
---@field reveal? { first: integer, last: integer, mark: boolean }

---@param view preview.View
---@return preview.Scroll[]
function M.scrolls(view)
  return vim.tbl_map(function(window)
    local cursor = vim.api.nvim_win_get_cursor(window)[1]
    return { window = window, top = vim.fn.line('w0', window) - 1, cursor = cursor - 1 }
  end, state.windows(view))
end

---@param view preview.View
---@param hunk preview.Hunk
local function write(view, hunk)
  local bufnr, first = view.bufnr, hunk.first
  if hunk.last ~= first then
    vim.api.nvim_buf_clear_namespace(bufnr, styles, first, hunk.last)
  end
  -- Lines that only get new colours are left in place, and so keep the user's marks and jumps.
  if not vim.deep_equal(hunk.lines, vim.api.nvim_buf_get_lines(bufnr, first, hunk.last, false)) then
    state.set_lines(view, first, hunk.last, hunk.lines)
  end
  local row, priority = -1, 0
  for _, mark in ipairs(hunk.marks) do
    row, priority = mark[1], mark[1] == row and math.min(priority + 1, 4000) or 100
    local look = mark[4] and { end_col = mark[3], hl_group = mark[4], priority = priority }
      or { virt_text = mark[3], virt_text_pos = 'inline' }
    vim.api.nvim_buf_set_extmark(bufnr, styles, first + row, mark[2], look)
  end
end

---Returns the number that a line has once a hunk has been written.
---@param line integer from 1
---@param hunk preview.Hunk
---@return integer
local function line_after(line, hunk)
  if hunk.last < 0 or line <= hunk.first then
    return line
  end
  local growth = #hunk.lines - (hunk.last - hunk.first)
  return line > hunk.last and line + growth or math.max(1, math.min(line, hunk.last + growth))
end

---Scrolls a window's position as little as it takes to show some lines. After a far move, the
---lines are put a third of the way down.
---@param place table the result of `winsaveview()`
---@param height integer
---@param count integer the number of lines in the buffer
---@param reveal { first: integer, last: integer }
local function bring_into_view(place, height, count, reveal)
  local first, last = reveal.first + 1, reveal.last + 1
  local margin = math.min(MARGIN, math.floor(height / 4))
  local top = math.min(math.max(place.topline, last + margin + 1 - height), first - margin)
  if math.abs(top - place.topline) > height / 2 then
    top = math.min(first - margin, math.max(first - math.floor(height / 3), last + 1 - height))
  end
  place.topline = math.max(1, math.min(top, math.max(place.topline, count + 1 - height)))
  if place.lnum < first or place.lnum > last then
    place.lnum, place.col, place.curswant = first, 0, 0
  end
end

---@param view preview.View
---@param reveal { first: integer, last: integer }
local function flash(view, reveal)
  vim.api.nvim_buf_clear_namespace(view.bufnr, matches, 0, -1)
  local look = { end_row = reveal.last + 1, hl_group = 'PreviewMatch', strict = false }
  local id = vim.api.nvim_buf_set_extmark(view.bufnr, matches, reveal.first, 0, look)
  view.flashes = (view.flashes or 0) + 1
  local mine = view.flashes
  vim.defer_fn(function()
    return mine == view.flashes and pcall(vim.api.nvim_buf_del_extmark, view.bufnr, matches, id)
  end, MATCH_MS)
end

---@param view preview.ReaderView
---@param update preview.ReaderUpdate
---@return preview.Scroll[]
function M.update(view, update)
  local reveal = type(update.reveal) == 'table' and update.reveal or nil
  if view.shows ~= 'text' then
    screen.begin(view, 'text', {})
  end
  -- Each window's position is set here, since Neovim does not always keep it when lines change.
  local places = {}
  for _, window in ipairs(vim.fn.win_findbuf(view.bufnr)) do
    places[window] = vim.api.nvim_win_call(window, vim.fn.winsaveview)
  end
  for _, hunk in ipairs(update.hunks) do
    write(view, hunk)
    for _, place in pairs(places) do
      place.lnum = line_after(place.lnum, hunk)
      place.topline = place.topline == 1 and 1 or line_after(place.topline, hunk)
    end
  end
  for _, scroll in ipairs(update.scrolls) do
    local place = places[scroll.window] or {}
    place.topline, place.lnum = scroll.top + 1, scroll.cursor + 1
  end
  for window, place in pairs(places) do
    local height = vim.fn.getwininfo(window)[1].height
    if reveal and (reveal.mark or window ~= vim.api.nvim_get_current_win()) then
      bring_into_view(place, height, vim.api.nvim_buf_line_count(view.bufnr), reveal)
    end
    -- Neovim would scroll to a cursor that has been pushed out of the window.
    place.lnum = math.min(place.lnum, place.topline + height - 1)
    vim.api.nvim_win_call(window, function()
      vim.fn.winrestview(place)
    end)
  end
  if type(update.pictures) == 'table' then
    screen.cover(view, update.pictures)
  end
  if reveal and reveal.mark then
    flash(view, reveal)
  end
  return M.scrolls(view)
end

---@param view preview.View
---@return { name: string, line: integer }[] marks the user's marks from a to z
function M.marks(view)
  local marks = {}
  for _, mark in ipairs(vim.fn.getmarklist(view.bufnr)) do
    if mark.mark:match('%l') then
      marks[#marks + 1] = { name = mark.mark:sub(2), line = mark.pos[2] - 1 }
    end
  end
  return marks
end

---@param view preview.View
---@param lines table<string, integer> the line of each mark, from 0
function M.set_marks(view, lines)
  for name, line in pairs(lines) do
    pcall(vim.api.nvim_buf_set_mark, view.bufnr, name, line + 1, 0, {})
  end
end

---Moves the cursor as a jump, so that CTRL-O comes back.
---@param view preview.ReaderView
---@param line integer from 0
---@param column integer
---@param to_top boolean
function M.go(view, line, column, to_top)
  local window = state.windows(view)[1]
  if window then
    vim.api.nvim_win_call(window, function()
      -- The jump that led from another document to this one is already in the jump list.
      if not view.arriving then
        vim.cmd("normal! m'")
      end
      view.arriving = false
      local far = line + 1 < vim.fn.line('w0') or line + 1 > vim.fn.line('w$')
      vim.fn.cursor(line + 1, column + 1)
      if to_top or far then
        vim.cmd(to_top and 'normal! zt' or 'normal! zz')
      end
    end)
    -- Neovim reports the scrolling of a window only while it waits for a key.
    state.send(view, { kind = 'SCROLLED' })
  end
end

return M

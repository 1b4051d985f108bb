-- Shows a view's pages as text. Every page gets its heading line at once, and its text when the
-- host sends it.
local frames = require('preview.view.frames')
local screen = require('preview.view.screen')
local state = require('preview.view.state')
local window = require('preview.view.window')

local M = {}

local marks = vim.api.nvim_create_namespace('preview.view.marks')
local headings = vim.api.nvim_create_namespace('preview.view.headings')

local GROUPS = { LINK = 'PreviewLink', HIT = 'PreviewHit', CURRENT = 'PreviewMatch' }

---@param view preview.View
---@param page integer
---@return integer row the row of the page's heading, from 0
local function start_of(view, page)
  local row = 0
  for index = 1, page - 1 do
    row = row + view.counts[index]
  end
  return row
end

---Converts a buffer position to a page and a line of that page's text. The heading is line -1.
---@param view preview.View
---@param row integer from 0
---@param column integer
---@return table
function M.spot_at(view, row, column)
  local page = 1
  while page < #view.counts and row >= view.counts[page] do
    page, row = page + 1, row - view.counts[page]
  end
  return { page = page, line = row - 1, column = column }
end

---@param view preview.View
---@return table? spot the cursor's position, or nil if the view does not show text
function M.spot(view)
  if view.shows ~= 'text' then
    return nil
  end
  local win = state.windows(view)[1]
  local cursor = win and vim.api.nvim_win_get_cursor(win)
  return cursor and M.spot_at(view, cursor[1] - 1, cursor[2])
    or { page = view.page, line = -1, column = 0 }
end

---Records the page that the cursor is on, and tells the host if the cursor or the window has moved.
---@param view preview.View
function M.moved(view)
  local spot, win = M.spot(view), state.windows(view)[1]
  if not spot then
    return
  elseif spot.page ~= view.page or #view.counts ~= view.pages then
    view.page, view.pages = spot.page, #view.counts
    window.update(view)
  end
  local sight = win
    and {
      first = M.spot_at(view, vim.fn.line('w0', win) - 1, 0),
      last = M.spot_at(view, vim.fn.line('w$', win) - 1, 0),
    }
  local report = { kind = 'MOVED', at = spot, sight = sight }
  if win and not vim.deep_equal(report, view.reported) then
    view.reported = report
    state.send(view, report)
  end
end

---@param view preview.View
---@param place fun() moves the cursor of the current window
local function move(view, place)
  local win = state.windows(view)[1]
  if win then
    vim.api.nvim_win_call(win, place)
  end
  M.moved(view)
end

---@param view preview.View
---@param page integer
function M.go_to(view, page)
  local line = start_of(view, math.max(1, math.min(page, #view.counts))) + 1
  move(view, function()
    vim.fn.winrestview({ lnum = line, col = 0, topline = line, leftcol = 0 })
  end)
end

---@param view preview.View
---@param page integer
---@param pages integer
function M.set_pages(view, page, pages)
  local fresh = view.shows ~= 'text'
  if fresh then
    view.counts = {}
    screen.begin(view, 'text', {})
  end
  view.reported, view.current_texts = nil, {}
  local kept = math.min(#view.counts, pages)
  local row, lines = start_of(view, kept + 1), {}
  view.counts = vim.list_slice(view.counts, 1, kept)
  for number = kept + 1, pages do
    view.counts[number], lines[#lines + 1] = 1, ('── page %d ──'):format(number)
  end
  vim.api.nvim_buf_clear_namespace(view.bufnr, headings, row, -1)
  state.set_lines(view, row, -1, lines)
  for index, line in ipairs(lines) do
    local mark = { end_col = #line, hl_group = 'PreviewPageBreak' }
    vim.api.nvim_buf_set_extmark(view.bufnr, headings, row + index - 1, 0, mark)
  end
  if fresh then
    M.go_to(view, page)
  end
  M.moved(view)
end

---@param view preview.View
---@param page integer
---@param lines string[]
function M.set_page(view, page, lines)
  if view.shows ~= 'text' or not view.counts[page] then
    return
  end
  view.current_texts[page] = true
  lines[#lines + 1] = ''
  local first = start_of(view, page) + 1
  local last = first + view.counts[page] - 1
  if vim.deep_equal(lines, vim.api.nvim_buf_get_lines(view.bufnr, first, last, false)) then
    return
  end
  -- Save and restore each window's cursor and scroll position, since Neovim does not always keep
  -- them when lines are replaced.
  local places, growth = {}, #lines - (last - first)
  for _, win in ipairs(vim.fn.win_findbuf(view.bufnr)) do
    places[win] = vim.api.nvim_win_call(win, vim.fn.winsaveview)
  end
  view.counts[page] = #lines + 1
  state.set_lines(view, first, last, lines)
  for win, place in pairs(places) do
    for _, key in ipairs({ 'lnum', 'topline' }) do
      local line = place[key]
      place[key] = line > last and line + growth or math.min(line, last + growth)
    end
    vim.api.nvim_win_call(win, function()
      vim.fn.winrestview(place)
    end)
  end
  M.moved(view)
end

---@param view preview.View
---@param to { page: integer, line: integer, column: integer }
---@param scroll 'AS_NEEDED'|'TO_TOP'
function M.move_cursor(view, to, scroll)
  if view.shows ~= 'text' or not view.counts[to.page] then
    return
  end
  local line = start_of(view, to.page) + math.min(to.line + 1, view.counts[to.page] - 1) + 1
  -- The host only guesses what is in sight after this move, so it always gets a new report.
  view.reported = nil
  move(view, function()
    vim.api.nvim_win_set_cursor(0, { line, to.column })
    if scroll == 'TO_TOP' then
      vim.fn.winrestview({ topline = line, leftcol = 0 })
    end
  end)
end

---@class preview.TextHighlight
---@field page integer
---@field range { line: integer, start: integer, ['end']: integer }
---@field kind 'LINK'|'HIT'|'CURRENT'|'LABEL'
---@field label string

---@param view preview.View
---@param highlights preview.TextHighlight[] where two overlap, the later one is drawn on top
function M.highlight(view, highlights)
  vim.api.nvim_buf_clear_namespace(view.bufnr, marks, 0, -1)
  for index, highlight in ipairs(view.shows == 'text' and highlights or {}) do
    local range, look = highlight.range, { priority = math.min(index, 65535), strict = false }
    if highlight.kind == 'LABEL' then
      look.virt_text, look.virt_text_pos = { { highlight.label, 'PreviewLabel' } }, 'inline'
    else
      look.end_col, look.hl_group = range['end'], GROUPS[highlight.kind]
    end
    local row = start_of(view, math.min(highlight.page, #view.counts)) + 1 + range.line
    vim.api.nvim_buf_set_extmark(view.bufnr, marks, row, range.start, look)
  end
  frames.redraw_for_key(view)
end

return M

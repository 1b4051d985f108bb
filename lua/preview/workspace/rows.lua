-- Fills a workspace's upper buffer with the rows near the cursor, and asks the host for others as
-- the window scrolls.
local bars = require('preview.workspace.bars')
local cells = require('preview.workspace.cells')
local command_line = require('preview.workspace.command_line')
local moves = require('preview.workspace.moves')
local pins = require('preview.workspace.pins')
local requests = require('preview.workspace.requests')
local selection = require('preview.workspace.selection')
local state = require('preview.view.state')
local window = require('preview.view.window')

local M = {}

---More rows are requested when at most this many lines are left above or below the window.
local MARGIN = 50

local namespace = vim.api.nvim_create_namespace('preview.workspace.rows')

local function highlight()
  vim.api.nvim_set_hl(0, 'PreviewHeader', { link = 'Title', default = true })
  vim.api.nvim_set_hl(0, 'PreviewNull', { link = 'Comment', default = true })
  vim.api.nvim_set_hl(0, 'PreviewBlob', { link = 'Special', default = true })
end

---@param view preview.Workspace
---@param first integer
---@param last integer
function M.unmark(view, first, last)
  vim.api.nvim_buf_clear_namespace(view.bufnr, namespace, first, last)
end

---Shows a message instead of the rows.
---@param view preview.Workspace
---@param lines string[]
function M.clear(view, lines)
  view.shows, view.caption, view.busy = 'message', nil, nil
  M.unmark(view, 0, -1)
  state.set_lines(view, 0, -1, lines)
  bars.number_rows(view)
end

---Removes lines below the header, or adds blank ones there if `count` is negative. Each window goes
---on showing the same rows.
---@param view preview.Workspace
---@param count integer
local function slide(view, count)
  local places, start = {}, selection.start_row(view)
  for _, win in ipairs(vim.fn.win_findbuf(view.bufnr)) do
    places[win] = vim.api.nvim_win_call(win, vim.fn.winsaveview)
  end
  M.unmark(view, 1, 1 + math.max(count, 0))
  state.set_lines(view, 1, 1 + math.max(count, 0), vim.fn['repeat']({ '' }, -count))
  local extent = view.caption.extent
  extent.first, extent.lines = extent.first + count, vim.api.nvim_buf_line_count(view.bufnr)
  for win, place in pairs(places) do
    place.lnum = math.max(math.max(place.lnum, 2) - count, 2)
    place.topline = math.max(math.max(place.topline, 2) - count, 2)
    vim.api.nvim_win_call(win, function()
      vim.fn.winrestview(place)
    end)
  end
  selection.restore(view, start)
end

---A run of lines from the host: the index of the first line, the lines, their highlights, and the
---`count` with which to call `slide` first. Each highlight is a list of line, start column, end
---column and group.
---@alias preview.Batch { [1]: integer, [2]: string[], [3]: table[], [4]: integer }

---@param view preview.Workspace
---@param batch preview.Batch
function M.set_lines(view, batch)
  local first, lines, marks, count = unpack(batch)
  if count ~= 0 and view.caption then
    slide(view, count)
  end
  -- While no rows are shown, ignore a batch that does not start at the first line: after :edit has
  -- emptied the buffer, the host sends everything again, starting with the header.
  if first > 0 and view.shows ~= 'rows' then
    return
  end
  local last = view.shows == 'rows' and first + #lines or -1
  view.shows = 'rows'
  M.unmark(view, first, last)
  state.set_lines(view, first, last, lines)
  for _, mark in ipairs(marks) do
    local options = { end_col = mark[3], hl_group = mark[4], strict = false }
    vim.api.nvim_buf_set_extmark(view.bufnr, namespace, mark[1], mark[2], options)
  end
end

---Keeps the current window's cursor in its column, and at its place on the screen, when columns
---before it have changed their widths.
---@param old preview.Caption
---@param new preview.Caption
local function keep_column(old, new)
  local place = vim.fn.winsaveview()
  local column = cells.column_at(old, place.curswant)
  local shift = (new.starts[column] or old.starts[column] or 0) - (old.starts[column] or 0)
  if shift ~= 0 and place.curswant < vim.v.maxcol then
    place.curswant = place.curswant + shift
    place.col = vim.fn.virtcol2col(0, place.lnum, place.curswant + 1) - 1
    place.leftcol = place.leftcol > 0 and math.max(place.leftcol + shift, 0) or 0
    vim.fn.winrestview(place)
  end
end

---Moves the current window's cursor to the caption's cell. A row that was out of sight is put in
---the middle of the window.
---@param caption preview.Caption
---@param screen_line? integer the row's distance from the top of the window, if it is in sight
local function place_cursor(caption, screen_line)
  local height = vim.fn.winheight(0)
  local top = caption.cursor - (screen_line or math.floor(height / 2))
  top = math.min(top, caption.extent.lines - height + 1)
  vim.fn.winrestview({ topline = (top > 2 or caption.extent.first ~= 1) and math.max(top, 2) or 1 })
  cells.go(caption, caption.cursor, caption.column + 1)
  -- Calling winline() makes Neovim scroll the cursor into view.
  vim.fn.winline()
end

---Returns how far from the top of a window the row that `caption` moves the cursor to is shown, or
---nil if it is not in sight.
---@param old? preview.Caption
---@param caption preview.Caption
---@param win integer
---@return integer?
local function screen_line_of(old, caption, win)
  if old and caption.cursor > 0 then
    local line, loaded = cells.line_of(old.extent, cells.row_at(caption.extent, caption.cursor))
    local distance = line - vim.fn.line('w0', win)
    return loaded and distance >= 0 and line <= vim.fn.line('w$', win) and distance or nil
  end
end

---@param view preview.Workspace
---@param caption preview.Caption
---@param batches preview.Batch[]
function M.set_caption(view, caption, batches)
  local old, start, screen_lines = view.caption, selection.start_row(view), {}
  local windows = vim.fn.win_findbuf(view.bufnr)
  for _, win in ipairs(windows) do
    screen_lines[win] = screen_line_of(old, caption, win)
  end
  local column = vim.api.nvim_win_call(state.windows(view)[1] or 0, function()
    return requests.column_for(view, caption)
  end)
  for _, batch in ipairs(batches) do
    M.set_lines(view, batch)
  end
  if view.shows ~= 'rows' then
    return
  elseif vim.api.nvim_buf_line_count(view.bufnr) > caption.extent.lines then
    M.unmark(view, caption.extent.lines, -1)
    state.set_lines(view, caption.extent.lines, -1, {})
  end
  caption.starts = cells.starts_of(caption.widths)
  if caption.cursor > 0 then
    requests.placed(view, caption)
    caption.column = column
  elseif not old then
    -- The buffer was emptied by :edit, and the host has sent the rows around the old cursor.
    local cell = view.last_cell or { row = 1, column = 0 }
    caption.cursor, caption.column = cells.line_of(caption.extent, cell.row), cell.column
  end
  view.caption, view.awaits_rows = caption, false
  bars.number_rows(view)
  window.update(view)
  for _, win in ipairs(windows) do
    vim.api.nvim_win_call(win, function()
      if caption.cursor > 0 then
        place_cursor(caption, screen_lines[win])
        if view.request and view.request.kind == 'SEARCH' and not view.request.answered then
          moves.go_to_match(caption)
        end
      elseif old then
        keep_column(old, caption)
      end
    end)
  end
  selection.restore(view, start)
  if old and old.pinned ~= caption.pinned then
    vim.api.nvim__redraw({ buf = view.bufnr, valid = false })
  end
  M.scrolled(view)
end

---@param texts string[]
---@return integer[]
function M.widths(_, texts)
  return vim.tbl_map(function(text)
    -- Measure the text with a space before it, as it stands in a row. A combining accent at the
    -- start of the text joins that space, and takes no cell of its own.
    return vim.api.nvim_strwidth(' ' .. text) - 1
  end, texts)
end

---Asks for the rows around the current window's cursor, if the window is near an end of the buffer
---and the result goes on there.
---@param view preview.Workspace
---@param caption preview.Caption
local function ask_for_rows(view, caption)
  local extent = caption.extent
  local wanted = (extent.more and extent.lines - vim.fn.line('w$') <= MARGIN)
    or (extent.first ~= 1 and vim.fn.line('w0') <= MARGIN)
  if not wanted or view.awaits_rows then
    return
  end
  local input = requests.at_cursor(caption, { kind = 'SCROLL' })
  input.row = cells.row_at(extent, math.max(vim.fn.line('.'), 2))
  -- The same request is not repeated, since the host may be unable to hold more rows.
  local request = input.serial .. ' ' .. input.row
  if request ~= view.last_scroll then
    view.awaits_rows, view.last_scroll = true, request
    state.send(view, input)
  end
end

---@param view preview.Workspace
function M.scrolled(view)
  local win, caption = state.windows(view)[1], view.caption
  if win and caption and not command_line.is_typing_search() then
    vim.api.nvim_win_call(win, function()
      pins.uncover_cursor(view)
      view.last_cell = requests.at_cursor(caption, {})
      ask_for_rows(view, caption)
    end)
  end
  window.update(view)
end

local group = vim.api.nvim_create_augroup('preview.workspace.rows', {})
highlight()
vim.api.nvim_create_autocmd('ColorScheme', { group = group, callback = highlight })
-- WinScrolled names only one of the windows that scrolled, so all workspaces are checked.
vim.api.nvim_create_autocmd('WinScrolled', {
  group = group,
  callback = function()
    for _, view in pairs(state.views) do
      if view.shows == 'rows' then
        M.scrolled(view --[[@as preview.Workspace]])
      end
    end
  end,
})

return M

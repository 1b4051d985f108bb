-- Runs `:Preview hover`, which shows the snippet at the cursor until the cursor leaves it.
local float = require('preview.snippets.float')
local geometry = require('preview.view.geometry')
local message = require('preview.message')
local rooms = require('preview.snippets.rooms')
local screen = require('preview.view.screen')
local sessions = require('preview.snippets.session')

local M = {}

local namespace = vim.api.nvim_create_namespace('preview.snippets.hover')

---@class preview.Hover: preview.SnippetSession
---@field window integer the window that shows the source
---@field wanted? 'asked'|'automatic' why a snippet is being shown or looked for, if one is
---@field mark? integer the extmark around the snippet, once that is known
---@field is_chosen? boolean whether the user has chosen the marked range
---@field covers_lines? boolean whether the cursor is in the snippet anywhere on its lines
---@field content? preview.HoverContent
---@field float? integer
---@field is_dismissed? boolean whether the user has closed the window for this snippet
---@field was_asked? boolean whether a command's window was wanted when the session was closed
---@field asked_range? preview.TextRange the range that the command was given

---@type preview.Hover?
local current

---@type preview.SnippetKind
local KIND = { name = 'HOVER', method = 'preview.snippets', calls = {} }

---@param hover preview.Hover
---@param range preview.TextRange
local function mark(hover, range)
  hover.mark = vim.api.nvim_buf_set_extmark(hover.source, namespace, range.line, range.column, {
    id = hover.mark,
    end_row = range.end_line,
    end_col = range.end_column,
    right_gravity = false,
    end_right_gravity = true,
    strict = false,
  })
end

---@param hover preview.Hover
---@return preview.TextRange? range where the snippet lies now
local function range_of(hover)
  local at = hover.mark
    and vim.api.nvim_buf_get_extmark_by_id(hover.source, namespace, hover.mark, { details = true })
  if not at or not at[1] then
    return nil
  end
  local range =
    { line = at[1], column = at[2], end_line = at[3].end_row, end_column = at[3].end_col }
  -- An edit that replaces whole lines moves the mark's end to the start of the next line.
  if range.end_column == 0 and range.end_line > range.line then
    range.end_line = range.end_line - 1
    range.end_column = #vim.fn.getbufoneline(hover.source, range.end_line + 1)
  end
  return range.line < vim.api.nvim_buf_line_count(hover.source) and range or nil
end

---@return boolean
local function inserts()
  return vim.api.nvim_get_mode().mode:match('^[iR]') ~= nil
end

---@param hover preview.Hover
---@param range preview.TextRange
---@return boolean
local function holds_cursor(hover, range)
  local line, column = unpack(vim.api.nvim_win_get_cursor(hover.window))
  local end_column = range.end_column + (inserts() and 1 or 0)
  return line > range.line
    and line <= range.end_line + 1
    and (
      hover.covers_lines
      or (line > range.line + 1 or column >= range.column)
        and (line <= range.end_line or column < end_column)
    )
end

---@param hover preview.Hover
local function close_float(hover)
  if hover.float then
    pcall(vim.api.nvim_win_close, hover.float, true)
  end
  hover.float = nil
end

---Closes the window and forgets its snippet. The session stays open for the next snippet.
---@param hover preview.Hover
local function hide(hover)
  close_float(hover)
  if vim.api.nvim_buf_is_valid(hover.source) then
    vim.api.nvim_buf_clear_namespace(hover.source, namespace, 0, -1)
  end
  hover.wanted, hover.mark, hover.content = nil, nil, nil
  hover.is_chosen, hover.is_dismissed = nil, nil
  screen.erase(hover)
end

---@param hover preview.Hover
function KIND.close(hover)
  current, hover.was_asked = nil, hover.wanted == 'asked' and not hover.is_dismissed
  hide(hover)
  sessions.close(hover)
  vim.schedule(function()
    pcall(vim.api.nvim_buf_delete, hover.bufnr, { force = true })
  end)
end

---Puts the window on the side of the source for which the host has sized its content. If that side
---has no space any more, the window goes to the preferred side that has.
---@param hover preview.Hover
---@param around preview.Room[]
local function place(hover, around)
  local room = vim.iter(around):find(function(each)
    return each.place == (hover.content or {}).place
  end) or around[1]
  if room and hover.content and not hover.is_dismissed then
    hover.float = float.place(hover.float, hover.bufnr, hover.content, room)
  else
    close_float(hover)
  end
end

---Returns the part of the screen in which a picture is to be painted, if the terminal needs that.
---@param hover preview.Hover
---@param graphics preview.Graphics
---@return preview.Geometry?
local function canvas_of(hover, graphics)
  local paints = hover.float and hover.content.columns > 0 and graphics ~= 'kitty'
  local canvas = paints and geometry.of(hover, graphics) or nil
  if canvas then
    canvas.rows = math.min(canvas.rows, #hover.content.lines)
  end
  return canvas
end

---@param hover preview.Hover
---@param graphics preview.Graphics
---@return table? geometry in the form of the host's class SnippetGeometry
function KIND.measure(hover, graphics)
  if not hover.wanted then
    return nil
  end
  local now, range, before = sessions.measure(hover, graphics), range_of(hover), hover.geometry
  local is_shown = vim.api.nvim_get_current_win() == hover.window
  if not is_shown or (hover.mark and not (range and holds_cursor(hover, range))) then
    hide(hover)
    return nil
  end
  local around = range and rooms.around(hover.window, range) or {}
  place(hover, around)
  now.rooms = hover.is_dismissed and {} or vim.tbl_map(rooms.inside, around)
  now.canvas = canvas_of(hover, graphics)
  now.hover = {
    range = range,
    is_chosen = hover.is_chosen == true,
    is_automatic = hover.wanted == 'automatic',
    inserts = not range and inserts(),
  }
  -- A move within the snippet changes nothing that the host needs to know.
  if range and before and before.version == now.version then
    now.line, now.column = before.line, before.column
  end
  return now
end

---Whether an answer is to the latest request, whose number is `serial`, and the text is unchanged.
---@param hover preview.Hover
---@param serial integer
---@return boolean
local function is_current(hover, serial)
  local measured = serial == hover.serial and hover.geometry
  return measured and measured.version == sessions.version(hover) or false
end

---@param hover preview.Hover
---@param serial integer
---@param range preview.TextRange
---@param covers_lines boolean
function KIND.calls.locate(hover, serial, range, covers_lines)
  if is_current(hover, serial) and not hover.is_chosen then
    hover.covers_lines = covers_lines
    mark(hover, range)
    screen.check()
  end
end

---@param hover preview.Hover
---@param serial integer
function KIND.calls.miss(hover, serial)
  if is_current(hover, serial) then
    if hover.wanted == 'asked' and (hover.is_chosen or not hover.mark) and not hover.content then
      message.info('there is no formula, figure or diagram at the cursor')
    end
    hide(hover)
  end
end

---@param hover preview.Hover
---@param content preview.HoverContent
function KIND.calls.show(hover, content)
  screen.transfer(hover, content.serial, content.transfer, function()
    local before = hover.content or {}
    if not vim.deep_equal({ before.lines, before.remark }, { content.lines, content.remark }) then
      float.fill(hover.bufnr, content)
    end
    hover.content = content
    screen.check()
  end)
end

KIND.calls.paint = screen.paint

---Returns the session of the current window, which is opened if need be.
---@return preview.Hover
local function session()
  local window, bufnr = vim.api.nvim_get_current_win(), vim.api.nvim_get_current_buf()
  if current and (current.window ~= window or current.source ~= bufnr) then
    KIND.close(current)
  end
  if current then
    return current
  end
  ---@type preview.Hover
  local hover = sessions.open(KIND, bufnr)
  current, hover.window = hover, window
  vim.bo[hover.bufnr].undolevels = -1
  ---@type fun(events: string[], callback: fun())
  local function on(events, callback)
    vim.api.nvim_create_autocmd(
      events,
      { group = hover.group, buffer = bufnr, callback = callback }
    )
  end
  on({ 'CursorMoved', 'CursorMovedI', 'TextChanged', 'TextChangedI', 'TextChangedP' }, function()
    if hover.wanted then
      screen.check()
    end
  end)
  on({ 'BufLeave', 'WinLeave', 'BufUnload', 'BufFilePost', 'FileType' }, function()
    KIND.close(hover)
  end)
  return hover
end

---Shows a range of the current buffer, or the snippet at the cursor. With no range, it closes the
---window if that is open. Throws a one-line message for the user if there can be no snippets.
---@param range? preview.TextRange
function M.toggle(range)
  if not range and current and current.float then
    -- The snippet stays marked, so that a window which opens by itself stays closed within it.
    current.is_dismissed = true
    close_float(current)
    return screen.check()
  end
  -- A command starts afresh, since the settings may have changed or a missing package be installed.
  if current then
    KIND.close(current)
  end
  local hover = session()
  hover.wanted, hover.asked_range = 'asked', range
  if range then
    hover.is_chosen, hover.covers_lines = true, true
    mark(hover, range)
  end
  screen.check()
end

---@param hover preview.Hover
function KIND.reopen(hover)
  if hover.was_asked and vim.api.nvim_get_current_buf() == hover.source then
    M.toggle(hover.asked_range)
  end
end

---Looks for a snippet at the cursor on behalf of `options.hover`, unless one is already shown.
function M.look()
  local hover = session()
  if not hover.wanted then
    hover.wanted = 'automatic'
    screen.check()
  end
end

return M

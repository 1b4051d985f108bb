-- Runs `:Preview inline`, which shows the pictures of a buffer's snippets in the buffer itself.
local conceal = require('preview.snippets.conceal')
local geometry = require('preview.view.geometry')
local marks = require('preview.snippets.marks')
local message = require('preview.message')
local screen = require('preview.view.screen')
local sessions = require('preview.snippets.session')
local state = require('preview.view.state')
local terminal = require('preview.view.terminal')

local M = {}

---@class preview.Inline: preview.SnippetSession
---@field placements preview.Placement[]
---@field tick? integer the changedtick of the text that `placements` were made for
---@field revealed? string the lines whose formulas were last shown as source
---@field level? integer the 'conceallevel' that the marks were set for
---@field raised table<integer, boolean> for each window, whether its 'conceallevel' was raised
---@field has_raised? boolean
---@field substitutes table<string, integer[][]> see `marks.lua`
---@field next_substitutes table<string, integer[][]>

---@type preview.SnippetKind
local KIND = { name = 'INLINE', method = 'preview.snippets', calls = {} }

---Returns the lines, from 0, on which Neovim conceals nothing: the cursor's, or the selected ones.
---@param inline preview.Inline
---@return integer first
---@return integer last less than `first` if the buffer is not the current one
local function cursor_lines(inline)
  if vim.api.nvim_get_current_buf() ~= inline.bufnr then
    return math.huge, -1
  end
  local one, other = vim.fn.line('.') - 1, vim.fn.line('v') - 1
  return math.min(one, other), math.max(one, other)
end

---Shows the formulas on the cursor's line as source, and all others as pictures.
---@param inline preview.Inline
local function follow_cursor(inline)
  local has_formulas = vim.iter(inline.placements):any(function(placement)
    return placement.replaces
  end)
  if not has_formulas or not state.windows(inline)[1] then
    return
  end
  local level, first, last = conceal.level(inline), cursor_lines(inline)
  if level ~= inline.level then
    inline.level, inline.revealed, inline.next_substitutes = level, nil, {}
    marks.clear_in_line(inline)
  end
  local tick = vim.api.nvim_buf_get_changedtick(inline.bufnr)
  local revealed = ('%s %s %d'):format(first, last, tick)
  if revealed ~= inline.revealed then
    inline.revealed = revealed
    marks.reveal(inline, first, last, tick == inline.tick)
  end
end

---@param inline preview.Inline
function KIND.clear(inline)
  if vim.api.nvim_buf_is_loaded(inline.bufnr) then
    marks.reset(inline, {})
  end
  message.end_progress(-inline.id)
end

---@param inline preview.Inline
function KIND.close(inline)
  sessions.close(inline)
  conceal.restore(inline)
end

---@param inline preview.Inline
---@param graphics preview.Graphics
---@return table? geometry in the form of the host's class SnippetGeometry
function KIND.measure(inline, graphics)
  local windows = state.windows(inline)
  if not windows[1] or graphics ~= 'kitty' then
    return nil
  end
  follow_cursor(inline)
  if inline.tick == vim.api.nvim_buf_get_changedtick(inline.bufnr) then
    marks.anchor(inline)
  end
  local now = sessions.measure(inline, graphics)
  -- All windows of a buffer show the same marks, so a picture must fit the smallest window.
  local room = { place = 'below', rows = math.huge, columns = math.huge }
  for _, window in ipairs(windows) do
    local area = geometry.text_area(window)
    room.rows = math.min(room.rows, math.max(3, area.rows - 3))
    room.columns = math.min(room.columns, math.max(1, area.columns - marks.INDENT - 1))
    vim.list_extend(now.in_sight, geometry.lines_in_sight(window))
  end
  now.rooms, now.column = { room }, 0
  return now
end

---@param inline preview.Inline
---@param serial integer
---@param version string
---@param placements preview.Placement[]
---@param transfer preview.Transfer
function KIND.calls.place(inline, serial, version, placements, transfer)
  screen.transfer(inline, serial, transfer, function()
    -- After another edit the places are out of date, and the host is about to send new ones.
    if version == sessions.version(inline) then
      inline.tick, inline.revealed = vim.api.nvim_buf_get_changedtick(inline.bufnr), nil
      marks.reset(inline, placements)
      follow_cursor(inline)
    end
  end)
end

---@param inline preview.Inline
---@param text string
function KIND.calls.set_status(inline, text)
  -- A negative number tells the progress line from those of the documents.
  if text ~= '' then
    message.progress(text, -inline.id)
  else
    message.end_progress(-inline.id)
  end
end

---@param bufnr integer
local function open(bufnr)
  ---@type preview.Inline
  local inline = sessions.open(KIND, bufnr, bufnr)
  inline.placements, inline.raised, inline.substitutes, inline.next_substitutes = {}, {}, {}, {}
  ---@type fun(events: string[], callback: fun())
  local function on(events, callback)
    vim.api.nvim_create_autocmd(
      events,
      { group = inline.group, buffer = bufnr, callback = callback }
    )
  end
  on({ 'CursorMoved', 'CursorMovedI', 'ModeChanged', 'WinEnter' }, function()
    follow_cursor(inline)
  end)
  on({ 'BufWinLeave' }, function()
    conceal.restore(inline)
  end)
  -- :edit unloads the buffer and reads it again, and a new name or filetype means another document.
  on({ 'BufUnload', 'BufFilePost', 'FileType' }, function()
    KIND.close(inline)
    vim.schedule(function()
      pcall(KIND.reopen, inline)
    end)
  end)
  screen.check()
end

---@param inline preview.Inline
function KIND.reopen(inline)
  if vim.api.nvim_buf_is_loaded(inline.source) and not state.drawn[inline.source] then
    open(inline.source)
  end
end

---Turns the buffer's pictures on or off. Throws a one-line message if it can have none.
---@param bufnr integer
function M.toggle(bufnr)
  local inline = state.drawn[bufnr]
  if inline and inline.kind == KIND then
    return KIND.close(inline --[[@as preview.Inline]])
  end
  open(bufnr)
  inline = state.drawn[bufnr]
  terminal.when_known(function(graphics)
    if graphics ~= 'kitty' and state.drawn[bufnr] == inline then
      KIND.close(inline --[[@as preview.Inline]])
      message.warn("inline pictures need kitty's graphics protocol: use :Preview hover")
    end
  end)
end

return M

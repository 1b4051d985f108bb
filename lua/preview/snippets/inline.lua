-- Runs `:Preview inline`, which shows the pictures of a buffer's snippets in the buffer itself.
local conceal = require('preview.snippets.conceal')
local geometry = require('preview.view.geometry')
local marks = require('preview.snippets.marks')
local message = require('preview.message')
local placements = require('preview.snippets.placements')
local screen = require('preview.view.screen')
local sessions = require('preview.snippets.session')
local state = require('preview.view.state')
local terminal = require('preview.view.terminal')

local M = {}

local SEARCHING = { 'substitute', 'smagic', 'snomagic', 'global', 'vglobal', 'sort', 'vimgrep' }
local PAUSE_MS = 2000

---@class preview.Inline: preview.SnippetSession
---@field placements preview.Placement[]
---@field tick? integer the changedtick of the text that `placements` were made for
---@field settled? string the cursor's lines, the text and the concealing that all marks are set for
---@field goes_on? boolean whether a further step of setting marks is scheduled
---@field searches? boolean whether a pattern is being typed on the command line
---@field moved_at? number when the cursor last moved, in milliseconds
---@field level? integer the 'conceallevel' that the marks were set for
---@field raised table<integer, boolean> for each window, whether its 'conceallevel' was raised
---@field has_raised? boolean whether the level of any window was raised

---@type preview.SnippetKind
local KIND = { name = 'INLINE', method = 'preview.snippets', calls = {} }

---@param inline preview.Inline
function KIND.clear(inline)
  if vim.api.nvim_buf_is_loaded(inline.bufnr) then
    placements.replace(inline, {})
  end
  inline.placements = {}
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
  placements.update(inline)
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
---@param wanted preview.Placement[]
---@param transfer preview.Transfer
function KIND.calls.place(inline, serial, version, wanted, transfer)
  screen.transfer(inline, serial, transfer, function()
    -- After another edit the places are out of date, and the host is about to send new ones.
    if version == sessions.version(inline) then
      placements.replace(inline, wanted)
      placements.update(inline)
    end
  end)
end

---Turns concealing on, which redraws the windows while the host is still at work.
---@param inline preview.Inline
function KIND.calls.expect_formulas(inline)
  conceal.level(inline)
end

---@param inline preview.Inline
---@param text string
function KIND.calls.set_status(inline, text)
  -- Documents have positive ids, so with a negative one no document clears this progress line.
  if text ~= '' then
    message.progress(text, -inline.id)
  else
    message.end_progress(-inline.id)
  end
end

---Whether the command line holds a pattern whose matches Neovim shows while it is typed. Neovim
---conceals nothing on the line of a match, and sends no event that says which line that is.
---@return boolean
local function is_searching()
  local ok, command = pcall(vim.api.nvim_parse_cmd, vim.fn.getcmdline(), {})
  return vim.fn.getcmdtype():match('[/?]') ~= nil
    or (ok and command.args[1] ~= nil and vim.list_contains(SEARCHING, command.cmd))
end

---Has the pictures sent again when the user comes back from a pause. tmux drops the pictures of a
---pane that is hidden, and without its focus events nothing says that the pane is shown again.
---@param inline preview.Inline
local function resend_after_pause(inline)
  local paused = vim.uv.now() - (inline.moved_at or 0) > PAUSE_MS
  inline.moved_at = vim.uv.now()
  if paused and inline.erasure and terminal.lacks_focus_events() then
    state.send(inline, { kind = 'ERASED' })
  end
end

---@param bufnr integer
local function open(bufnr)
  ---@type preview.Inline
  local inline = sessions.open(KIND, bufnr, bufnr)
  inline.placements, inline.raised = {}, {}
  ---@type fun(events: string[], callback: fun())
  local function on(events, callback)
    vim.api.nvim_create_autocmd(
      events,
      { group = inline.group, buffer = bufnr, callback = callback }
    )
  end
  on({ 'CursorMoved', 'CursorMovedI', 'ModeChanged', 'WinEnter' }, function()
    placements.update(inline)
    resend_after_pause(inline)
  end)
  vim.api.nvim_create_autocmd({ 'CmdlineChanged', 'CmdlineLeave' }, {
    group = inline.group,
    callback = function(event)
      inline.searches = event.event == 'CmdlineChanged' and is_searching()
      if inline.searches then
        placements.update(inline)
      end
    end,
  })
  on({ 'BufWinLeave' }, function()
    conceal.restore(inline)
  end)
  -- :edit unloads the buffer and reads it again, and a new name or filetype means another document.
  on({ 'BufUnload', 'BufFilePost', 'FileType' }, function()
    KIND.close(inline)
    local is_deleted = false
    local deletion = vim.api.nvim_create_autocmd('BufDelete', {
      buffer = bufnr,
      callback = function()
        is_deleted = true
      end,
    })
    vim.schedule(function()
      pcall(vim.api.nvim_del_autocmd, deletion)
      if not is_deleted then
        pcall(KIND.reopen, inline)
      end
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

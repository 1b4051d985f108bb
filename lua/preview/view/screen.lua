-- Draws the pictures or text that the host renders for a view, repaints the pictures when Neovim
-- draws over them, and erases them.
local highlights = require('preview.view.highlights')
local state = require('preview.view.state')
local terminal = require('preview.view.terminal')
local tty = require('preview.view.tty')
local window = require('preview.view.window')

local M = {}

local RESEND_MS = { 400, 2000 }

local namespace = vim.api.nvim_create_namespace('preview.view.pictures')
local watching, check_scheduled, suspended = false, false, false
---Whether the screen must be cleared to remove a sixel or iTerm picture. Neovim believes that the
---picture's cells are blank, so an ordinary redraw leaves it there.
local must_clear = false

local function check_soon()
  if not check_scheduled and (must_clear or next(state.drawn)) then
    check_scheduled = true
    vim.schedule(M.check)
  end
end

local function resend()
  for _, view in pairs(state.drawn) do
    view.damaged = true
    if view.erasure then
      state.send(view, { kind = 'ERASED' })
    end
  end
  check_soon()
end

local resends = 0

---Under tmux, sends all pictures again after each delay in `RESEND_MS`. tmux silently drops
---pictures while it redraws, which it does after a big change.
local function resend_later()
  resends = resends + 1
  local mine = resends
  for _, delay in ipairs(terminal.in_tmux() and RESEND_MS or {}) do
    vim.defer_fn(function()
      return mine == resends and not suspended and resend()
    end, delay)
  end
end

---@param view preview.Surface
local function unpaint(view)
  must_clear = must_clear or view.painted ~= nil
  view.picture, view.painted = nil, nil
  check_soon()
end

---Switches a view to another kind of content, and replaces its lines with `lines`.
---@param view preview.View
---@param shows 'message'|'pictures'|'text'
---@param lines string[]
function M.begin(view, shows, lines)
  view.shows = shows
  if shows ~= 'pictures' then
    unpaint(view)
  end
  vim.api.nvim_buf_clear_namespace(view.bufnr, -1, 0, -1)
  state.set_lines(view, 0, -1, lines)
  window.update(view)
end

---Removes the view's pictures from the screen and from the terminal's memory.
---@param view preview.Surface
function M.erase(view)
  if view.geometry and view.id then
    state.send(view, { kind = 'RESIZE' })
  end
  tty.write(view.erasure or '')
  view.geometry, view.erasure, view.since = nil, nil, view.serial + 1
  unpaint(view)
  if vim.api.nvim_buf_is_loaded(view.bufnr) then
    vim.api.nvim_buf_clear_namespace(view.bufnr, namespace, 0, -1)
  end
  if view.kind.clear then
    view.kind.clear(view)
  end
end

---@param measured? table a geometry, which may have the place of its picture in `canvas`
---@return string?
local function rectangle(measured)
  local place = measured and (measured.canvas or measured)
  return place and ('%s %s %s %s'):format(place.top, place.left, place.rows, place.columns)
end

---@param view preview.Surface
---@param graphics preview.Graphics
local function measure(view, graphics)
  if state.views[view.bufnr] then
    window.update(view --[[@as preview.View]])
  end
  local now, before = view.kind.measure(view, graphics), view.geometry
  if vim.deep_equal(now, before) then
    return
  elseif before and before.graphics ~= (now or {}).graphics then
    M.erase(view)
  elseif view.painted and view.painted ~= rectangle(now) then
    unpaint(view)
  end
  if now and rectangle(now) ~= rectangle(before) then
    resend_later()
  end
  view.geometry, view.picture, view.serial = now, nil, view.serial + 1
  if now then
    local told = vim.tbl_extend('force', now, { serial = view.serial })
    state.send(view, { kind = 'RESIZE', geometry = told })
  end
end

---@param view preview.View
local function reset_scroll(view)
  for _, win in ipairs(state.windows(view)) do
    if vim.fn.line('w0', win) > 1 then
      vim.api.nvim_win_call(win, function()
        vim.fn.winrestview({ lnum = 1, topline = 1 })
      end)
    end
  end
end

---Tells the host of changes to each view's window, and repaints the pictures that Neovim has drawn
---over.
function M.check()
  check_scheduled = false
  local graphics = next(state.drawn) and terminal.graphics(check_soon)
  for bufnr, view in pairs(graphics and state.drawn or {}) do
    if view.id and vim.api.nvim_buf_is_loaded(bufnr) then
      measure(view, graphics)
    end
    if view.shows == 'pictures' then
      reset_scroll(view)
    end
  end
  local mode = vim.api.nvim_get_mode().mode
  -- Do not paint during a prompt or a shell command: messages cover the windows then, and a redraw
  -- would remove them.
  if not suspended and not mode:match('^[r!]') then
    if must_clear then
      must_clear = false
      vim.cmd('mode | redraw')
    end
    for _, view in pairs(graphics and state.drawn or {}) do
      if view.picture and view.damaged then
        vim.cmd('redraw')
        view.damaged, view.painted = false, rectangle(view.geometry)
        local picture = view.picture
        tty.paint(function()
          return not suspended and view.picture == picture and picture or nil
        end, terminal.in_tmux())
      end
    end
  end
end

---Sends a reader's pictures to the terminal, and lays their placeholders over its lines.
---@param view preview.View
---@param pictures { serial: integer, escapes: string, erasure: string, covers?: table[] }
function M.cover(view, pictures)
  if pictures.serial < view.since or not view.geometry then
    return
  end
  view.erasure = pictures.erasure
  tty.write(pictures.escapes)
  if type(pictures.covers) ~= 'table' then
    return
  elseif pictures.escapes:find('a=T', 1, true) then
    resend_later()
  end
  vim.api.nvim_buf_clear_namespace(view.bufnr, namespace, 0, -1)
  for _, cover in ipairs(pictures.covers) do
    vim.api.nvim_buf_set_extmark(view.bufnr, namespace, cover.line, 0, {
      virt_text = { { cover.text, 'PreviewPicture' } },
      virt_text_win_col = cover.column,
      priority = 65535,
      strict = false,
    })
  end
end

---Sends a surface's pictures in kitty's protocol, unless it was erased after the geometry `serial`.
---@param surface preview.Surface
---@param serial integer
---@param transfer preview.Transfer
---@param place fun() is called once the terminal has the pictures, to set their placeholders
function M.transfer(surface, serial, transfer, place)
  ---@return boolean
  local function is_wanted()
    return serial >= surface.since and surface.geometry ~= nil
  end
  if is_wanted() then
    surface.erasure = transfer.erasure ~= '' and transfer.erasure or surface.erasure
    if transfer.has_new then
      resend_later()
    end
    tty.write(transfer.escapes, function()
      return is_wanted() and place()
    end)
  end
end

---Paints a surface's picture in sixel or iTerm's protocol, if it was made for the present geometry.
---@param surface preview.Surface
---@param serial integer
---@param escapes string
function M.paint(surface, serial, escapes)
  if serial == surface.serial and surface.geometry and escapes ~= surface.picture then
    surface.picture, surface.damaged = escapes, true
    M.check()
  end
end

---Sends all pictures again, for a terminal that has lost them.
function M.refresh()
  terminal.refresh()
  resend()
  resend_later()
end

---Starts to track redraws and window changes. It is called for each new view, but sets up its
---autocommands only once.
function M.watch()
  highlights.narrow_placeholder()
  if watching then
    return
  end
  watching = true
  highlights.define()
  vim.api.nvim_set_decoration_provider(namespace, {
    on_start = function()
      tty.note_redraw()
      check_soon()
      return next(state.drawn) ~= nil
    end,
    on_win = function(_, _, bufnr)
      return state.drawn[bufnr] ~= nil and state.drawn[bufnr].picture ~= nil
    end,
    on_line = function(_, _, bufnr)
      state.drawn[bufnr].damaged = true
    end,
  })
  local group = vim.api.nvim_create_augroup('preview.view.screen', {})
  ---@param events string|string[]
  ---@param callback fun(event: table)
  local function on(events, callback)
    vim.api.nvim_create_autocmd(events, { group = group, callback = callback })
  end
  on({ 'BufWinEnter', 'WinEnter', 'WinClosed', 'CompleteChanged', 'CmdlineLeave' }, check_soon)
  on('ColorScheme', highlights.define)
  on({ 'VimSuspend', 'VimLeavePre' }, function()
    suspended = true
    for _, view in pairs(state.drawn) do
      tty.write_now(view.erasure or view.painted and '\27[2J' or '')
    end
  end)
  on({ 'VimResume', 'VimResized', 'FocusGained', 'UIEnter' }, function(event)
    suspended = false
    if event.event == 'UIEnter' then
      terminal.forget()
    end
    -- FocusGained matters only under tmux, which drops the pictures of a pane while it is hidden.
    if event.event ~= 'FocusGained' or terminal.in_tmux() then
      M.refresh()
    end
  end)
end

return M

-- Tells the host of clicks and drags in a view that shows pages. A click follows a link, and a drag
-- on a picture selects text. In text, Neovim does the selecting itself.
local mouse = require('preview.view.mouse')
local state = require('preview.view.state')

local M = {}

local MODES = { 'n', 'i' }
local PRESS = vim.keycode('<LeftMouse>')
local namespace = vim.api.nvim_create_namespace('preview.view.pointer')

---@class preview.Press
---@field view preview.View
---@field window integer
---@field spot table
---@field dragged? boolean

---The press of the left button in a view's pages, until the button is released.
---@type preview.Press?
local press

---Returns the view whose pages are under the pointer, and the result of `getmousepos()`.
---@return preview.View?, table
local function under_pointer()
  local at = vim.fn.getmousepos()
  local view = at.winid ~= 0 and at.line > 0 and state.drawn_view(vim.fn.winbufnr(at.winid))
  return view and view.pages and view.shows ~= 'message' and view or nil, at
end

---Watches for presses without mapping them, since a press in another window reaches no mapping of
---the view's buffer.
---@param key string
local function on_key(key)
  if key == PRESS then
    local view, at = under_pointer()
    press = view and { view = view, window = at.winid, spot = mouse.spot_of(view, at) }
  elseif not next(state.drawn) then
    vim.on_key(nil, namespace)
  end
end

---@param from preview.Press
---@return table spot where the pointer is now, in the window of the press
local function spot_now(from)
  local at = vim.fn.getmousepos()
  at.winid = from.window
  return mouse.spot_of(from.view, at)
end

---@return boolean handled
local function drag()
  if not (press and press.view.shows == 'pictures' and vim.api.nvim_win_is_valid(press.window)) then
    return false
  elseif not press.dragged then
    press.dragged = true
    state.send(press.view, { kind = 'DRAG_START', at = press.spot })
  end
  state.send(press.view, { kind = 'DRAG', at = spot_now(press) })
  return true
end

---@return boolean handled
local function release()
  local from = press
  press = nil
  if not from or not vim.api.nvim_win_is_valid(from.window) then
    return false
  elseif from.dragged then
    state.send(from.view, { kind = 'DRAG_END', at = spot_now(from) })
  elseif vim.deep_equal(from.spot, spot_now(from)) then
    -- The click ends Insert mode, since a link may ask the user for a key.
    vim.schedule(vim.cmd.stopinsert)
    require('preview.view.text').moved(from.view)
    state.send(from.view, { kind = 'CLICK', at = from.spot })
  end
  return true
end

---@return boolean handled
local function right_click()
  local view, at = under_pointer()
  if view and view.shows == 'pictures' then
    state.send(view, { kind = 'RIGHT_CLICK', at = mouse.spot_of(view, at) })
  end
  return view ~= nil and view.shows == 'pictures'
end

---For each mouse key, a function that returns the key to use instead, or nothing to keep it.
---@type table<string, fun(): string|false|nil>
local KEYS = {
  ['<RightMouse>'] = function()
    return right_click() and '<Ignore>'
  end,
}
for _, repeats in ipairs({ '', '2-', '3-', '4-' }) do
  KEYS['<' .. repeats .. 'LeftDrag>'] = function()
    return drag() and '<Ignore>'
  end
  KEYS['<' .. repeats .. 'LeftRelease>'] = function()
    return release() and '<Ignore>'
  end
  -- A double click on a picture counts as two clicks, since it would select a blank buffer line.
  KEYS['<' .. repeats .. 'LeftMouse>'] = repeats ~= ''
      and function()
        return (under_pointer() or {}).shows == 'pictures' and '<LeftMouse>'
      end
    or nil
end

---@param bufnr integer the buffer of a new view
function M.map(bufnr)
  vim.on_key(on_key, namespace)
  for key, instead in pairs(KEYS) do
    vim.keymap.set(MODES, key, function()
      return instead() or key
    end, { buffer = bufnr, expr = true, desc = 'Follow a link, or select text' })
  end
end

---@param bufnr integer the buffer of a view that has ended
function M.unmap(bufnr)
  for key in pairs(KEYS) do
    pcall(vim.keymap.del, MODES, key, { buffer = bufnr })
  end
end

return M

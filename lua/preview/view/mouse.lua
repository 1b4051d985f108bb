-- Makes the mouse act on the view under the pointer, whichever window has the focus. For that, the
-- mouse keys are mapped globally while any view exists, unless the user has mapped them.
local geometry = require('preview.view.geometry')
local state = require('preview.view.state')
local text = require('preview.view.text')

local M = {}

local ACTIONS = {
  ['<ScrollWheelDown>'] = 'down',
  ['<ScrollWheelUp>'] = 'up',
  ['<C-LeftMouse>'] = 'jump',
}
local DESCRIPTION = 'Act on the view under the mouse'

---@param view preview.View
---@param mouse table the result of `getmousepos()`
---@return table spot
function M.spot_of(view, mouse)
  if view.shows == 'text' then
    return text.spot_at(view, mouse.line - 1, mouse.column - 1)
  end
  local area = geometry.text_area(mouse.winid)
  local row, column = mouse.screenrow - 1 - area.row, mouse.screencol - 1 - area.column
  return { page = 0, line = row, column = column }
end

---@param key string
---@return string keys
local function on_mouse_key(key)
  local mouse = vim.fn.getmousepos()
  local view = mouse.winid ~= 0 and state.drawn_view(vim.api.nvim_win_get_buf(mouse.winid))
  return view and view.kind.on_mouse(view, ACTIONS[key], mouse) and '<Ignore>' or key
end

---Calls `step` for each mode and mouse key, with the key's global mapping if it has one.
---@param step fun(mode: string, key: string, global?: table)
local function each_key(step)
  for _, mode in ipairs({ 'n', 'i' }) do
    local globals = {}
    for _, mapping in ipairs(vim.api.nvim_get_keymap(mode)) do
      globals[mapping.lhs] = mapping
    end
    for key in pairs(ACTIONS) do
      step(mode, key, globals[key])
    end
  end
end

---@param bufnr integer the buffer of a new view
function M.map(bufnr)
  each_key(function(mode, key, global)
    local function keys()
      return on_mouse_key(key)
    end
    vim.keymap.set(mode, key, keys, { buffer = bufnr, expr = true, desc = DESCRIPTION })
    if not global then
      vim.keymap.set(mode, key, keys, { expr = true, desc = DESCRIPTION })
    end
  end)
end

---@param bufnr integer the buffer of a view that has ended
function M.unmap(bufnr)
  each_key(function(mode, key, global)
    pcall(vim.keymap.del, mode, key, { buffer = bufnr })
    if
      global
      and global.desc == DESCRIPTION
      and not vim.iter(vim.tbl_keys(state.drawn)):any(state.drawn_view)
    then
      vim.keymap.del(mode, key)
    end
  end)
end

return M

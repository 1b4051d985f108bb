-- Opens the window that shows a result beside its source, where the user's command modifiers ask.
local message = require('preview.message')
local state = require('preview.view.state')

local M = {}

---The command modifiers of each document, keyed by the buffer whose provider the document uses.
---@type table<integer, table>
local modifiers = {}

---@param source integer
---@return preview.View?
function M.view_of(source)
  for bufnr, view in pairs(state.views) do
    if view.source == source and vim.api.nvim_buf_is_loaded(bufnr) then
      return view
    end
  end
end

---@param words string the modifiers, in the form of `<q-mods>`
---@return table? modifiers nil if no modifier says where a window goes
function M.parse(words)
  local mods = words ~= '' and vim.api.nvim_parse_cmd(words .. ' split', {}).mods
  local places = mods and (mods.vertical or mods.horizontal or mods.split ~= '' or mods.tab >= 0)
  return places and mods or nil
end

---@param source integer
---@param mods? table
function M.ask(source, mods)
  modifiers[source] = mods
end

---@param source integer
---@return table? modifiers nil if the user has not asked for a window
function M.asked(source)
  return modifiers[source]
end

---Moves a document's modifiers and view from `old` to `new`, which has become the buffer whose
---provider the document uses.
---@param old integer
---@param new integer
function M.hand_over(old, new)
  modifiers[new], modifiers[old] = modifiers[old], nil
  local view = M.view_of(old)
  if view then
    view.source = new
  end
end

---@param bufnr integer
---@param source integer
local function open_window(bufnr, source)
  local mods = modifiers[source]
  local current = vim.api.nvim_get_current_win()
  if mods and mods.tab >= 0 then
    vim.cmd.sbuffer({ bufnr, mods = { tab = math.min(mods.tab, vim.fn.tabpagenr('$')) } })
    return vim.api.nvim_set_current_win(current)
  end
  local beside = vim.api.nvim_win_get_buf(current) == source and current or vim.fn.bufwinid(source)
  beside = beside == -1 and current or beside
  local vertical = vim.api.nvim_win_get_width(beside) >= 80
  if mods then
    vertical = mods.vertical
  end
  local place = mods and mods.split or ''
  local before = place == 'aboveleft' or place == 'topleft'
  local floats = vim.api.nvim_win_get_config(beside).relative ~= ''
  vim.api.nvim_open_win(bufnr, false, {
    split = vertical and (before and 'left' or 'right') or (before and 'above' or 'below'),
    win = (place == 'topleft' or place == 'botright' or floats) and -1 or beside,
  })
end

---Returns the view of a source buffer. If there is none, opens one in a new window, which does not
---take the focus.
---@param source integer
---@param main string
---@param kind preview.ViewKind
---@return preview.View? view nil if no window could be opened, which the user has been told
function M.open(source, main, kind)
  local view = M.view_of(source)
  if view then
    return view
  end
  local name = 'preview://' .. main
  -- Delete the empty buffer of the same name that a restored session may have left.
  pcall(vim.api.nvim_buf_delete, vim.fn.bufadd(name), { force = true })
  local bufnr = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_name(bufnr, name)
  local buffer = require('preview.view.buffer')
  view = buffer.create(bufnr, main, kind)
  view.source = source
  local ok, fault = pcall(open_window, bufnr, source)
  if not ok then
    pcall(vim.api.nvim_buf_delete, bufnr, { force = true })
    return message.error('the result cannot be shown here: ' .. message.reason(fault))
  end
  vim.bo[bufnr].bufhidden = 'wipe'
  buffer.configure(view)
  return view
end

return M

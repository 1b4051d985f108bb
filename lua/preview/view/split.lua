-- Opens the window that shows a result beside its source, where the user's command modifiers ask.
local message = require('preview.message')
local state = require('preview.view.state')

local M = {}

---The command modifiers of each document, keyed by the buffer whose provider the document uses.
---@type table<integer, table>
local modifiers = {}

---The buffers whose split the user has closed. A watch that a new host resumes leaves it closed.
---@type table<integer, boolean>
M.dismissed = {}

---@param source integer
---@return preview.View?
function M.view_of(source)
  for bufnr, view in pairs(state.views) do
    if view.source == source and not view.floats and vim.api.nvim_buf_is_loaded(bufnr) then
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
  local window = vim.api.nvim_open_win(bufnr, false, {
    split = vertical and (before and 'left' or 'right') or (before and 'above' or 'below'),
    win = (place == 'topleft' or place == 'botright' or floats) and -1 or beside,
  })
  -- A new window inherits its neighbour's jump list, which would lead out of the view.
  vim.api.nvim_win_call(window, vim.cmd.clearjumps)
end

---Opens a window for a view, which does not take the focus.
---@param view preview.View
---@return boolean done false after an error, which the user has been told
function M.place(view)
  local ok, fault = pcall(open_window, view.bufnr, view.source)
  if not ok then
    message.error('the result cannot be shown here: ' .. message.reason(fault))
  end
  return ok
end

---Returns the view of a source buffer. If there is none, opens one in a new window, which does not
---take the focus.
---@param source integer
---@param main string
---@param kind preview.ViewKind
---@return preview.View? view nil if the user has closed it, or was told that it cannot be opened
function M.open(source, main, kind)
  local view = M.view_of(source)
  if view or M.dismissed[source] then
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
  if not (kind.take_over and kind.take_over(view)) and not M.place(view) then
    pcall(vim.api.nvim_buf_delete, bufnr, { force = true })
    return nil
  end
  vim.bo[bufnr].bufhidden = kind.shares_window and 'hide' or 'wipe'
  buffer.configure(view)
  require('preview.browser').explain(source)
  return view
end

---Returns a new view in a floating window, which takes the focus and closes when it loses it.
---@param source integer
---@param main string
---@param kind preview.ViewKind
---@param place? vim.api.keyset.win_config by default the window fills the editor
---@return preview.View
function M.open_floating(source, main, kind, place)
  local buffer = require('preview.view.buffer')
  local view = buffer.create(vim.api.nvim_create_buf(false, true), main, kind)
  view.source, view.floats = source, true
  vim.bo[view.bufnr].bufhidden = 'wipe'
  local config = {
    relative = 'editor',
    row = 0,
    col = 0,
    width = math.max(1, vim.o.columns - 2),
    height = math.max(2, vim.o.lines - vim.o.cmdheight - 3),
    border = 'rounded',
    title = ' q closes, + and - zoom ',
  }
  local window =
    vim.api.nvim_open_win(view.bufnr, true, vim.tbl_extend('force', config, place or {}))
  buffer.configure(view)
  vim.keymap.set('n', '<Esc>', '<Plug>(preview-view-close)', { buffer = view.bufnr })
  vim.api.nvim_create_autocmd('WinLeave', {
    buffer = view.bufnr,
    callback = vim.schedule_wrap(function()
      if vim.api.nvim_win_get_config(0).relative == '' then
        pcall(vim.api.nvim_win_close, window, true)
      end
    end),
  })
  return view
end

return M

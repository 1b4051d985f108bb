-- Does the editor's part of following a link in a view's pages: it reads a typed label, opens the
-- float for a link's target, and leaves the view for the web, another PDF or an earlier jump.
local geometry = require('preview.view.geometry')
local message = require('preview.message')
local state = require('preview.view.state')

local M = {}

---The share of the editor's height that the float for a link's target takes.
local FLOAT_HEIGHT = 0.45
---The width of that float, at which a paper's type is about as large as the editor's.
local FLOAT_COLUMNS = 84

---Whether the user is still in the view and in Normal mode, so that it may take keys or the focus.
---@param view preview.View
---@return boolean
function M.has_focus(view)
  return vim.api.nvim_get_current_buf() == view.bufnr and vim.api.nvim_get_mode().mode == 'n'
end

---Reads keys until they spell a label or cannot. Returns them, or an empty string on Escape.
---@param labels string[]
---@return string
local function read_label(labels)
  local typed = ''
  while #typed < #labels[1] do
    vim.api.nvim_echo({ { 'Link: ', 'Question' }, { typed } }, false, {})
    vim.cmd('redraw')
    local answered, key = pcall(vim.fn.getcharstr)
    typed = typed .. (answered and key or vim.keycode('<Esc>'))
    local is_start = vim.iter(labels):any(function(label)
      return vim.startswith(label, typed)
    end)
    if not is_start then
      return typed:match('^%w+$') or ''
    end
  end
  return typed
end

---@param view preview.View
---@param labels string[] labels of equal length, which the host is drawing
function M.ask_label(view, labels)
  vim.schedule(function()
    local typed = ''
    if M.has_focus(view) then
      view.awaits_key = true
      typed = read_label(labels)
      view.awaits_key = nil
      vim.api.nvim_echo({ { '' } }, false, {})
    end
    if typed ~= '' and not vim.list_contains(labels, typed) then
      message.warn('no link has the label ' .. typed)
    end
    state.send(view, { kind = 'CHOOSE_LINK', text = typed })
  end)
end

---@param view preview.View
---@param url string
function M.offer_url(view, url)
  if vim.api.nvim_get_current_buf() == view.bufnr then
    require('preview.view.list').confirm('Enter opens this link, q does not', url, function()
      require('preview.inbox').open(url)
    end)
  end
end

---Opens a PDF at a place, in the window of the viewed file that has the link. A link in a build's
---result opens a new window instead, so that the result stays in sight.
---@param view preview.View
---@param path string
---@param name string
---@param page integer
function M.open_pdf(view, path, name, page)
  if vim.api.nvim_get_current_buf() ~= view.bufnr then
    return
  elseif view.floats then
    vim.cmd('wincmd p')
  end
  local here = state.views[vim.api.nvim_get_current_buf()]
  local splits = not here or here.source ~= nil
  local ok, fault =
    pcall(splits and vim.cmd.split or vim.cmd.edit, { path, magic = { file = false, bar = false } })
  if ok and splits then
    vim.cmd('clearjumps')
    vim.w.preview_linked = vim.api.nvim_get_current_buf()
  end
  local opened = state.views[vim.api.nvim_get_current_buf()]
  if not ok then
    message.error(path .. ' could not be opened: ' .. message.reason(fault))
  elseif opened then
    state.send(opened, { kind = 'ARRIVE', text = name, count = page })
  end
end

---Goes on in Neovim's own jump list. In a float, or a window that a link has opened, going back
---from the start closes that window instead.
---@param view preview.View
---@param forward boolean
---@param count integer
function M.leave(view, forward, count)
  if vim.api.nvim_get_current_buf() ~= view.bufnr then
    return
  elseif not forward and (view.floats or vim.w.preview_linked == view.bufnr) then
    pcall(vim.api.nvim_win_close, 0, true)
  elseif not view.floats then
    -- The keys go before any that the user has typed since.
    vim.api.nvim_feedkeys(count .. vim.keycode(forward and '<C-i>' or '<C-o>'), 'in', false)
  end
end

---Returns the place of a float that lies above or below a row of the current window.
---@param row integer from 0, or -1 for the cursor's row
---@return vim.api.keyset.win_config
local function place_beside(row)
  local area = geometry.text_area(vim.api.nvim_get_current_win())
  local link = area.row + (row < 0 and vim.fn.winline() - 1 or row)
  -- One more row stays free on each side of the link, for the rest of its sentence.
  local above, below = link - 1, vim.o.lines - vim.o.cmdheight - link - 3
  local wanted = math.max(8, math.floor(FLOAT_HEIGHT * vim.o.lines))
  local goes_below = below >= math.min(above, wanted + 2)
  local height = math.max(2, math.min(wanted, (goes_below and below or above) - 2))
  local width = math.max(1, math.min(FLOAT_COLUMNS, vim.o.columns - 2))
  local left = area.column + math.floor((area.columns - width - 2) / 2)
  return {
    row = goes_below and link + 2 or math.max(0, above - height - 2),
    col = math.max(0, math.min(left, vim.o.columns - width - 2)),
    width = width,
    height = height,
    title = ' Enter goes there, q closes ',
  }
end

---Opens the float in which the host's view `id` shows the target of a link.
---@param view preview.View
---@param id integer
---@param row integer the row of the link in the view's window, or -1 for the cursor's row
function M.open_over(view, id, row)
  local float
  if vim.api.nvim_get_current_buf() == view.bufnr then
    local source, place = view.source or view.bufnr, place_beside(row)
    float = require('preview.view.split').open_floating(source, view.main, view.kind, place)
    float.as_lines = view.as_lines
    vim.wo.winhighlight = 'NormalFloat:Normal'
    vim.keymap.set('n', 'K', '<Plug>(preview-view-close)', { buffer = float.bufnr })
    vim.keymap.set('n', '<CR>', function()
      state.send(float, { kind = 'ACCEPT' })
    end, { buffer = float.bufnr, desc = 'Go there' })
  end
  require('preview.view.inbox').attach(id, float, view.main, view.kind)
end

return M

-- Moves the cursor to a source position that the browser page or a viewer asked for.
local buffers = require('preview.buffers')
local system = require('preview.system')

local M = {}

---@param file string
---@return integer
function M.buffer_of(file)
  local real = system:real(file)
  for _, buffer in ipairs(buffers.list()) do
    if buffer.real == real then
      return buffer.number
    end
  end
  return vim.fn.bufadd(file)
end

---Whether a window may be given another file.
---@param window integer
---@return boolean
function M.may_change(window)
  local bufnr = vim.api.nvim_win_get_buf(window)
  return vim.bo[bufnr].buftype == ''
    and vim.api.nvim_win_get_config(window).relative == ''
    and not vim.wo[window].winfixbuf
    and (vim.o.hidden or not vim.bo[bufnr].modified)
end

---Enters a window that shows the file. If there is none, opens the file in a window that holds an
---ordinary buffer, or else in a new split.
---@param file string
---@return integer bufnr
local function enter(file)
  local bufnr = M.buffer_of(file)
  if bufnr == vim.api.nvim_get_current_buf() then
    return bufnr
  end
  local here = vim.fn.bufwinid(bufnr)
  local window = here ~= -1 and here or vim.fn.win_findbuf(bufnr)[1]
  if window then
    vim.api.nvim_set_current_win(window)
    return bufnr
  end
  local windows = { vim.api.nvim_get_current_win(), unpack(vim.api.nvim_tabpage_list_wins(0)) }
  window = vim.iter(windows):find(M.may_change)
  if window then
    vim.api.nvim_set_current_win(window)
  else
    vim.cmd('split')
  end
  vim.bo[bufnr].buflisted = true
  vim.cmd('silent buffer ' .. bufnr)
  return bufnr
end

---@param file string
---@param action fun(bufnr: integer)
local function within(file, action)
  local ok, fault = pcall(function()
    action(enter(file))
  end)
  if not ok then
    require('preview.message').error(('cannot open %s: %s'):format(file, fault))
  end
end

---@param file string
---@param line integer from 0
---@param column integer bytes, from 0
function M.to(file, line, column)
  within(file, function(bufnr)
    vim.fn.setpos("''", vim.fn.getpos('.'))
    local last = vim.api.nvim_buf_line_count(bufnr)
    vim.api.nvim_win_set_cursor(0, { math.max(math.min(line + 1, last), 1), math.max(column, 0) })
    if vim.api.nvim_get_mode().mode == 'n' then
      vim.cmd('normal! zv')
    end
  end)
end

---Handles an outside viewer's inverse search. The viewer's line number is from the last build, so
---the host, if it runs, first adjusts it for the edits made since.
---@param file string
---@param line integer from 0
function M.from_viewer(file, line)
  local host = require('preview.host')
  if host.is_up() and buffers.is_nameable(file) then
    host.tell('preview.inverse', file, line)
  else
    M.to(file, line, 0)
  end
end

---Opens a linked document, and watches it if it has a provider.
---@param file string
function M.visit(file)
  within(file, function(bufnr)
    if require('preview.provider').of(bufnr) then
      require('preview.command').watch('watch', bufnr)
    end
  end)
end

return M

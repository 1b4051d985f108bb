-- Shows the compiler's output in a scratch window, for :Preview output.
local status = require('preview.status')

local M = {}

local NAME = 'preview://output'

---@type integer?, integer
local scratch, source

---@param word string
---@return string
local function quoted(word)
  return word:match('^[%w_@%%+=:,./-]+$') and word or vim.fn.shellescape(word)
end

---@param result preview.Result
---@return string[]
local function lines_of(result)
  local parts = {
    '$ ' .. table.concat(vim.tbl_map(quoted, result.cmd), ' '),
    ('in %s, exit code %d'):format(result.cwd, result.code),
  }
  for _, text in ipairs({ result.stdout, result.stderr }) do
    parts[#parts + 1] = text ~= '' and '\n' .. text:gsub('\r?\n$', '') or nil
  end
  return vim.split(table.concat(parts, '\n'):gsub('\r\n', '\n'), '\n', { plain = true })
end

---Shows the newest result, if the window is open.
function M.refresh()
  local result = scratch and vim.api.nvim_buf_is_loaded(scratch) and status.result(source)
  if scratch and result then
    vim.bo[scratch].modifiable = true
    pcall(vim.api.nvim_buf_set_lines, scratch, 0, -1, false, lines_of(result))
    vim.bo[scratch].modifiable = false
  end
end

---@param bufnr integer
function M.show(bufnr)
  bufnr = bufnr == scratch and source or bufnr
  if not status.result(bufnr) then
    require('preview.message').warn('there is no output yet: run :Preview compile')
    return
  end
  source = bufnr
  if not scratch or not vim.api.nvim_buf_is_loaded(scratch) then
    -- Delete the empty buffer of the same name that a restored session may have left.
    vim.api.nvim_buf_delete(vim.fn.bufadd(NAME), { force = true })
    scratch = vim.api.nvim_create_buf(false, true)
    vim.api.nvim_buf_set_name(scratch, NAME)
    vim.bo[scratch].bufhidden = 'wipe'
    vim.bo[scratch].undolevels = -1
    vim.keymap.set('n', 'q', '<Cmd>close<CR>', { buffer = scratch, nowait = true })
  end
  M.refresh()
  local window = vim.fn.bufwinid(scratch)
  if window == -1 then
    vim.api.nvim_open_win(scratch, true, { split = 'below', win = -1, height = 12 })
  else
    vim.api.nvim_set_current_win(window)
  end
end

return M

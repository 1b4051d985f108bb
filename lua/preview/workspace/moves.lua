-- Makes Neovim's own jumps and searches cover all rows of a result, and not only those in the
-- buffer.
local cells = require('preview.workspace.cells')
local message = require('preview.message')
local requests = require('preview.workspace.requests')

local M = {}

---Goes to the row with a number. A row that is in the buffer is reached without waiting for the
---host.
---@param view preview.Workspace
---@param row integer
function M.go(view, row)
  local caption = view.caption --[[@as preview.Caption]]
  local line, loaded = cells.line_of(caption.extent, row)
  local input = requests.at_cursor(caption, { kind = loaded and 'WENT' or 'GO', other_row = row })
  if loaded then
    vim.cmd(('normal! %dG'):format(line))
  end
  requests.send(view, input)
end

---Searches for Neovim's last search pattern.
---@param view preview.Workspace
---@param backward boolean
---@param count integer
function M.search(view, backward, count)
  local pattern = vim.fn.getreg('/')
  if pattern == '' then
    return message.error('there is no pattern to search for: press /')
  end
  vim.cmd('let v:hlsearch = 1')
  local search = {
    backward = backward,
    ignore_case = vim.o.ignorecase,
    smart_case = vim.o.smartcase,
    magic = vim.o.magic,
    wraps = vim.o.wrapscan,
  }
  local input = { kind = 'SEARCH', text = pattern, count = count, search = search }
  requests.send(view, requests.at_cursor(view.caption, input))
end

---Makes `pattern` Neovim's last search pattern.
---@param pattern string an empty pattern stands for the last one
---@param backward boolean
function M.set_pattern(pattern, backward)
  if pattern ~= '' then
    vim.fn.setreg('/', pattern)
    vim.fn.histadd('search', pattern)
  end
  vim.cmd('let v:hlsearch = 1 | let v:searchforward = ' .. (backward and 0 or 1))
end

---Moves the current window's cursor from the start of its cell to the search's match in that cell.
---@param caption preview.Caption
function M.go_to_match(caption)
  local line = vim.fn.line('.')
  local text = cells.text(caption, line, caption.column + 1)
  local found, offset = pcall(vim.fn.match, text, vim.fn.getreg('/'))
  if found and offset > 0 then
    vim.fn.cursor(line, vim.fn.col('.') + offset)
  end
end

return M

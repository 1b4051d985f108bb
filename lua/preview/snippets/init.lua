-- Runs the subcommands that show snippets: formulas, figures and diagrams that are drawn alone.
local message = require('preview.message')

local M = {}

---@param action fun(argument: any)
---@param argument any
local function run(action, argument)
  require('preview.host').check()
  local ok, fault = pcall(action, argument)
  if not ok then
    message.error(tostring(fault))
  end
end

---Returns the range between two positions, both inclusive, in the form that `getpos()` gives them.
---@param from integer[]
---@param to integer[]
---@param whole_lines boolean
---@return preview.TextRange
local function range_between(from, to, whole_lines)
  if from[2] > to[2] or (from[2] == to[2] and from[3] > to[3]) then
    from, to = to, from
  end
  local last = vim.fn.getline(to[2])
  local stop = math.min(to[3], #last + 1) - 1
  if vim.o.selection ~= 'exclusive' then
    stop = stop + #vim.fn.strpart(last, stop, 1, true)
  end
  return {
    line = from[2] - 1,
    column = whole_lines and 0 or math.min(from[3] - 1, #vim.fn.getline(from[2])),
    end_line = to[2] - 1,
    end_column = whole_lines and #last or stop,
  }
end

---Shows the selection in Visual mode, and otherwise the snippet at the cursor.
function M.hover()
  local mode, range = vim.api.nvim_get_mode().mode, nil
  if mode:match('^[vV\22]') then
    range = range_between(vim.fn.getpos('v'), vim.fn.getpos('.'), mode ~= 'v')
    vim.cmd('normal! \27')
  end
  run(require('preview.snippets.hover').toggle, range)
end

---Shows the lines of a command's range. If the user typed the range as `'<,'>` after a selection of
---characters, it shows only those.
---@param first integer from 1
---@param last integer inclusive
function M.hover_lines(first, last)
  local from, to = vim.fn.getpos("'<"), vim.fn.getpos("'>")
  local is_selection = from[2] == first
    and to[2] == last
    and vim.fn.visualmode() == 'v'
    and vim.startswith(vim.fn.histget(':'), "'<,'>")
  if not is_selection then
    from, to = { 0, first, 1 }, { 0, last, 1 }
  end
  -- The window lasts while the cursor is in the range, so the cursor goes there.
  if vim.fn.line('.') < first or vim.fn.line('.') > last then
    vim.cmd(("normal! m'%dG"):format(first))
  end
  run(require('preview.snippets.hover').toggle, range_between(from, to, not is_selection))
end

---@param bufnr integer
function M.inline(bufnr)
  run(require('preview.snippets.inline').toggle, bufnr)
end

return M

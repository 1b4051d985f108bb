-- Lets a search for plain words find them where a reader has broken the line between them.
local M = {}

local TIMEOUT_MS = 15
local MAX_WORDS = 12

---Called when a command line ends in a reader. If it is a search for several plain words, and they
---occur across a line break, makes each space of the pattern match a line break too.
function M.span_lines()
  local pattern = vim.fn.getcmdline()
  local words = vim.split(pattern, ' ', { plain = true })
  local is_plain = not pattern:find('[\\/?*%[~^$]') and not vim.list_contains(words, '')
  local is_search = vim.fn.getcmdtype():match('[/?]') and not vim.v.event.abort
  if not is_search or not is_plain or #words < 2 or #words > MAX_WORDS then
    return
  end
  local spanning = table.concat(words, [[\_s\+]])
  for count = 1, #words - 1 do
    local before, after = vim.list_slice(words, 1, count), vim.list_slice(words, count + 1)
    local broken = table.concat(before, ' ') .. [[\n\s*]] .. table.concat(after, [[\_s\+]])
    if vim.fn.search(broken, 'cnw', 0, TIMEOUT_MS) > 0 then
      vim.fn.setcmdline(spanning)
      return
    end
  end
end

return M

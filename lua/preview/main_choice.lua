-- Asks the user which of several main files a chapter belongs to, and remembers the answer.
local buffers = require('preview.buffers')
local system = require('preview.system')

local M = {}

---@param mains string[]
---@return string[]
local function open_first(mains)
  local loaded, open, others = {}, {}, {}
  for _, buffer in ipairs(buffers.list()) do
    loaded[buffer.real] = true
  end
  for _, main in ipairs(mains) do
    table.insert(loaded[system:real(main)] and open or others, main)
  end
  return vim.list_extend(open, others)
end

---The main file that the user chose, keyed by the list of candidates that was offered.
---@type table<string, string>
local chosen = {}

---@param mains string[]
---@param again fun() is called once the user has chosen, if the user has to be asked
---@return string? main nil while the user is being asked
function M.choose(mains, again)
  local key = table.concat(vim.fn.sort(mains), '\n')
  if not chosen[key] then
    vim.schedule(function()
      vim.ui.select(open_first(mains), {
        prompt = 'Which document is this file a part of?',
        format_item = function(path)
          return vim.fn.fnamemodify(path, ':~:.')
        end,
      }, function(main)
        chosen[key] = main
        if main then
          again()
        end
      end)
    end)
  end
  return chosen[key]
end

return M

-- The paths of the plugin, its cache and its log.
local system = require('preview.system')

local M = {}

local source = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p')

---The folder that holds `lua/`.
M.plugin = vim.fn.fnamemodify(source, ':h:h:h:h')
---The path of the jar in a release archive, which is also where Maven builds it.
M.jar = system:join(M.plugin, 'target', 'preview-nvim.jar')

---@return string
function M.cache()
  return system:join(vim.fn.stdpath('cache') --[[@as string]], 'preview')
end

---@return string
function M.log()
  local debug = require('preview.config').get().debug
  if type(debug) == 'string' then
    return require('preview.fields').absolute(debug)
  end
  return system:join(vim.fn.stdpath('log') --[[@as string]], 'preview.log')
end

---@param text string
function M.append_to_log(text)
  pcall(function()
    vim.fn.mkdir(system:dirname(M.log()), 'p')
    vim.fn.writefile(vim.split(text, '\n'), M.log(), 'a')
  end)
end

return M

-- Where the plugin, the jar and the log are.
local M = {}

local source = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p')

---The folder that holds `lua/`.
M.plugin = vim.fn.fnamemodify(source, ':h:h:h:h')
M.jar = vim.fs.joinpath(M.plugin, 'target', 'preview-nvim.jar')

---@return string
function M.log()
  local debug = require('preview.config').get().debug
  if type(debug) == 'string' then
    return require('preview.fields').absolute(debug)
  end
  return vim.fs.joinpath(vim.fn.stdpath('log') --[[@as string]], 'preview.log')
end

---@param text string
function M.append_to_log(text)
  pcall(function()
    vim.fn.mkdir(vim.fs.dirname(M.log()), 'p')
    vim.fn.writefile(vim.split(text, '\n'), M.log(), 'a')
  end)
end

return M

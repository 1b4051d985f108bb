-- Parses the file name that `:Preview export` is given.
local buffers = require('preview.buffers')
local formats = require('preview.formats')

local M = {}

---@class preview.Export
---@field target string the absolute path of the file to write
---@field exporter string
---@field forced boolean

---Describes an export to `path`. Throws a one-line message for the user if the name is unusable.
---@param path string used literally, with no expansion
---@param forced boolean
---@return preview.Export
function M.to(path, forced)
  local exporter = formats.exporters[(path:match('%.(%w+)$') or ''):lower()]
  if not exporter then
    local kinds = vim.fn.sort(vim.tbl_keys(formats.exporters))
    error('export needs the name of a file that ends in .' .. table.concat(kinds, ', .'), 0)
  elseif not buffers.is_nameable(path) then
    error('the name of that file is not UTF-8', 0)
  end
  local target = vim.fn.fnamemodify(path, ':p')
  return {
    target = require('preview.fields').absolute(target),
    exporter = exporter,
    forced = forced,
  }
end

---Describes an export to a typed name, in which `%`, `~` and environment variables are expanded as
---in other Ex commands.
---@param typed string
---@param forced boolean
---@return preview.Export
function M.typed(typed, forced)
  -- Escape backticks and wildcards, so that the name runs no shell command and matches no other
  -- file.
  local plain =
    typed:gsub('\\?([`*?%[{])', require('preview.system'):is_windows() and '%0' or '\\%1')
  local expanded, name = pcall(vim.fn.expandcmd, plain, { errmsg = true })
  if not expanded then
    error(require('preview.message').reason(name), 0)
  end
  return M.to(name, forced)
end

return M

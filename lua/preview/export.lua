-- Reads the file name of `:Preview export`.
local buffers = require('preview.buffers')
local formats = require('preview.formats')

local M = {}

---@class preview.Export
---@field target string absolute
---@field exporter string
---@field forced boolean

---Throws one line for the user if that file cannot be made.
---@param path string taken as it is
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

---Takes the name as other Ex commands do, with `%`, `~` and variables in it.
---@param typed string
---@param forced boolean
---@return preview.Export
function M.typed(typed, forced)
  -- A name is text: it starts no shell, and matches no other file.
  local plain =
    typed:gsub('\\?([`*?%[{])', require('preview.system'):is_windows() and '%0' or '\\%1')
  local expanded, name = pcall(vim.fn.expandcmd, plain, { errmsg = true })
  if not expanded then
    error(require('preview.message').reason(name), 0)
  end
  return M.to(name, forced)
end

return M

-- Run by a host that attached to a Neovim without this plugin: installs the files that it brought.

---@type table<string, string>, string, string
local files, version, jar = ...
if type(files) ~= 'table' then
  return
end

local folder = ('%s/preview/front/%s'):format(vim.fn.stdpath('cache'), version)
for name, text in pairs(files) do
  local path = folder .. '/' .. name
  local stat = vim.uv.fs_stat(path)
  if not stat or stat.size ~= #text then
    -- Renamed into place, since another Neovim may be reading the same folder.
    local part = path .. '.' .. vim.uv.os_getpid()
    vim.fn.mkdir(vim.fn.fnamemodify(path, ':h'), 'p')
    vim.fn.writefile(vim.split(text, '\n'), part, 'bS')
    assert(vim.uv.fs_rename(part, path))
  end
end
vim.o.runtimepath = vim.fn.escape(folder, ',') .. ',' .. vim.o.runtimepath
-- A failed require is remembered.
package.loaded['preview.host.registry'] = nil
require('preview.host.paths').jar = jar
dofile(folder .. '/ftdetect/preview.lua')
dofile(folder .. '/plugin/preview.lua')

-- Run by a host that attached to a Neovim without this plugin: installs the files that it brought.

---@type table<string, string>, string, string
local files, version, jar = ...
if type(files) ~= 'table' then
  return
end

local folder =
  vim.fs.joinpath(vim.fn.stdpath('cache') --[[@as string]], 'preview', 'front', version)
for name, text in pairs(files) do
  local path = vim.fs.joinpath(folder, name)
  local stat = vim.uv.fs_stat(path)
  if not stat or stat.size ~= #text then
    -- Renamed into place, since another Neovim may be reading the same folder.
    local part = path .. '.' .. vim.uv.os_getpid()
    vim.fn.mkdir(vim.fs.dirname(path), 'p')
    vim.fn.writefile(vim.split(text, '\n'), part, 'bS')
    assert(vim.uv.fs_rename(part, path))
  end
end
vim.o.runtimepath = vim.fn.escape(folder, ',') .. ',' .. vim.o.runtimepath
-- A failed require is remembered.
package.loaded['preview.host.registry'] = nil
require('preview.host.paths').jar = jar
dofile(vim.fs.joinpath(folder, 'plugin', 'preview.lua'))

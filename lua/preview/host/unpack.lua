-- Installs the Lua files that a host carries in its jar. A host runs this script when it attaches
-- to a Neovim that does not have the plugin.

---@type table<string, string>, string, string
local files, version, jar = ...
if type(files) ~= 'table' then
  return
end

local owner = assert(loadstring(files['lua/preview/system/owner.lua']))()
local folder = ('%s/preview/front/%s'):format(vim.fn.stdpath('cache'), version)
for name, text in pairs(files) do
  local path = folder .. '/' .. name
  local stat = vim.uv.fs_stat(path)
  if not stat or stat.size ~= #text then
    -- Write to a temporary file and rename it, since another Neovim may be reading the same folder.
    local part = path .. '.' .. owner.ID
    vim.fn.mkdir(vim.fn.fnamemodify(path, ':h'), 'p')
    vim.fn.writefile(vim.split(text, '\n'), part, 'bS')
    assert(vim.uv.fs_rename(part, path))
  end
end
vim.o.runtimepath = vim.fn.escape(folder, ',') .. ',' .. vim.o.runtimepath
-- Lua remembers a failed `require`, so clear the entry that the host's first attempt left.
package.loaded['preview.host.registry'] = nil
require('preview.host.paths').jar = jar
dofile(folder .. '/ftdetect/preview.lua')
dofile(folder .. '/plugin/preview.lua')

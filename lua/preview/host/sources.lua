-- Identifies the state of the host's source files by their times and sizes, without reading them.
local paths = require('preview.host.paths')

local M = {}

---The files and folders that go into the jar.
M.PARTS = { 'pom.xml', 'src/main', 'lua', 'plugin', 'ftdetect', 'rplugin' }

---@class preview.Sources
---@field changed number the latest modification time in seconds; 0 in a release with no sources
---@field stamp string identifies the state and the checkout, even if all file times are equal

---Returns the latest modification time of the host's sources, and a stamp: a string of that time,
---their total size and their folder. This function runs on a worker thread, so it may use no
---upvalues, and of `vim` only `vim.uv`.
---@param plugin string
---@param parts string separated by spaces
---@return number changed
---@return string stamp
local function measure(plugin, parts)
  local changed, bytes = 0, 0
  ---@param path string
  local function visit(path)
    local stat = vim.uv.fs_stat(path)
    if stat then
      changed = math.max(changed, stat.mtime.sec + stat.mtime.nsec / 1e9)
      bytes = bytes + (stat.type == 'file' and stat.size or 0)
    end
    local folder = stat and stat.type == 'directory' and vim.uv.fs_scandir(path)
    for name in folder and vim.uv.fs_scandir_next or next, folder or {} do
      visit(path .. '/' .. name)
    end
  end
  for part in (vim.uv.fs_stat(plugin .. '/pom.xml') and parts or ''):gmatch('%S+') do
    visit(plugin .. '/' .. part)
  end
  return changed, ('%.3f %d %s'):format(changed, bytes, vim.uv.fs_realpath(plugin) or plugin)
end

---Measures the sources in the background, since there are hundreds of files and the disk may be
---slow.
---@param done fun(sources: preview.Sources)
function M.check(done)
  local after = vim.schedule_wrap(function(changed, stamp)
    done({ changed = changed, stamp = stamp })
  end)
  vim.uv.new_work(measure, after):queue(paths.plugin, table.concat(M.PARTS, ' '))
end

return M

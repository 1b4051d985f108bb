-- Tells whether the jar is as new as its sources.
local paths = require('preview.host.paths')

local M = {}

---Also runs on a thread of its own, so it uses nothing from outside but `vim.uv`.
---@param plugin string
---@return integer seconds when a source last changed; 0 in a release, which has none
local function sources_changed(plugin)
  ---@param path string
  ---@return integer
  local function newest(path)
    local stat = vim.uv.fs_stat(path)
    local latest = stat and stat.mtime.sec or 0
    local folder = stat and stat.type == 'directory' and vim.uv.fs_scandir(path)
    for name in folder and vim.uv.fs_scandir_next or next, folder or {} do
      latest = math.max(latest, newest(path .. '/' .. name))
    end
    return latest
  end
  local latest = newest(plugin .. '/pom.xml')
  for _, name in ipairs(latest > 0 and { 'src/main', 'lua', 'plugin', 'rplugin' } or {}) do
    latest = math.max(latest, newest(plugin .. '/' .. name))
  end
  return latest
end

---@alias preview.JarState 'fresh'|'stale'|'missing'

---@param changed integer
---@return preview.JarState
local function compare(changed)
  local jar = vim.uv.fs_stat(paths.jar)
  return not jar and 'missing' or changed > jar.mtime.sec and 'stale' or 'fresh'
end

---@return preview.JarState
function M.state()
  return compare(sources_changed(paths.plugin))
end

---The same without waiting, since there are hundreds of files and the disk may be slow.
---@param done fun(state: preview.JarState, changed: integer)
function M.check(done)
  local after = vim.schedule_wrap(function(changed)
    done(compare(changed), changed)
  end)
  vim.uv.new_work(sources_changed, after):queue(paths.plugin)
end

return M

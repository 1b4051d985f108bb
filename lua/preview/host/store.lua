-- Reads the store of hosts on this machine. Each downloaded or built host has its own folder, which
-- is renamed into place when it is complete. A stored jar is never replaced, since Windows would
-- refuse that while the jar runs.
local owner = require('preview.system.owner')
local paths = require('preview.host.paths')
local system = require('preview.system')

local M = {}

M.JAR, M.RUNTIME, M.RECORD = 'preview-nvim.jar', 'runtime', 'host.json'

---The record that the installer writes beside a host's jar.
---@class preview.HostRecord
---@field origin string where the host came from, in words for the user
---@field stamp string the stamp of the sources that the host matches
---@field commit? string the commit that the host was released from; nil for a local build
---@field size integer the size of the jar in bytes
---@field time number

---@class preview.StoredHost
---@field jar string
---@field origin string
---@field runtime? preview.Java the Java runtime that was bundled with the host
---@field folder? string nil for the jar in the plugin's `target` folder
---@field record? preview.HostRecord

---Returns the folders that may hold hosts. The installer uses the first that is writable.
---@return string[]
function M.homes()
  return { system:join(paths.plugin, 'target', 'hosts'), system:join(paths.cache(), 'hosts') }
end

---@param folder string
---@return preview.Java?
function M.runtime_in(folder)
  local home = system:join(folder, M.RUNTIME)
  return vim.uv.fs_stat(system:join(home, 'lib', 'modules'))
    and require('preview.system.java').at(system, home)
end

---@param folder string
---@return preview.StoredHost? host nil if the folder is damaged, for example by a cache cleaner
function M.read(folder)
  local ok, record = pcall(vim.json.decode, system.read(system:join(folder, M.RECORD)))
  local jar = system:join(folder, M.JAR)
  local size = (vim.uv.fs_stat(jar) or {}).size
  if ok and type(record) == 'table' and size and record.size == size and tonumber(record.time) then
    local origin, runtime = record.origin, M.runtime_in(folder)
    return { jar = jar, origin = origin, runtime = runtime, folder = folder, record = record }
  end
end

---@return preview.StoredHost[] hosts the newest first
function M.list()
  local hosts = {}
  for _, home in ipairs(M.homes()) do
    for name in vim.fs.dir(home) do
      hosts[#hosts + 1] = name:match('^host%-') and M.read(system:join(home, name)) or nil
    end
  end
  table.sort(hosts, function(a, b)
    return a.record.time > b.record.time
  end)
  return hosts
end

---Returns the host in the plugin's `target` folder, which came with a release archive or was built
---by hand. Returns nil if its jar is missing or older than `since`.
---@param sources preview.Sources
---@param since number
---@return preview.StoredHost?
function M.in_target(sources, since)
  local stat = vim.uv.fs_stat(paths.jar)
  if stat and stat.mtime.sec + stat.mtime.nsec / 1e9 >= since then
    local origin = sources.changed == 0 and 'came with the archive' or 'lay ready in the checkout'
    return { jar = paths.jar, origin = origin, runtime = M.runtime_in(system:dirname(paths.jar)) }
  end
end

---Returns a host that matches the sources and has a Java to run with, if there is one.
---@param sources preview.Sources
---@param java? preview.Java
---@return preview.StoredHost?
function M.current(sources, java)
  local hosts = vim.tbl_filter(function(host)
    return host.record.stamp == sources.stamp
  end, M.list())
  hosts[#hosts + 1] = M.in_target(sources, sources.changed)
  return vim.iter(hosts):find(function(host)
    return java or host.runtime
  end)
end

---Whether any Neovim that started the host in `folder` may still be running. Also deletes the
---marker files of those that have ended.
---@param folder string
---@return boolean
function M.is_used(folder)
  local used = false
  for name in vim.fs.dir(folder) do
    local marker, id = system:join(folder, name), name:match('^user%-(.+)$')
    if id and owner.is_abandoned(marker, id) then
      vim.uv.fs_unlink(marker)
    elseif id then
      used = true
    end
  end
  return used
end

---Writes a marker file that keeps updates from removing the host while this Neovim runs.
---@param host preview.StoredHost
function M.use(host)
  if host.folder then
    M.is_used(host.folder)
    local marker = system:join(host.folder, 'user-' .. owner.ID)
    pcall(vim.fn.writefile, {}, marker, 'S')
    -- Remove the marker file when Neovim quits. After a reboot, no other Neovim could tell from a
    -- leftover marker that this one has ended.
    vim.api.nvim_create_autocmd('VimLeavePre', {
      group = vim.api.nvim_create_augroup('preview.store', { clear = false }),
      callback = function()
        vim.uv.fs_unlink(marker)
      end,
    })
  end
end

return M

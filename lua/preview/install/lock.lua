-- Lets only one installer run at a time. The lock merely avoids duplicate work: each installer
-- writes to its own folder, so two at once would do no harm.
local owner = require('preview.system.owner')
local system = require('preview.system')
local tools = require('preview.install.tools')

local M = {}

---The lock's holder touches the file every second, so a lock older than this has been abandoned.
local STALE_SECONDS = 20

---@param lock string
---@return boolean
local function is_held(lock)
  local stat = vim.uv.fs_stat(lock)
  return stat ~= nil
    and math.abs(os.time() - stat.mtime.sec) < STALE_SECONDS
    and not owner.is_gone(system.read(lock) or '')
end

---@param lock string
---@return boolean go_ahead true if the lock was taken, or if no lock file can be created at all
local function take(lock)
  if is_held(lock) then
    return false
  elseif vim.uv.fs_stat(lock) and not vim.uv.fs_unlink(lock) then
    return true
  end
  local file, _, fault = vim.uv.fs_open(lock, 'wx', 420)
  if file then
    vim.uv.fs_write(file, owner.ID)
    vim.uv.fs_close(file)
  end
  return fault ~= 'EEXIST'
end

---@generic T
---@param folder string
---@param work fun(): T
---@return T
function M.hold(folder, work)
  local lock = system:join(folder, 'lock')
  while not take(lock) do
    tools.report({ info = 'waiting for another Neovim, which is getting the host' })
    vim.wait(200)
  end
  local heartbeat = assert(vim.uv.new_timer())
  heartbeat:start(1000, 1000, function()
    vim.uv.fs_utime(lock, os.time(), os.time())
  end)
  local ok, result = pcall(work)
  heartbeat:close()
  -- Another installer may have taken the lock while this one was suspended.
  if system.read(lock) == owner.ID then
    vim.uv.fs_unlink(lock)
  end
  return ok and result or error(result, 0)
end

return M

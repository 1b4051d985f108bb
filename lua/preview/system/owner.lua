-- Gives each Neovim an id to put in the names of the files that it creates, and tells whether the
-- Neovim with such an id, the file's owner, has ended. A process id alone will not do, since
-- another machine or a container may share the home folder. This module requires no other, so that
-- `inverse.lua` and `unpack.lua` can load it without the plugin.
local M = {}

---How long a file is kept after its last change, if there is no way to tell whether the Neovim that
---created it still runs.
local RETENTION_SECONDS = 30 * 24 * 60 * 60

---Returns a text that names the set of processes within which a process id has its meaning: this
---machine on Windows, and this boot and container on Linux. Elsewhere the text is empty. It must
---match the host's class PidScope.
---@return string
function M.scope()
  if vim.fn.has('win32') == 1 then
    return vim.env.COMPUTERNAME or ''
  end
  local file = io.open('/proc/sys/kernel/random/boot_id')
  if not file then
    return ''
  end
  local boot = file:read('*l') or ''
  file:close()
  return boot .. (vim.uv.fs_readlink('/proc/self/ns/pid') or '')
end

local scope = M.scope()
local SCOPE_HASH = vim.fn.sha256(scope ~= '' and scope or vim.uv.os_gethostname()):sub(1, 12)

---The id of this Neovim, for use in file names.
M.ID = ('%s-%d'):format(SCOPE_HASH, vim.uv.os_getpid())

---@param id string
---@return integer? pid nil unless `id` is from this machine, boot and container
local function local_pid(id)
  return tonumber(id:match('^' .. SCOPE_HASH .. '%-(%d+)$'))
end

---Whether the Neovim with this id has certainly ended. Always false for a Neovim that ran on
---another machine, in another container or before a reboot, and for a bare process id.
---@param id string
---@return boolean
function M.is_gone(id)
  local pid = local_pid(id)
  return pid ~= nil and select(3, vim.uv.kill(pid, 0)) == 'ESRCH'
end

---Whether a file or folder may be deleted. That is so if its owner has certainly ended, or if its
---owner ran elsewhere and the file has not changed for 30 days.
---@param path string
---@param id string the id of the owner
---@return boolean
function M.is_abandoned(path, id)
  if local_pid(id) then
    return M.is_gone(id)
  end
  local stat = vim.uv.fs_lstat(path)
  return stat ~= nil and os.time() - stat.mtime.sec > RETENTION_SECONDS
end

return M

-- Adds hosts to the store, and removes old ones.
local owner = require('preview.system.owner')
local paths = require('preview.host.paths')
local store = require('preview.host.store')
local system = require('preview.system')
local tools = require('preview.install.tools')

local M = {}

---How many hosts are kept. The second newest stays in case the user returns to that version.
local HOSTS_KEPT = 2
local MIN_FREE_BYTES = 4 * 1024 * 1024

---@return number
local function now()
  local seconds, microseconds = vim.uv.gettimeofday()
  return seconds + microseconds / 1e6
end

---@param home string
---@return string
local function temp_folder_in(home)
  return system:join(home, 'part-' .. owner.ID)
end

---@param home string
---@param fault string
---@return string
local function blame_full_disk(home, fault)
  local disk = vim.uv.fs_statfs(home)
  local full = disk and disk.blocks > 0 and disk.bavail * disk.bsize < MIN_FREE_BYTES
  return full and ('the disk is full: make room in %s'):format(home) or fault
end

---Returns the first of the store's folders that is writable. It creates a folder to find out, since
---no other test is reliable on Windows.
---@return string
function M.home()
  local fault
  for _, home in ipairs(store.homes()) do
    local made
    made, fault = pcall(vim.fn.mkdir, temp_folder_in(home), 'p')
    if made then
      vim.fn.delete(temp_folder_in(home), 'rf')
      return home
    end
  end
  return tools.fail('there is no place for the host: %s', require('preview.message').reason(fault))
end

---Removes the temporary folders of installers that have ended, and the old or damaged hosts that
---are not in use.
---@param home string
local function prune(home)
  local kept = {}
  for _, host in ipairs(vim.list_slice(store.list(), 1, HOSTS_KEPT)) do
    kept[host.folder] = true
  end
  for name in vim.fs.dir(home) do
    local folder, id = system:join(home, name), name:match('^part%-(.+)$')
    if id and owner.is_abandoned(folder, id) then
      vim.fn.delete(folder, 'rf')
    elseif name:match('^host%-') and not kept[folder] and not store.is_used(folder) then
      -- Rename the folder before deleting it: Windows refuses the rename while a program has one of
      -- its files open, so a host in use stays whole.
      if vim.uv.fs_rename(folder, temp_folder_in(home)) then
        vim.fn.delete(temp_folder_in(home), 'rf')
      end
    end
  end
end

---@param folder string
---@param record preview.HostRecord
local function write_record(folder, record)
  local file = system:join(folder, store.RECORD)
  local ok, code = pcall(vim.fn.writefile, { vim.json.encode(record) }, file .. '.new', 's')
  if not (ok and code == 0 and vim.uv.fs_rename(file .. '.new', file)) then
    tools.fail('%s could not be written', file)
  end
end

---Copies the jar to `target/`, where the command-line tool and plugin authors look for it. The copy
---gets the modification time of its sources. If Windows refuses to replace the jar there, that jar
---stays, and its older time marks it as outdated.
---@param host preview.StoredHost
---@param sources preview.Sources
local function copy_to_target(host, sources)
  local part, time = paths.jar .. '.new', sources.changed + 0.001
  if
    not (
      vim.uv.fs_copyfile(host.jar, part, { ficlone = true })
      and vim.uv.fs_utime(part, time, time)
      and vim.uv.fs_rename(part, paths.jar)
    )
  then
    vim.uv.fs_unlink(part)
  end
end

---Records that a stored host matches the sources again, when the source files have new modification
---times only because they were touched or checked out again.
---@param host preview.StoredHost
---@param sources preview.Sources
---@return preview.StoredHost
function M.renew(host, sources)
  host.record.stamp, host.record.time = sources.stamp, now()
  write_record(host.folder, host.record)
  copy_to_target(host, sources)
  return host
end

---@param from string
---@param to string
local function move(from, to)
  local fault
  -- Retry for a while, since a virus scanner may still have the new files open.
  local moved = vim.wait(5000, function()
    fault = select(2, vim.uv.fs_rename(from, to))
    return not fault
  end, 100)
  return moved or tools.fail('%s', fault)
end

---Calls `fill` on a temporary folder, and then renames that folder into the store. A failure leaves
---no files behind.
---@param home string
---@param sources preview.Sources
---@param commit? string
---@param fill fun(folder: string): string fills the folder, and returns the host's origin
---@return preview.StoredHost
function M.add(home, sources, commit, fill)
  prune(home)
  local part = temp_folder_in(home)
  local folder = system:join(home, ('host-%d-%s'):format(os.time(), owner.ID))
  local ok, fault = pcall(function()
    vim.fn.mkdir(part, 'p')
    local origin = fill(part)
    local size = assert(vim.uv.fs_stat(system:join(part, store.JAR))).size
    write_record(
      part,
      { origin = origin, stamp = sources.stamp, commit = commit, size = size, time = now() }
    )
    move(part, folder)
  end)
  if not ok then
    fault = blame_full_disk(home, fault --[[@as string]])
    vim.fn.delete(part, 'rf')
    error(fault, 0)
  end
  local host = assert(store.read(folder))
  copy_to_target(host, sources)
  prune(home)
  return host
end

return M

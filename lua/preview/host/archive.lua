-- Manages the JVM's class-data archive, which more than halves the start-up time. A host that has
-- no archive creates one when Neovim quits, and gives it the jar's modification time. An archive
-- with any other time has been changed since, and is not used. Comparing the times is free, while
-- the JVM's own checksum would add a tenth to the start-up time.
local owner = require('preview.system.owner')
local paths = require('preview.host.paths')
local system = require('preview.system')

local M = {}

local USE = '-XX:SharedArchiveFile='

---Returns the path of the archive. The first half of its name is a hash of where the plugin and
---Java are, and the second a hash of their versions. A new archive replaces those with the same
---first half.
---@param java preview.Java
---@param host preview.StoredHost
---@return string
local function path_for(java, host)
  local real = system:real(java.home or java.program)
  local parts = { host.jar }
  for _, file in ipairs({ host.jar, java.program, system:join(real, 'lib', 'modules') }) do
    local stat = vim.uv.fs_stat(file)
    parts[#parts + 1] = stat and ('%d %d %d'):format(stat.size, stat.mtime.sec, stat.mtime.nsec)
  end
  local place = vim.fn.sha256(paths.plugin .. (java == host.runtime and '' or real)):sub(1, 8)
  local name = ('%s-%s.jsa'):format(place, vim.fn.sha256(table.concat(parts, ' ')):sub(1, 8))
  return system:join(paths.cache(), 'classes', name)
end

---Whether a host has died with the archive flags. They are then left out until Neovim restarts.
local disabled = false

---Returns the JVM options that use the archive, or that create it if there is no valid one.
---@param java preview.Java
---@param host preview.StoredHost
---@return string[]
function M.flags(java, host)
  local path = path_for(java, host)
  local archive, jar = vim.uv.fs_stat(path), vim.uv.fs_stat(host.jar)
  if disabled then
    return {}
  elseif not (archive and jar and archive.mtime.sec == jar.mtime.sec) then
    local list = ('%s.%s.list'):format(path, owner.ID)
    pcall(vim.fn.mkdir, system:dirname(path), 'p')
    return vim.uv.fs_access(system:dirname(path), 'W')
        and {
          '-XX:DumpLoadedClassList=' .. list,
          '-Dpreview.classes=' .. list,
          '-Dpreview.archive=' .. path,
        }
      or {}
  end

  -- Map the archive at the address that it was created for. Relocating it would rewrite every page,
  -- which costs time and memory.
  local in_place = '-XX:ArchiveRelocationMode=0'
  -- An empty archive records that this Java cannot create archives.
  return archive.size > 0 and { USE .. path, in_place } or {}
end

---Deletes the archive that a dead host used, and stops using archives until Neovim restarts.
---@param command string[] the command that started the host
---@return boolean suspect whether archives were still in use, and so may have been the cause
function M.discard(command)
  local was_enabled = not disabled
  disabled = true
  for _, word in ipairs(command) do
    if vim.startswith(word, USE) then
      vim.uv.fs_unlink(word:sub(#USE + 1))
    end
  end
  return was_enabled
end

return M

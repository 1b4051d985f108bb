-- The class-data archive, which more than halves the JVM's start. A host that has none makes it
-- when Neovim quits, and gives it the jar's time. An archive with any other time has been tampered
-- with, and checking that is free, while the JVM's own checksum would cost a tenth of the start.
local paths = require('preview.host.paths')
local system = require('preview.system')

local M = {}

local USE = '-XX:SharedArchiveFile='

---Named by the places of the plugin and of Java, and then by their versions. A new archive takes
---the place of those with the same first half.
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

---This Java has died with the flags, so they are left out until Neovim starts again.
local distrusted = false

---The JVM's options to use the archive, or to make it.
---@param java preview.Java
---@param host preview.StoredHost
---@return string[]
function M.flags(java, host)
  local path = path_for(java, host)
  local archive, jar = vim.uv.fs_stat(path), vim.uv.fs_stat(host.jar)
  if distrusted then
    return {}
  elseif not (archive and jar and archive.mtime.sec == jar.mtime.sec) then
    local list = ('%s.%d.list'):format(path, vim.uv.os_getpid())
    pcall(vim.fn.mkdir, system:dirname(path), 'p')
    return vim.uv.fs_access(system:dirname(path), 'W')
        and {
          '-XX:DumpLoadedClassList=' .. list,
          '-Dpreview.classes=' .. list,
          '-Dpreview.archive=' .. path,
        }
      or {}
  end

  -- Mapped where it was made, it need not be rewritten page by page, which costs time and memory.
  local in_place = '-XX:ArchiveRelocationMode=0'
  -- An empty one says that this Java cannot make any.
  return archive.size > 0 and { USE .. path, in_place } or {}
end

---Gives up the archive after a host died with it.
---@param command string[] the host's
---@return boolean suspect it may have been the cause
function M.discard(command)
  local was_trusted = not distrusted
  distrusted = true
  for _, word in ipairs(command) do
    if vim.startswith(word, USE) then
      vim.uv.fs_unlink(word:sub(#USE + 1))
    end
  end
  return was_trusted
end

return M

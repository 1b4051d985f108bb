-- Holds what differs between Linux, macOS and Windows. The module itself describes the system that
-- Neovim runs on. `with` derives another system, so that tests can check all three on any machine.

---@class preview.System
---@field name 'linux'|'macos'|'windows'|string
---@field arch 'x64'|'arm64'|string
---@field env table<string, string?>
---@field uv table the parts of `vim.uv` that look at the disk and send signals
---@field read fun(file: string): string?
---@field ask fun(command: string[], done: fun(output: string))
local System = {}

local NAMES = { Darwin = 'macos' }
local ARCHES = { x86_64 = 'x64', amd64 = 'x64', aarch64 = 'arm64' }
local ASK_MS = 10000

local uname = vim.uv.os_uname()
System.name = vim.fn.has('win32') == 1 and 'windows'
  or NAMES[uname.sysname]
  or uname.sysname:lower()
System.arch = ARCHES[uname.machine:lower()] or uname.machine:lower()
System.env, System.uv = vim.env, vim.uv

function System.read(file)
  local descriptor = vim.uv.fs_open(file, 'r', 0)
  if not descriptor then
    return nil
  end
  local text = vim.uv.fs_read(descriptor, 65536, 0)
  vim.uv.fs_close(descriptor)
  return text
end

---Runs a program, and calls `done` with its output, or with an empty string if it fails.
function System.ask(command, done)
  local answered = vim.schedule_wrap(function(ended)
    done(ended.code == 0 and ended.signal == 0 and ended.stdout .. ended.stderr or '')
  end)
  if not pcall(vim.system, command, { text = true, timeout = ASK_MS }, answered) then
    done('')
  end
end

---@param facts table the fields in which the new system differs from this one
---@return preview.System
function System:with(facts)
  return setmetatable(facts, { __index = self })
end

---@return boolean
function System:is_windows()
  return self.name == 'windows'
end

---Splits a path into its root, such as `/`, a drive or a network share, and the rest.
---@param path string
---@return string root empty for a relative path
---@return string rest
function System:split_root(path)
  if self:is_windows() then
    path = path:gsub('\\', '/')
  end
  local root = self:is_windows() and (path:match('^//[^/]+/[^/]+/?') or path:match('^%a:/'))
    or path:match('^/')
    or ''
  return root, path:sub(#root + 1)
end

---@param path string
---@return boolean
function System:is_absolute(path)
  return self:split_root(path) ~= ''
end

---Joins the parts of a path. Unlike `vim.fs.joinpath`, keeps the two leading separators of a
---network path.
---@param folder string
---@param ... string
---@return string
function System:join(folder, ...)
  local first = folder == '/' and ... and '' or folder
  local root, rest = self:split_root(table.concat({ first, ... }, '/'))
  return root .. rest:gsub('//+', '/'):gsub('^/', '')
end

---Returns the parent folder of a path. A root, such as a network share, is its own parent.
---@param path string
---@return string
function System:dirname(path)
  local root, rest = self:split_root(path)
  local folder = root .. (rest:match('^(.*[^/])/+[^/]+/*$') or '')
  return folder == '' and '.' or folder
end

---Returns the nearest folder above `file` that contains an entry called `name`.
---@param file string
---@param name string
---@return string?
function System:folder_with(file, name)
  local folder, below = self:dirname(file), nil
  while folder ~= below and not self.uv.fs_stat(self:join(folder, name)) do
    folder, below = self:dirname(folder), folder
  end
  return folder ~= below and folder or nil
end

---Returns the canonical path of a file, which need not exist. Java may resolve the same file to
---another path, so this one must not be compared with a path from the host.
---@param path string
---@return string
function System:real(path)
  local real = self.uv.fs_realpath(path)
  local folder = not real and self.uv.fs_realpath(self:dirname(path))
  local name = select(2, self:split_root(path)):match('[^/]*$')
  return real and self:join(real) or folder and self:join(folder, name) or path
end

---Sets a variable in `env`. On Windows names ignore case, so setting `PATH` replaces `Path`.
---@param env table<string, string>
---@param name string
---@param value string
function System:set_variable(env, name, value)
  for other in pairs(self:is_windows() and env or {}) do
    if other:upper() == name:upper() then
      env[other] = nil
    end
  end
  env[name] = value
end

---Returns the file names that a program's name may stand for. On Windows they never include the
---POSIX script that Maven and npm put beside each `.cmd` file, which `exepath()` would prefer when
---'shell' is a Unix shell.
---@param name string
---@return string[]
function System:program_files(name)
  local files = {}
  local extensions = self:is_windows() and (self.env.PATHEXT or '.com;.exe;.bat;.cmd') or ''
  for extension in extensions:lower():gmatch('[^;]+') do
    if vim.endswith(name:lower(), extension) then
      return { name }
    end
    files[#files + 1] = name .. extension
  end
  return files[1] and files or { name }
end

---Finds a program as the host does: a name with a separator is a path, and any other name is looked
---for only on $PATH.
---@param name string
---@return string?
function System:find(name)
  local windows, places = self:is_windows(), {}
  if name:find(windows and '[/\\]' or '/') then
    places[1] = name
  else
    for folder in (self.env.PATH or ''):gmatch(windows and '[^;"]+' or '[^:]+') do
      places[#places + 1] = self:join(folder, name)
    end
  end
  for _, place in ipairs(places) do
    for _, file in ipairs(self:program_files(place)) do
      local stat = self.uv.fs_stat(file)
      if stat and stat.type == 'file' and (windows or self.uv.fs_access(file, 'X')) then
        -- Use backslashes on Windows: cmd.exe, which runs a batch file, may take a slash for the
        -- start of an option.
        return windows and (file:gsub('/', '\\')) or file
      end
    end
  end
end

---Returns the name of the program that must be installed before `name` can run, if any.
---@param name string
---@param launcher? preview.Launcher
---@return string?
function System:lacks(name, launcher)
  local program = self:find(name)
  if not program then
    return name
  elseif launcher and self:real(program):lower():find(launcher.of:lower(), 1, true) then
    return self:lacks(launcher.needs)
  end
end

---Returns the commands that may print a file's SHA-256, in order of preference.
---@param file string
---@return string[][]
function System:checksum_commands(file)
  if self:is_windows() then
    return { { 'certutil', '-hashfile', file, 'SHA256' }, { 'sha256sum', file } }
  end
  return { { 'sha256sum', file }, { 'shasum', '-a', '256', file }, { 'sha256', file } }
end

---Returns the name of the release bundle whose Java runs on this system. Windows on Arm uses the
---x64 bundle.
---@return string
function System:bundle_name()
  return self.name .. '-' .. (self:is_windows() and 'x64' or self.arch)
end

---Sends SIGCONT to a host's process group, in case the group was suspended.
---@param pid integer
function System:wake_group(pid)
  if not self:is_windows() then
    self.uv.kill(-pid, 'sigcont')
  end
end

---Kills a host and its process group. Windows has no process groups, so there the next host ends
---the compilers. A host that has exited is not signalled on Windows, because another program may
---already have its process id.
---@param pid integer
---@param exited? boolean
function System:kill_group(pid, exited)
  if not self:is_windows() then
    self.uv.kill(-pid, 'sigkill')
  elseif not exited then
    self.uv.kill(pid, 'sigkill')
  end
end

---Whether `vim.ui.open` can show a web page on the user's own screen. Remote editors set $BROWSER
---to a program that opens the page on the user's side.
---@return boolean
function System:opens_browser()
  local env = self.env
  local has_display = (env.DISPLAY or '') ~= '' or (env.WAYLAND_DISPLAY or '') ~= ''
  if self:is_windows() or self.name == 'macos' or env.WSL_DISTRO_NAME or env.TERMUX_VERSION then
    return not env.SSH_CONNECTION
  elseif not self:find('xdg-open') then
    return self:find('lemonade') ~= nil
  end
  return has_display or (env.BROWSER or '') ~= ''
end

return System

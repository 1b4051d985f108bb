-- Finds a Java that can run the host, and builds the command that starts it on each system.
local M = {}

M.ADVICE = 'install Java 17 or newer, or set options.java'

local OLDEST = 17
---The class is named on the command line because `-jar` would read the jar's long directory twice.
local MAIN_CLASS = 'dev.previewnvim.host.Main'
local BREW_PREFIXES = { '/opt/homebrew', '/usr/local' }
local BREW_FORMULAS = { 'openjdk', 'openjdk@25', 'openjdk@21', 'openjdk@17' }

---@class preview.Java
---@field program string
---@field version? integer the major version, or nil if Java did not report it
---@field home? string the installation's folder; `program` may be only a link or a shim to it

---@param system preview.System
---@param home string
---@return string?
local function inside(system, home)
  return system:find(system:join(home, 'bin', 'java'))
end

---Returns the Java that is installed in `home`. Its version is read from the file `release`, which
---every installation has.
---@param system preview.System
---@param home string
---@return preview.Java?
function M.at(system, home)
  local version = (system.read(system:join(home, 'release')) or ''):match('JAVA_VERSION="(%d+)')
  local program = version and inside(system, home)
  return program and { program = program, version = tonumber(version), home = home } or nil
end

---@param system preview.System
---@param program string
---@param done fun(java?: preview.Java) gets nil for Apple's `java` stub if no Java is installed
local function identify(system, program, done)
  local above = system:dirname(system:dirname(system:real(program)))
  local java = M.at(system, above)
  if java then
    java.program = program
    return done(java)
  end
  -- Never run Apple's `java` stub: with no Java installed it opens a dialog, and with
  -- JAVA_HOME=/usr it hangs.
  local locator = system.name == 'macos' and system:find(system:join(above, 'libexec/java_home'))
  if locator then
    return system.ask({ locator, '-v', OLDEST .. '+' }, function(output)
      local home = output:match('^[^\n]+')
      done(home and M.at(system, home))
    end)
  end
  system.ask({ program, '-XshowSettings:properties', '-version' }, function(output)
    local home = output:match('java%.home = ([^\r\n]+)')
    done({
      program = program,
      version = tonumber(output:match('java%.specification%.version = (%d+)')),
      home = home and M.at(system, home) and home,
    })
  end)
end

---Returns the Java programs to try: those in $JAVA_HOME and on $PATH, and then Homebrew's, which
---Homebrew does not link into $PATH.
---@param system preview.System
---@return string[]
local function candidates(system)
  local found = {}
  found[#found + 1] = system.env.JAVA_HOME and inside(system, system.env.JAVA_HOME)
  found[#found + 1] = system:find('java')
  local prefixes = system.env.HOMEBREW_PREFIX and { system.env.HOMEBREW_PREFIX } or BREW_PREFIXES
  for _, prefix in ipairs(system.name == 'macos' and prefixes or {}) do
    for _, formula in ipairs(BREW_FORMULAS) do
      local home = system:join(prefix, 'opt', formula, 'libexec/openjdk.jdk/Contents/Home')
      found[#found + 1] = inside(system, home)
    end
  end
  return found
end

---@param system preview.System
---@param programs string[]
---@param suits fun(java: preview.Java): boolean
---@param done fun(java?: preview.Java, why_not?: string)
---@param why_not string
local function first(system, programs, suits, done, why_not)
  local program = table.remove(programs, 1)
  if not program then
    return done(nil, why_not .. ': ' .. M.ADVICE)
  end
  identify(system, program, function(java)
    if java and java.version and java.version < OLDEST then
      why_not = program .. ' is too old'
    elseif java and suits(java) then
      return done(java)
    end
    first(system, programs, suits, done, why_not)
  end)
end

---@param system preview.System
---@param chosen string a program's name, or the absolute path of a program or of its home folder
---@return string?
local function program_of(system, chosen)
  return system:is_absolute(chosen) and inside(system, chosen) or system:find(chosen)
end

---@param system preview.System
---@param chosen? string `options.java`; if set, no other is tried, and its version may be unknown
---@param done fun(java?: preview.Java, why_not?: string)
function M.find(system, chosen, done)
  local program = chosen and program_of(system, chosen)
  if chosen and not program then
    return done(nil, 'options.java names no Java program: ' .. chosen)
  end
  first(system, chosen and { program } or candidates(system), function(java)
    return chosen ~= nil or java.version ~= nil
  end, done, 'Java was not found')
end

---Finds a JDK, which is a Java installation that includes `javac`.
---@param system preview.System
---@param chosen? string `options.java`, which is tried first
---@param done fun(java?: preview.Java)
function M.find_jdk(system, chosen, done)
  local programs = vim.list_extend({ chosen and program_of(system, chosen) }, candidates(system))
  first(system, programs, function(java)
    return java.home ~= nil and system:find(system:join(java.home, 'bin', 'javac')) ~= nil
  end, done, '')
end

---Returns a UTF-8 locale for the JVM, which can open only files whose names its locale can encode.
---@param system preview.System
---@param ctype string Neovim's locale
---@return string? locale the value for LC_ALL; nil on Windows and macOS, where it is not needed
function M.locale(system, ctype)
  if not system:is_windows() and system.name ~= 'macos' then
    return ctype:lower():match('utf%-?8') and ctype or 'C.UTF-8'
  end
end

---Whether a path can be passed to Java as an argument without damage. On Windows, arguments are
---converted to a code page, so only ASCII is safe.
---@param system preview.System
---@param path string
---@return boolean
function M.takes(system, path)
  return not (system:is_windows() and path:find('[\128-\255]'))
end

---Returns why Java exited before it ran the jar, if `stderr` shows a known cause.
---@param stderr string
---@return string?
function M.explain(stderr)
  if stderr:match('UnsupportedClassVersionError') or stderr:match('option: %-Xlog') then
    return 'this Java is too old'
  elseif stderr:match('could not find java%.dll') then
    -- Starting Java by its folder's 8.3 short name would not avoid this error, since Java expands
    -- that name before it loads its libraries.
    return "Java cannot start from a folder whose name is not in Windows's code page"
  end
end

---Returns the command that runs a jar. If the jar's path cannot be passed as an argument, the
---command has only the file name, and must be run in the returned folder.
---@param system preview.System
---@param java preview.Java
---@param flags string[]
---@param jar string
---@return string[] command
---@return string? cwd
function M.command(system, java, flags, jar)
  local command, whole = { java.program, unpack(flags) }, M.takes(system, jar)
  vim.list_extend(command, { '-cp', whole and jar or jar:match('[^/\\]+$'), MAIN_CLASS })
  return command, not whole and system:dirname(jar) or nil
end

return M

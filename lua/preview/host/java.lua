-- Finds Java, and knows how to start the host with it.
local paths = require('preview.host.paths')

local M = {}

M.CURE = 'install Java 17 or newer, or set options.java'

local WINDOWS = vim.fn.has('win32') == 1

---@param home string
---@return string
local function inside(home)
  return vim.fs.joinpath(home, 'bin', WINDOWS and 'java.exe' or 'java')
end

---@return string? java `options.java`, else that of $JAVA_HOME, else that on $PATH
---@return string? why_not
function M.find()
  local chosen = require('preview.config').get().options.java
  if chosen then
    local path = chosen:match('[/\\]') and require('preview.fields').absolute(chosen) or chosen
    path = vim.fn.exepath(vim.fn.isdirectory(path) == 1 and inside(path) or path)
    if path == '' then
      return nil, 'options.java names no Java program: ' .. chosen
    end
    return path
  end
  local home = vim.env.JAVA_HOME
  local java =
    vim.fn.exepath(home and vim.fn.executable(inside(home)) == 1 and inside(home) or 'java')
  if java == '' then
    return nil, 'Java was not found: ' .. M.CURE
  end
  return java
end

---@param java string
---@param ... string the jar's arguments
---@return string[]
function M.command(java, ...)
  local command = {
    java,
    -- An old Java must get as far as saying that it is too old.
    '-XX:+IgnoreUnrecognizedVMOptions',
    -- Standard output is the channel.
    '-XX:+DisplayVMOutputToStderr',
    '-Xlog:disable',
    '-XX:+UseSerialGC',
    '-XX:TieredStopAtLevel=1',
    -- These chores would wake an idle host several times a second.
    '-XX:+UnlockDiagnosticVMOptions',
    '-XX:GuaranteedSafepointInterval=60000',
    '-XX:AsyncDeflationInterval=60000',
    '-XX:-UsePerfData',
    '-XX:-CreateCoredumpOnCrash',
    '-XX:ErrorFile=' .. paths.log() .. '.crash',
    '-XX:+ExitOnOutOfMemoryError',
    '-Xms24m',
    '-Xmn12m',
    '-Dfile.encoding=UTF-8',
  }
  vim.list_extend(command, require('preview.host.archive').flags(java))
  return vim.list_extend(command, { '-jar', paths.jar, ... })
end

---Every host of this Neovim gets the same one, so that the page's address outlives a restart.
---@type string?
local secret

---@return table<string, string>
function M.env()
  secret = secret or vim.base64.encode(assert(vim.uv.random(24)))
  local env = { PREVIEW_NVIM_SECRET = secret }
  -- A JVM can name only the files that its locale can spell. Compilers get Neovim's own.
  if not WINDOWS and vim.fn.has('mac') == 0 then
    env.LC_ALL = vim.v.ctype:lower():match('utf%-?8') and vim.v.ctype or 'C.UTF-8'
  end
  return env
end

---Why a host ended before it spoke.
---@param code integer
---@param stderr string
---@return string
function M.explain(code, stderr)
  if stderr:match('UnsupportedClassVersionError') or stderr:match('option: %-Xlog') then
    return 'this Java is too old: ' .. M.CURE
  end
  local cause = 'exit code ' .. code
  for line in stderr:gmatch('[^\r\n]+') do
    if not line:match('Picked up') then
      cause = line
      break
    end
  end
  return ('the host did not start (%s): run :checkhealth preview, or read %s'):format(
    cause,
    paths.log()
  )
end

return M

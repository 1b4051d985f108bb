-- Builds the command that starts a host, and explains a failed start.
local javas = require('preview.system.java')
local message = require('preview.message')
local paths = require('preview.host.paths')
local system = require('preview.system')

local M = {}

---The secret in the page's address. All hosts of this Neovim get the same secret, so that the
---address stays valid after a restart.
---@type string?
local secret

---@param found preview.Located
---@param ... string the jar's arguments
---@return string[] command
---@return { cwd: string, env: table<string, string> } options for `jobstart`
function M.command(found, ...)
  local host = assert(found.host)
  local java = assert(found.java or host.runtime)
  require('preview.host.store').use(host)
  local flags = {
    -- A Java that is too old must not stop at an unknown option, but go on to report its version
    -- error.
    '-XX:+IgnoreUnrecognizedVMOptions',
    -- Standard output is the RPC channel, so the JVM must print nothing there.
    '-XX:+DisplayVMOutputToStderr',
    '-Xlog:disable',
    '-XX:+UseSerialGC',
    '-XX:TieredStopAtLevel=1',
    -- A method that loops over a long document once for each keystroke is compiled after a few
    -- keystrokes. By default, the JVM would interpret it for up to a hundred.
    '-XX:Tier3MinInvocationThreshold=2',
    '-XX:Tier3BackEdgeThreshold=10000',
    -- Reflection must not generate classes, since the class-data archive cannot hold them. The
    -- first option is for Java 17, and the second for later versions.
    '-Dsun.reflect.inflationThreshold=1000000',
    '-Djdk.reflect.useNativeAccessorOnly=true',
    -- By default, the JVM's periodic tasks would wake an idle host several times a second.
    '-XX:+UnlockDiagnosticVMOptions',
    '-XX:GuaranteedSafepointInterval=60000',
    '-XX:AsyncDeflationInterval=60000',
    '-XX:-UsePerfData',
    '-XX:-CreateCoredumpOnCrash',
    '-Xms24m',
    '-Xmn12m',
    -- Newer Javas warn when SQLite loads its native library without this permission.
    '--enable-native-access=ALL-UNNAMED',
    '-Dfile.encoding=UTF-8',
  }
  if javas.takes(system, paths.log()) then
    table.insert(flags, '-XX:ErrorFile=' .. paths.log() .. '.crash')
  end
  if javas.takes(system, host.jar .. paths.cache()) then
    vim.list_extend(flags, require('preview.host.archive').flags(java, host))
  end
  local command, cwd = javas.command(system, java, flags, host.jar)
  secret = secret or vim.base64.encode(assert(vim.uv.random(24)))
  -- LC_ALL is set only for the JVM. Compilers get Neovim's environment, with its own locale.
  local env = { PREVIEW_NVIM_SECRET = secret, LC_ALL = javas.locale(system, vim.v.ctype) }
  return vim.list_extend(command, { ... }), { cwd = cwd or paths.plugin, env = env }
end

---Returns the message for a host that exited before its greeting.
---@param code integer
---@param stderr string
---@return string
function M.explain(code, stderr)
  local known = javas.explain(stderr)
  if known then
    return known .. ': ' .. javas.ADVICE
  end
  return ('the host did not start (%s): run :checkhealth preview, or read %s'):format(
    message.failure_reason({ code = code, stderr = stderr }),
    paths.log()
  )
end

return M

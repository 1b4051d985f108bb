-- Builds the host from the plugin's sources, without writing into the source folders.
local javas = require('preview.system.java')
local paths = require('preview.host.paths')
local store = require('preview.host.store')
local system = require('preview.system')
local tools = require('preview.install.tools')

local M = {}

local WRAPPER = 'src/main/java/dev/previewnvim/wrapper/MavenWrapper.java'
---Limits the JVM to its quick JIT compiler, which halves the processor time of so short a build.
local QUICK_JIT = '-XX:TieredStopAtLevel=1'
local NO_JDK = 'it needs a JDK 17 or newer, and not only a Java runtime: install one'

---@param output string
---@return string
local function cause_in(output)
  local lines = vim.split(output:gsub('\27%[[%d;]*m', ''), '[\r\n]+', { trimempty = true })
  local errors = vim.tbl_filter(function(line)
    -- The lines marked [exec] are about the C compiler, whose failure does not end the build.
    return line:match('^%[ERROR%]%s+%S')
      and not line:match('COMPILATION ERROR')
      and not line:match('%[exec%]')
  end, lines)
  local cause = (errors[1] or lines[1] or 'Maven printed nothing'):gsub('^%[ERROR%]%s+', '')
  if cause:match('No compiler is provided') or cause:match('release version 17') then
    return NO_JDK
  elseif cause:match('could not be resolved') or cause:match('Could not transfer') then
    return 'Maven could not download the libraries'
  end
  return (cause:gsub(vim.pesc(paths.plugin .. '/'), ''))
end

---@param so_far preview.ProcessResult
local function show_step(so_far)
  local latest = so_far.stdout:sub(-2000)
  local step = latest:match('.*%-%-%- [^\n]*:(%a+) %(') or latest:match('Download')
  if step then
    tools.report({ progress = 'building the host: ' .. step:lower() })
  end
end

---Returns the command that runs Maven. An installed Maven is preferred to the wrapper: it is set up
---for the machine's network, needs no download, and may know a JDK that was not found here.
---@param jdk? preview.Java
---@return string[]
local function maven(jdk)
  return system:find('mvn') and { 'mvn' }
    or jdk and { jdk.program, QUICK_JIT, WRAPPER }
    or tools.fail(NO_JDK)
end

---@param folder string
---@param chosen? string the value of `options.java`
---@param why string the reason for building
---@return string origin
function M.into(folder, chosen, why)
  if not vim.uv.fs_stat(system:join(paths.plugin, 'pom.xml')) then
    tools.fail('there is neither a jar nor its sources: install the plugin again')
  end
  local jdk = tools.await(function(done)
    javas.find_jdk(system, chosen, done)
  end)
  local command =
    vim.list_extend(maven(jdk), { '--batch-mode', '-Dmaven.test.skip=true', 'package' })
  tools.report({ info = ('building the host, which takes about a minute (%s)'):format(why) })
  local work = system:join(folder, 'build')
  -- The build folder is passed in the environment, since Windows would pass an argument through
  -- cmd.exe and a code page.
  local env = {
    PREVIEW_NVIM_BUILD = work,
    JAVA_HOME = jdk and jdk.home,
    MAVEN_OPTS = QUICK_JIT .. ' ' .. (vim.env.MAVEN_OPTS or ''),
    LC_ALL = javas.locale(system, vim.v.ctype),
  }
  local ended =
    tools.run(command, { cwd = paths.plugin, env = env, seconds = 3600, on_poll = show_step })
  if
    ended.code ~= 0
    or not vim.uv.fs_rename(system:join(work, store.JAR), system:join(folder, store.JAR))
  then
    paths.append_to_log(ended.stdout .. ended.stderr)
    tools.fail('%s; see %s', cause_in(ended.stdout .. ended.stderr), paths.log())
  end
  vim.fn.delete(work, 'rf')
  return ('was built here on %s, with %s'):format(
    os.date('%Y-%m-%d'),
    command[1] == 'mvn' and system:find('mvn') or 'the Maven wrapper'
  )
end

return M

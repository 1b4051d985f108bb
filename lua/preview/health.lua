-- Implements `:checkhealth preview`.
local config = require('preview.config')
local host = require('preview.host')
local message = require('preview.message')
local paths = require('preview.host.paths')
local formats = require('preview.formats')
local system = require('preview.system')

local M = {}

local health = vim.health

local SKIM = '/Applications/Skim.app/Contents/SharedSupport/displayline'

---Returns, for each viewer, the names and paths under which its program is looked for.
---@return table<string, string[]>
local function viewers()
  return {
    zathura = { 'zathura' },
    sioyek = { 'sioyek', '/Applications/sioyek.app/Contents/MacOS/sioyek' },
    okular = { 'okular', '/Applications/okular.app/Contents/MacOS/okular' },
    qpdfview = { 'qpdfview' },
    skim = { 'displayline', SKIM, vim.uv.os_homedir() .. SKIM },
    sumatra = {
      'SumatraPDF',
      (vim.env.LOCALAPPDATA or '') .. '/SumatraPDF/SumatraPDF.exe',
      (vim.env.ProgramFiles or '') .. '/SumatraPDF/SumatraPDF.exe',
    },
    mupdf = { 'mupdf', 'mupdf-gl', 'mupdf-x11' },
  }
end

---The flag that makes each program print its version and exit. A program that is not listed is
---never run, since it might open a window.
local VERSION_FLAGS =
  { zathura = '--version', sioyek = '--version', okular = '--version', java = '-version' }

---Maps each format's compiler and helper programs to the names that the check looks for on $PATH.
---Here that is only the program's own name.
---@type table<string, string[]>
local COMPILERS = {}
---@type table<string, { of: string, needs: string }>
local LAUNCHERS = {}
for _, format in ipairs(formats.all) do
  for _, program in ipairs(vim.list_extend({ (format.cmd or {})[1] }, format.helpers or {})) do
    local is_compiler = format.cmd and program == format.cmd[1]
    COMPILERS[program] = { program }
    LAUNCHERS[program] = is_compiler and format.launcher or nil
    VERSION_FLAGS[program] = is_compiler and format.version_flag
      or formats.helper_flags[program]
      or '--version'
  end
end

---Starts a program to ask for its version, and returns a function that waits for the answer.
---Several programs can thus be asked in parallel.
---@param program string
---@param name? string
---@return fun(): string? version
local function ask_version(program, name)
  name = name or vim.fs.basename(program)
  local command = VERSION_FLAGS[name] and { program, VERSION_FLAGS[name] }
  if name == 'mupdf' and system:find('mutool') then
    command = { 'mutool', '-v' }
  end
  local options = { text = true, timeout = 10000, env = { QT_QPA_PLATFORM = 'offscreen' } }
  local started, process = pcall(vim.system, command, options)
  return function()
    local ended = started and process:wait() or {}
    for line in ((ended.stdout or '') .. '\n' .. (ended.stderr or '')):gmatch('[^\n]+') do
      local noise = message.is_java_notice(line) or line:match('WARNING')
      if not noise and (line:match('%d+%.%d+') or line:match('version "%d+')) then
        return vim.trim(line)
      end
    end
  end
end

---@param located preview.Located
local function check_java(located)
  local java = located.java or (located.host or {}).runtime
  local version = java and (ask_version(java.program, 'java')() or 'an unknown version')
  local advice = require('preview.system.java').ADVICE
  if not java then
    local may_download = not located.chosen
      and located.sources.changed > 0
      and config.get().options.download ~= false
    health.error(located.no_java, may_download and 'or run :Preview, which downloads one' or advice)
  elseif (tonumber(version:match('version "(%d+)')) or 0) < 17 then
    health.error(
      ('Java is too old, or does not run: %s (%s)'):format(version, java.program),
      advice
    )
  else
    local own = located.java and '' or ', which came with the host'
    health.ok(('Java: %s (%s)%s'):format(version, java.program, own))
  end
end

---@return boolean startable
local function check_installation()
  local running = host.current()
  if running and not running.ours then
    health.ok('the host was started by hand, and has attached itself')
    return true
  end
  local located = running and running.located
  if not located then
    require('preview.host.locate').look(function(found)
      located = found
    end)
    vim.wait(60000, function()
      return located ~= nil
    end, 10)
  end
  check_java(assert(located))
  if located.host then
    health.ok(('the host %s: %s'):format(located.host.origin, located.host.jar))
  elseif located.java then
    health.warn('this version has no host yet', 'run :Preview, which downloads or builds it')
  end
  if located.outdated then
    health.warn('it is an older one: ' .. located.outdated, ':Preview restart tries again')
  end
  return located.host ~= nil
end

---@type { pid: integer, java: string }?
local answer

---@param reply { pid: integer, java: string }
function M.pong(reply)
  answer = reply
end

local function check_round_trip()
  host.check()
  host.start()
  vim.wait(20000, function()
    return not host.is_up() or (host.current() or {}).greeted == true
  end, 10)
  local began = vim.uv.hrtime()
  host.tell('preview.ping')
  vim.wait(5000, function()
    return answer ~= nil or not host.is_up()
  end, 1)
  if answer then
    local took = (vim.uv.hrtime() - began) / 1e6
    health.ok(
      ('the host answered in %d ms: process %d, Java %s'):format(took, answer.pid, answer.java)
    )
  else
    health.error('the host does not answer', { 'run :Preview restart', 'read ' .. paths.log() })
  end
end

---The browser that the host has found, false if there is none, and nil until the host answers.
---@type string|false|nil
local browser

---@param program string empty if no browser was found
function M.found_browser(program)
  browser = program ~= '' and program
end

---Asks the host, since it is the host that looks for the browser when it exports.
local function check_browser()
  health.start('Export')
  browser = nil
  host.tell('preview.browser', vim.uv.os_environ(), paths.cache())
  vim.wait(5000, function()
    return browser ~= nil or not host.is_up()
  end, 10)
  if browser then
    health.ok('the browser that exports PDFs and checks formulas: ' .. browser)
  elseif browser == false then
    health.warn(
      'no Chrome, Chromium or Edge was found, so a page cannot be exported as a PDF',
      'install one, or add it to $PATH'
    )
  else
    health.info('the browser is not known, since the host does not answer')
  end
end

---@class preview.HealthLine
---@field level 'ok'|'info'|'warn'
---@field message string
---@field advice string[]

---The host's answers so far, by the class of the check.
---@type table<string, preview.HealthLine[]>
local sections = {}

---@param class string
---@param lines preview.HealthLine[]
function M.checked(class, lines)
  sections[class] = lines
end

---Prints the sections that the host fills in, by trying out the programs of a format.
local function check_formats()
  for title, class in vim.spairs(formats.health_checks) do
    sections[class] = nil
    host.tell('preview.health', class, vim.uv.os_environ(), paths.cache())
    vim.wait(15000, function()
      return sections[class] ~= nil or not host.is_up()
    end, 10)
    local lines = sections[class]
      or { { level = 'info', message = 'not known, since the host does not answer', advice = {} } }
    if lines[1] then
      health.start(title)
    end
    for _, line in ipairs(lines) do
      health[line.level](line.message, line.advice[1])
    end
  end
end

---@param label string
---@param wanted table<string, string[]> for each tool, the programs to look for
---@param needed table<string, string> for each tool that the configuration uses, what uses it
local function check_programs(label, wanted, needed)
  health.start(label)
  local reports = {}
  for name, programs in vim.spairs(wanted) do
    local program = vim
      .iter(programs)
      :map(function(candidate)
        return system:find(candidate)
      end)
      :next()
    local lacking = program and system:lacks(program, LAUNCHERS[name])
    local version = program and not lacking and ask_version(program, vim.fs.basename(name))
    table.insert(reports, function()
      if lacking then
        local report = needed[name] and health.error or health.warn
        report(('%s cannot run without %s'):format(program, lacking), 'install ' .. lacking)
      elseif program then
        health.ok(('%s: %s (%s)'):format(name, version() or 'version unknown', program))
      elseif needed[name] then
        local advice = ('install %s, or add it to $PATH'):format(programs[1])
        health.error(('%s was not found, and %s needs it'):format(name, needed[name]), advice)
      else
        health.info(name .. ': not installed')
      end
    end)
  end
  for _, report in ipairs(reports) do
    report()
  end
end

---@param settings preview.Config
local function check_tools(settings)
  local compilers, shown = vim.deepcopy(COMPILERS), viewers()
  local needed_compilers, needed_viewers = {}, {}
  for ft, provider in pairs(settings.providers) do
    local user, open = ('the provider for %s'):format(ft), provider.open
    if provider.cmd then
      local program = tostring(provider.cmd[1])
      compilers[program], needed_compilers[program] = { program }, user
    end
    local viewer = type(open) == 'table' and tostring(open[1]) or open
    if type(viewer) == 'string' and viewer ~= 'browser' and viewer ~= 'split' then
      shown[viewer] = type(open) == 'table' and { viewer } or shown[viewer]
      needed_viewers[viewer] = user
    end
  end
  if shown[settings.options.open] then
    needed_viewers[settings.options.open] = '`options.open`'
  end
  check_programs('Compilers', compilers, needed_compilers)
  check_programs('Viewers', shown, needed_viewers)
end

---The first engine is built in, and each other one is a program of the user's.
---@param settings preview.Config
local function check_engines(settings)
  local chosen = (settings.options.data or {}).engine or formats.engines[1]
  local programs = {}
  for _, name in ipairs(vim.list_slice(formats.engines, 2)) do
    programs[name], VERSION_FLAGS[name] = { name }, '--version'
  end
  check_programs('Tables', programs, { [chosen] = '`options.data.engine`' })
  health.info(("`options.data.engine` is '%s'"):format(chosen))
end

local function check_views()
  local terminal = require('preview.view.terminal')
  local programs = {}
  for _, format in ipairs(formats.viewed) do
    if format.programs then
      programs[format.programs[1]], VERSION_FLAGS[format.programs[1]] = format.programs, '--version'
    end
  end
  check_programs('Pages inside Neovim', programs, {})
  terminal.refresh()
  vim.wait(3000, function()
    return terminal.graphics() ~= nil
  end, 10)
  local graphics, why, advice = terminal.detect()
  if graphics == 'text' then
    (advice and health.warn or health.info)('pages are shown as text: ' .. why, advice)
    return
  end
  health.ok(("graphics: '%s', since %s"):format(graphics, why))
  if terminal.lacks_focus_events() then
    health.warn(
      'pictures that arrive while this tmux pane is hidden may stay blank',
      'put `set -g focus-events on` in tmux.conf'
    )
  end
  local width, height, known = terminal.cell_size()
  if known then
    health.ok(('a cell is %d by %d pixels'):format(width, height))
  else
    health.warn(
      ('the size of a cell is not known, and is taken to be %d by %d pixels'):format(width, height),
      'if pages are blurred or have the wrong size, set `options.cell_size = { width, height }`'
    )
  end
end

local function check_snippets()
  health.start('Formulas and figures at the cursor')
  local graphics, why = require('preview.view.terminal').detect()
  if graphics == 'kitty' then
    health.ok('`:Preview hover` and `:Preview inline` show pictures')
  else
    health.info('`:Preview hover` shows ' .. (graphics == 'text' and 'text' or 'pictures'))
    health.info("`:Preview inline` needs kitty's graphics protocol, but " .. why)
  end
  for ft, choices in vim.spairs(formats.automatic) do
    local programs = vim
      .iter(choices)
      :map(function(format)
        return format.snippets and format.cmd and format.cmd[1] or nil
      end)
      :totable()
    if
      programs[1]
      and not vim.iter(programs):any(function(name)
        return system:find(name) ~= nil
      end)
    then
      health.info(('%s files need %s'):format(ft, table.concat(programs, ' or ')))
    end
  end
  if browser == false then
    health.warn(
      'what only a browser can draw gets no picture: no Chrome, Chromium or Edge was found',
      'install one, or add it to $PATH'
    )
  end
end

function M.check()
  health.start('Host')
  if vim.fn.has('nvim-0.10') == 0 then
    health.error('this Neovim is too old', 'install Neovim 0.10 or newer')
    return
  end
  health.ok('Neovim ' .. tostring(vim.version()))
  answer = nil
  if check_installation() then
    check_round_trip()
  end
  health.info('log: ' .. paths.log())

  health.start('Configuration')
  local settings = config.get()
  for _, fault in ipairs(settings.faults) do
    health.error(fault, 'correct it; see :help preview-config')
  end
  if not settings.faults[1] then
    health.ok('the configuration is valid')
  end
  check_tools(settings)
  if answer then
    check_formats()
    check_browser()
  end
  check_engines(settings)
  check_views()
  check_snippets()
end

return M

-- Builds the jar in the background when it is missing, or older than its sources.
local jar = require('preview.host.jar')
local message = require('preview.message')
local paths = require('preview.host.paths')

local M = {}

local target = vim.fs.dirname(paths.jar)
local lock = vim.fs.joinpath(target, 'build.lock')

---@return string? why it cannot be built here
function M.obstacle()
  if not vim.uv.fs_stat(paths.plugin .. '/pom.xml') then
    return 'the jar is missing: install the plugin again'
  elseif vim.fn.executable('mvn') == 0 then
    return 'Maven (mvn) is needed to build the host: install it, or use a release archive'
  elseif not vim.uv.fs_access(vim.uv.fs_stat(target) and target or paths.plugin, 'W') then
    return 'the host cannot be built in a read-only folder: use a release archive'
  end
end

---Takes the lock, unless a living Neovim has it.
---@return boolean
local function take_lock()
  local stat = vim.uv.fs_stat(lock)
  if stat then
    local read, lines = pcall(vim.fn.readfile, lock)
    local pid = read and tonumber(lines[1])
    local age = os.time() - stat.mtime.sec
    if (pid and vim.uv.kill(pid, 0) and age < 1800) or (not pid and age < 5) then
      return false
    end
    vim.uv.fs_unlink(lock)
  end
  local file = vim.uv.fs_open(lock, 'wx', 420)
  if file then
    vim.uv.fs_write(file, tostring(vim.uv.os_getpid()))
    vim.uv.fs_close(file)
  end
  return file ~= nil
end

---@param lines string[]
---@return string
local function cause_in(lines)
  local errors = vim.tbl_filter(function(line)
    return line:match('^%[ERROR%]%s+%S') and not line:match('COMPILATION ERROR')
  end, lines)
  local cause = (errors[1] or lines[1] or 'Maven printed nothing'):gsub('^%[ERROR%]%s+', '')
  if cause:match('No compiler is provided') or cause:match('release version 17') then
    return 'it needs a JDK 17 or newer'
  end
  return (cause:gsub(vim.pesc(paths.plugin .. '/'), ''))
end

---@param java string
---@param changed integer when a source last changed
---@param done fun(fault?: string)
local function run_maven(java, changed, done)
  for name in vim.fs.dir(target) do
    if name:match('^build%-%d+$') then
      vim.fn.delete(vim.fs.joinpath(target, name), 'rf')
    end
  end
  -- A folder of its own, so that no Neovim ever starts half a jar.
  local folder = vim.fs.joinpath(target, 'build-' .. vim.uv.os_getpid())
  local stamp = math.max(os.time(), changed)
  local home = vim.fn.fnamemodify(vim.uv.fs_realpath(java) or java, ':h:h')
  local lines = {}
  local function collect(_, chunk)
    for _, line in ipairs(chunk) do
      line = line:gsub('\27%[[%d;]*m', '')
      lines[#lines + 1] = line ~= '' and line or nil
      local step = line:match('%-%-%- .*:(%a+) %(') or line:match('Download')
      if step then
        message.progress('building the host: ' .. step:lower())
      end
    end
  end
  local function finish(_, code)
    local made = vim.fs.joinpath(folder, 'preview-nvim.jar')
    local built = code == 0 and vim.uv.fs_utime(made, stamp, stamp)
    local moved, fault = false, nil
    if built then
      moved, fault = vim.uv.fs_rename(made, paths.jar)
    end
    vim.fn.delete(folder, 'rf')
    vim.uv.fs_unlink(lock)
    if moved then
      return done()
    end
    paths.append_to_log(table.concat(lines, '\n'))
    done(('the build failed: %s; see %s'):format(fault or cause_in(lines), paths.log()))
  end
  local command = {
    vim.fn.exepath('mvn'),
    '--batch-mode',
    '-Dmaven.test.skip=true',
    '-Dassembly.skipAssembly=true',
    '-Dpreview.build.directory=' .. folder,
    'package',
  }
  local env = require('preview.host.java').env()
  env.PREVIEW_NVIM_SECRET = nil
  env.JAVA_HOME = vim.fn.executable(home .. '/bin/javac') == 1 and home or nil
  local options = { cwd = paths.plugin, stdin = 'null', env = next(env) and env or nil }
  options.on_stdout, options.on_stderr, options.on_exit = collect, collect, finish
  local ok, job = pcall(vim.fn.jobstart, command, options)
  if not ok or job <= 0 then
    lines = { 'Maven did not start' }
    finish(nil, -1)
  end
end

---Calls back once there is a jar to start.
---@param java string
---@param done fun(fault?: string)
function M.ensure(java, done)
  local told = false
  ---@param state preview.JarState
  ---@param changed integer
  local function try(state, changed)
    local obstacle = state ~= 'fresh' and M.obstacle()
    if obstacle and state == 'stale' then
      message.warn('the jar is out of date, but ' .. obstacle)
    end
    if state == 'fresh' or obstacle then
      return done(state == 'missing' and obstacle or nil)
    elseif not told then
      told = true
      message.info('building the host, which takes about a minute')
    end
    vim.uv.fs_mkdir(target, 493)
    if take_lock() then
      run_maven(java, changed, done)
    else
      message.progress('building the host in another Neovim')
      vim.defer_fn(function()
        jar.check(try)
      end, 500)
    end
  end
  jar.check(try)
end

return M

-- Finds the host's jar and a Java to run it with, and runs the installer if either is missing.
local javas = require('preview.system.java')
local message = require('preview.message')
local paths = require('preview.host.paths')
local store = require('preview.host.store')
local system = require('preview.system')

local M = {}

---@class preview.Located
---@field sources preview.Sources
---@field java? preview.Java the Java that is installed on the machine
---@field no_java? string why no Java was found
---@field chosen? string the value of `options.java`
---@field host? preview.StoredHost
---@field outdated? string why `host` is an older one, which does not match the sources

---The older host that is used because the right one could not be installed. It is remembered so
---that a restart after a crash does not attempt another download or build.
---@type preview.Located?
local fallback

---Finds the Java and the host that are already on the machine. Installs nothing.
---@param done fun(found: preview.Located)
function M.look(done)
  local chosen = require('preview.config').get().options.java
  if chosen and (chosen:find('[/\\]') or javas.at(system, chosen)) then
    chosen = require('preview.fields').absolute(chosen)
  end
  require('preview.host.sources').check(function(sources)
    javas.find(system, chosen, function(java, no_java)
      local found = { sources = sources, java = java, no_java = no_java, chosen = chosen }
      if java or not chosen then
        found.host = store.current(sources, java)
      end
      done(found)
    end)
  end)
end

---Runs the installer, which is a separate Neovim that ends when this one does. The installer prints
---one JSON object on each line.
---@param found preview.Located
---@param done fun(answer: preview.InstallerAnswer)
local function install(found, done)
  local answer, unread, stderr = nil, '', ''
  local function on_stdout(_, chunk)
    chunk[1] = unread .. chunk[1]
    unread = table.remove(chunk)
    for _, line in ipairs(chunk) do
      local ok, report = pcall(vim.json.decode, line)
      if ok and report.progress then
        message.progress(report.progress)
      elseif ok and report.info then
        message.info(report.info)
      elseif ok then
        answer = report
      end
    end
  end
  local download = require('preview.config').get().options.download
  ---@type preview.InstallerRequest
  local request = { found = found, download = download, log = paths.log() }
  local script = system:join(paths.plugin, 'lua/preview/install/main.lua')
  local ok, job = pcall(
    vim.fn.jobstart,
    { vim.v.progpath, '--headless', '--clean', '-l', script },
    {
      cwd = paths.plugin,
      stdin = 'null',
      -- The request is passed in the environment: a download URL may contain a password, and other
      -- users can read a process's arguments.
      env = { PREVIEW_NVIM_INSTALL = vim.json.encode(request) },
      on_stdout = on_stdout,
      on_stderr = function(_, chunk)
        stderr = stderr .. table.concat(chunk, '\n')
      end,
      on_exit = function(_, code)
        done(answer or { fault = ('the installer ended with code %d %s'):format(code, stderr) })
      end,
    }
  )
  if not ok or job <= 0 then
    done({ fault = vim.v.progpath .. ' could not be started to install the host: restart Neovim' })
  end
end

---Finds a host, installing it if necessary, and calls `done` with it or with the reason for
---failure.
---@param done fun(found?: preview.Located, fault?: string)
function M.ensure(done)
  M.look(function(found)
    if found.host then
      return done(found)
    elseif found.chosen and not found.java then
      return done(nil, found.no_java)
    elseif fallback and fallback.sources.stamp == found.sources.stamp then
      return done(fallback)
    end
    install(found, function(answer)
      if not answer.host then
        return done(nil, answer.fault)
      end
      found.host, found.outdated = answer.host, answer.fault
      if found.outdated then
        fallback = found
        message.warn('running the previous host: ' .. found.outdated)
      else
        message.progress('the host is ready')
      end
      done(found)
    end)
  end)
end

---Forgets the fallback host, so that the next start tries again to install the right one.
function M.try_again()
  fallback = nil
end

return M

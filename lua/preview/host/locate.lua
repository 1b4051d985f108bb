-- Finds the host and the Java to start, and has the installer get what is missing.
local javas = require('preview.system.java')
local message = require('preview.message')
local paths = require('preview.host.paths')
local store = require('preview.host.store')
local system = require('preview.system')

local M = {}

---@class preview.Located
---@field sources preview.Sources
---@field java? preview.Java the machine's
---@field no_java? string why there is none
---@field chosen? string `options.java`
---@field host? preview.StoredHost
---@field outdated? string why the host is not the one for these sources

---An older host that stands in, so that a crash does not set off another download or build.
---@type preview.Located?
local stand_in

---Says what there is, and changes nothing.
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

---Runs the installer, a Neovim of its own that ends with this one. It prints a JSON object a line.
---@param found preview.Located
---@param done fun(answer: preview.InstallerAnswer)
local function install(found, done)
  local answer, unread, stderr = nil, '', ''
  local function on_stdout(_, chunk)
    chunk[1] = unread .. chunk[1]
    unread = table.remove(chunk)
    for _, line in ipairs(chunk) do
      local ok, news = pcall(vim.json.decode, line)
      if ok and news.progress then
        message.progress(news.progress)
      elseif ok and news.info then
        message.info(news.info)
      elseif ok then
        answer = news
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
      -- An address may hold a password, which other users could read in the arguments.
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

---Calls back once there is a host to start, or none is to be had.
---@param done fun(found?: preview.Located, fault?: string)
function M.ensure(done)
  M.look(function(found)
    if found.host then
      return done(found)
    elseif found.chosen and not found.java then
      return done(nil, found.no_java)
    elseif stand_in and stand_in.sources.stamp == found.sources.stamp then
      return done(stand_in)
    end
    install(found, function(answer)
      if not answer.host then
        return done(nil, answer.fault)
      end
      found.host, found.outdated = answer.host, answer.fault
      if found.outdated then
        stand_in = found
        message.warn('running the previous host: ' .. found.outdated)
      else
        message.progress('the host is ready')
      end
      done(found)
    end)
  end)
end

---Makes the next start try again for the update that could not be had.
function M.try_again()
  stand_in = nil
end

return M

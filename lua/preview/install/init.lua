-- Installs the host that matches the plugin's sources. It tries a download, then a build, and then
-- falls back on the newest installed host that still works with this Lua code. A step that fails
-- throws a one-line message for the user.
local javas = require('preview.system.java')
local message = require('preview.message')
local store_writer = require('preview.install.store_writer')
local store = require('preview.host.store')
local system = require('preview.system')
local tools = require('preview.install.tools')

local M = {}

---@class preview.InstallerRequest
---@field found preview.Located
---@field download? string|boolean the value of `options.download`
---@field log string

---@class preview.InstallerAnswer
---@field host? preview.StoredHost
---@field fault? string why there is no host, or why `host` is an older one

---Throws unless the jar runs with `java` and has the same protocol version as the Lua code.
---@param jar string
---@param java preview.Java
local function verify(jar, java)
  local command, cwd = javas.command(system, java, { '-XX:TieredStopAtLevel=1' }, jar)
  table.insert(command, '--protocol')
  local env = { LC_ALL = javas.locale(system, vim.v.ctype) }
  local ok, ended = pcall(tools.run, command, { cwd = cwd, env = env, seconds = 60 })
  if not ok or ended.code ~= 0 then
    local cause = ok and (javas.explain(ended.stderr) or message.failure_reason(ended)) or ended
    tools.fail('it does not run on this system (%s)', cause)
  elseif tonumber(ended.stdout:match('(%d+)%s*$')) ~= require('preview.host.protocol') then
    tools.fail('it is for another version of the plugin')
  end
end

---Calls `step` to fill a new folder, and adds the folder to the store if the host in it works.
---@param home string
---@param found preview.Located
---@param commit? string
---@param step fun(folder: string): string fills the folder, and returns the host's origin
---@return preview.StoredHost
local function obtain(home, found, commit, step)
  return store_writer.add(home, found.sources, commit, function(folder)
    local origin = step(folder)
    local java = found.java or store.runtime_in(folder) or tools.fail('it has no Java in it')
    verify(system:join(folder, store.JAR), java)
    return origin
  end)
end

---@param home string
---@param request preview.InstallerRequest
---@return preview.StoredHost
local function update(home, request)
  local found = request.found
  local is_commit, checkout = pcall(require('preview.install.checkout').read)
  local commit = is_commit and checkout.commit or nil
  for _, host in ipairs(commit and store.list() or {}) do
    if host.record.commit == commit and (found.java or host.runtime) then
      return store_writer.renew(host, found.sources)
    end
  end

  local downloaded, host = pcall(obtain, home, found, commit, function(folder)
    if request.download == false then
      tools.fail('options.download is false')
    elseif not is_commit then
      error(checkout, 0)
    end
    return require('preview.install.download').into(folder, checkout, request.download, found.java)
  end)
  if downloaded then
    return host
  end
  local no_download = 'the host was not downloaded: ' .. host
  if not found.java then
    tools.fail('%s; %s', no_download, found.no_java)
  end

  -- A built host is recorded with no commit, since the sources may change during the build.
  local built
  built, host = pcall(obtain, home, found, nil, function(folder)
    return require('preview.install.build').into(folder, found.chosen, no_download)
  end)
  return built and host or tools.fail('the build failed: %s; %s', host, no_download)
end

---@param found preview.Located
---@return preview.StoredHost?
local function previous(found)
  local hosts = store.list()
  hosts[#hosts + 1] = store.in_target(found.sources, 0)
  return vim.iter(hosts):find(function(host)
    local java = found.java or host.runtime
    return java and pcall(verify, host.jar, java)
  end)
end

---@param request preview.InstallerRequest
---@return preview.InstallerAnswer
function M.run(request)
  local found = request.found
  local ok, host = pcall(function()
    local home = store_writer.home()
    return require('preview.install.lock').hold(home, function()
      -- Another Neovim may have installed the host while this one waited for the lock.
      return store.current(found.sources, found.java) or update(home, request)
    end)
  end)
  return ok and { host = host } or { host = previous(found), fault = host }
end

return M

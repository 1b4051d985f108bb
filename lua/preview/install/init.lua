-- Gets the host for the plugin's sources: it downloads one, or else builds one, or else falls back
-- on the last one that fits. Each step throws one line for the user if it fails.
local javas = require('preview.system.java')
local message = require('preview.message')
local shelf = require('preview.install.shelf')
local store = require('preview.host.store')
local system = require('preview.system')
local tools = require('preview.install.tools')

local M = {}

---@class preview.InstallerRequest
---@field found preview.Located
---@field download? string|boolean `options.download`
---@field log string

---@class preview.InstallerAnswer
---@field host? preview.StoredHost
---@field fault? string why there is none, or why it is an older one

---Throws unless the jar runs with that Java and speaks the front's protocol.
---@param jar string
---@param java preview.Java
local function prove(jar, java)
  local command, cwd = javas.command(system, java, { '-XX:TieredStopAtLevel=1' }, jar)
  table.insert(command, '--protocol')
  local env = { LC_ALL = javas.locale(system, vim.v.ctype) }
  local ok, ended = pcall(tools.run, command, { cwd = cwd, env = env, seconds = 60 })
  if not ok or ended.code ~= 0 then
    local cause = ok and (javas.explain(ended.stderr) or message.complaint(ended)) or ended
    tools.fail('it does not run on this system (%s)', cause)
  elseif tonumber(ended.stdout:match('(%d+)%s*$')) ~= require('preview.host.protocol') then
    tools.fail('it is for another version of the plugin')
  end
end

---Lets a step fill a folder, and keeps that if it then holds a host which works.
---@param home string
---@param found preview.Located
---@param commit? string
---@param step fun(folder: string): string gives the host's origin
---@return preview.StoredHost
local function obtain(home, found, commit, step)
  return shelf.add(home, found.sources, commit, function(folder)
    local origin = step(folder)
    local java = found.java or store.runtime_in(folder) or tools.fail('it has no Java in it')
    prove(system:join(folder, store.JAR), java)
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
      return shelf.renew(host, found.sources)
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

  -- A build is noted as no commit's, since the sources may change while it runs.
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
    return java and pcall(prove, host.jar, java)
  end)
end

---@param request preview.InstallerRequest
---@return preview.InstallerAnswer
function M.run(request)
  local found = request.found
  local ok, host = pcall(function()
    local home = shelf.home()
    return require('preview.install.lock').hold(home, function()
      -- Another Neovim may have got it while this one waited.
      return store.current(found.sources, found.java) or update(home, request)
    end)
  end)
  return ok and { host = host } or { host = previous(found), fault = host }
end

return M

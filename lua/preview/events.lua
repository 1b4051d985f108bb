-- Fires the User events, and makes sure that each Started event is followed by an ending event.
local M = {}

---The data of each Started event whose ending event has not fired yet, keyed by 'Compile' or
---'Watch' and then by document id.
---@type table<string, table<integer, table>>
local open = { Compile = {}, Watch = {} }

---@param name string
---@param data table
local function fire(name, data)
  local options = { pattern = 'Preview' .. name, data = data, modeline = false }
  local ok, fault = pcall(vim.api.nvim_exec_autocmds, 'User', options)
  if not ok then
    require('preview.message').error(('a Preview%s autocommand failed: %s'):format(name, fault))
  end
end

---Fires the end of a watch under both of its names. Configurations that were written for the Lua
---plugin of the same name listen for WatchingStopped.
---@param bufnr integer
---@param provider? string
local function fire_watch_stopped(bufnr, provider)
  fire('WatchStopped', { bufnr = bufnr })
  fire('WatchingStopped', { bufnr = bufnr, provider = provider })
end

---@param document integer
---@param name string such as 'CompileStarted'
---@param data table
function M.emit(document, name, data)
  local subject, phase = name:match('^(%u%l+)(%a+)$')
  local started = open[subject][document] or {}
  open[subject][document] = phase == 'Started' and data or nil
  if name == 'WatchStopped' then
    fire_watch_stopped(data.bufnr, started.provider)
  else
    fire(name, data)
  end
end

---Fires the ending event of every compile and watch that was running in a host that has ended.
function M.end_all()
  local compiles, watches = open.Compile, open.Watch
  open = { Compile = {}, Watch = {} }
  for _, data in pairs(compiles) do
    fire('CompileCancelled', data)
  end
  for _, data in pairs(watches) do
    fire_watch_stopped(data.bufnr, data.provider)
  end
end

return M

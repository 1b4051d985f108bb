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

---@param document integer
---@param name string such as 'CompileStarted'
---@param data table
function M.emit(document, name, data)
  local subject, phase = name:match('^(%u%l+)(%a+)$')
  open[subject][document] = phase == 'Started' and data or nil
  fire(name, data)
end

---Fires the ending event of every compile and watch that was running in a host that has ended.
function M.end_all()
  local compiles, watches = open.Compile, open.Watch
  open = { Compile = {}, Watch = {} }
  for _, data in pairs(compiles) do
    fire('CompileCancelled', data)
  end
  for _, data in pairs(watches) do
    fire('WatchStopped', { bufnr = data.bufnr })
  end
end

return M

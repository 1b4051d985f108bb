-- Serves :UpdateRemotePlugins and its manifest. Nothing else depends on them.
local M = {}

---@param about { name: string, orig_name: string }
---@return integer channel
local function start(about)
  local channel = require('preview.host').channel
  if about.name == about.orig_name then
    return channel()
  end
  -- The update asks a process of its own, and ends it afterwards.
  local found, fault
  require('preview.host.locate').ensure(function(...)
    found, fault = ...
  end)
  vim.wait(600000, function()
    return (found or fault) ~= nil
  end)
  local command, options =
    require('preview.host.launch').command(found or error(fault, 0), 'manifest')
  return vim.fn.jobstart(command, vim.tbl_extend('error', options, { rpc = true }))
end

function M.register()
  vim.fn['remote#host#Register']('java', '*.json', start)
end

---Removes what the manifest listens to for a plugin, which would otherwise hear all twice.
---@param path string the plugin's descriptor
function M.drop_autocmds(path)
  for _, autocmd in ipairs(vim.api.nvim_get_autocmds({})) do
    local group = autocmd.group_name or ''
    if vim.startswith(group, 'RPC_DEFINE_AUTOCMD_GROUP_') then
      if autocmd.command:find(path, 1, true) then
        vim.api.nvim_clear_autocmds({ group = group })
      end
    end
  end
end

return M

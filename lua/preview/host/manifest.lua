-- Supports :UpdateRemotePlugins and the manifest that it writes. The plugin itself needs neither.
local M = {}

---@param about { name: string, orig_name: string }
---@return integer channel
local function start(about)
  local channel = require('preview.host').channel
  if about.name == about.orig_name then
    return channel()
  end
  -- :UpdateRemotePlugins needs a separate host process, because it ends the process afterwards.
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

---Removes the autocommands that the manifest defined for a plugin. The host defines them too, so
---the plugin would otherwise get every event twice.
---@param path string the path of the plugin's descriptor file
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

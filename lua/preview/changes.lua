-- Tells the host what happens to buffers, in order with the commands.
local buffers = require('preview.buffers')
local host = require('preview.host')

local M = {}

---BufUnload also fires for :edit, so whether a buffer is gone shows only afterwards.
---@type table<integer, true>
local unloading = {}

---Sends the buffers that have gone since the last call.
function M.flush()
  for bufnr in pairs(unloading) do
    if not buffers.describe(bufnr) then
      unloading[bufnr] = nil
      host.tell('preview.unloaded', bufnr)
    end
  end
end

---Describes the buffer that an autocommand is firing for.
---@return preview.Buffer?
function M.current()
  return buffers.describe(tonumber(vim.fn.expand('<abuf>')) --[[@as integer]])
end

vim.api.nvim_create_autocmd('BufUnload', {
  group = vim.api.nvim_create_augroup('preview.changes', {}),
  callback = function(event)
    unloading[event.buf] = true
    vim.schedule(function()
      M.flush()
      unloading[event.buf] = nil
    end)
  end,
})

---Sends all loaded buffers, for a host that has missed what happened before it started.
function M.send_all()
  host.tell('preview.buffers', buffers.list())
end

return M

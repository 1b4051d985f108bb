-- Tells the host when buffers are loaded, renamed or unloaded, or change their filetype, in order
-- with the user's commands. During an autocommand a buffer may be in a temporary state: :edit
-- unloads it first, and a modeline corrects its filetype afterwards. So an event only records that
-- the buffer has changed, and the buffer's state is read and sent later.
local buffers = require('preview.buffers')
local host = require('preview.host')
local status = require('preview.status')

local M = {}

---@type table<integer, { BufUnload?: true, BufDelete?: true }>
local touched = {}

---Tells the host that a buffer was unloaded. The buffer's status becomes idle at once, because it
---may be loaded again before the host has confirmed that its watch ended.
---@param bufnr integer
---@param deleted boolean
local function tell_unloaded(bufnr, deleted)
  local now = status.of(bufnr)
  local ends = now.watching or now.compiling
  local ticket = ends and status.expect(bufnr, { watching = false, compiling = false }) or 0
  host.tell('preview.unloaded', bufnr, deleted, ticket)
end

---Sends the host the state of each buffer that has changed since the last call.
function M.flush()
  local batch, unloaded = touched, {}
  touched = {}
  for bufnr, events in vim.spairs(batch) do
    local buffer = buffers.describe(bufnr)
    local listed = vim.api.nvim_buf_is_valid(bufnr) and vim.bo[bufnr].buflisted
    if buffer and events.BufUnload and events.BufDelete then
      tell_unloaded(bufnr, true)
    end
    if buffer then
      host.tell('preview.changed', buffer)
    else
      unloaded[bufnr] = not listed
    end
  end
  -- Unloaded buffers are sent last, so that a newly opened chapter can take over the watch of the
  -- buffer that it replaced.
  for bufnr, deleted in vim.spairs(unloaded) do
    tell_unloaded(bufnr, deleted)
  end
end

local EVENTS =
  { 'BufReadPost', 'BufNewFile', 'BufFilePost', 'FileType', 'BufUnload', 'BufDelete', 'BufWipeout' }

vim.api.nvim_create_autocmd(EVENTS, {
  group = vim.api.nvim_create_augroup('preview.changes', {}),
  callback = function(event)
    touched[event.buf] = touched[event.buf] or {}
    touched[event.buf][event.event] = true
    vim.schedule(function()
      -- Record the buffer as changed again: a command in another autocommand may have sent the
      -- pending changes to the host while the buffer was still loaded.
      if event.event == 'BufUnload' and not vim.api.nvim_buf_is_loaded(event.buf) then
        touched[event.buf] = touched[event.buf] or {}
      end
      M.flush()
    end)
  end,
})

---Sends all loaded buffers, for a host that has missed what happened before it started.
function M.send_all()
  host.tell('preview.buffers', buffers.list())
end

return M

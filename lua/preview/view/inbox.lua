-- Receives the host's calls to views. The host's class ViewLink describes the calls.
local buffer = require('preview.view.buffer')
local host = require('preview.host')
local state = require('preview.view.state')

local M = {}

---@param view preview.View
local function close(view)
  view.id = nil
  buffer.erase(view)
  if view.source then
    pcall(vim.api.nvim_buf_delete, view.bufnr, { force = true })
  end
end

---@param id integer
---@param call string
---@param args any[]
---@return any
function M.receive(id, call, args)
  local view = state.by_id(id)
  if view and vim.api.nvim_buf_is_loaded(view.bufnr) then
    return (call == 'close' and close or view.kind.calls[call])(view, unpack(args))
  end
end

---Connects a view to the host's view `id`. If `view` is nil, the host is told to close its own.
---@param id integer
---@param view? preview.View
---@param main string
---@param kind preview.ViewKind
function M.attach(id, view, main, kind)
  if not view or view.kind ~= kind then
    host.tell(kind.method, id, { kind = 'CLOSED' })
  elseif view.id ~= id then
    local waiting = view.waiting
    view.id, view.main, view.waiting = id, main, {}
    kind.attach(view)
    for _, input in ipairs(waiting) do
      state.send(view, input)
    end
  end
end

---@param id integer
---@param bufnr integer the buffer of the viewed file, or the source buffer of a result
---@param main string
---@param viewed boolean
---@param module string the name of the Lua module that implements the kind of view
function M.open(id, bufnr, main, viewed, module)
  local view, kind = state.views[bufnr], require(module)
  if not viewed then
    view = require('preview.view.split').open(bufnr, main, kind)
  end
  M.attach(id, view, main, kind)
end

---@param id integer
---@param bufnr integer the source buffer of a result
---@param main string
---@param module string the name of the Lua module that implements the kind of view
function M.open_floating(id, bufnr, main, module)
  local kind = require(module)
  local view = require('preview.view.split').open_floating(bufnr, main, kind)
  view.keeps_colours = true
  M.attach(id, view, main, kind)
end

return M

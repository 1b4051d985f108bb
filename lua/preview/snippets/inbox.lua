-- Receives the host's calls to displays of snippets. The host's class SnippetLink describes them.
local message = require('preview.message')
local sessions = require('preview.snippets.session')

local M = {}

---The calls that both kinds of display answer alike.
local SHARED = {}

---@param session preview.SnippetSession
---@param reason string
function SHARED.refuse(session, reason)
  local is_quiet = session.geometry and (session.geometry.hover or {}).is_automatic
  session.kind.close(session)
  if not is_quiet then
    message.error(reason)
  end
end

---@param session preview.SnippetSession
---@param mains string[]
---@return string? main nil while the user is being asked; the answer repeats the command
function SHARED.choose_main(session, mains)
  local main = require('preview.main_choice').choose(mains, function()
    pcall(session.kind.reopen, session)
  end)
  if not main then
    session.kind.close(session)
  end
  return main
end

---@param id integer
---@param call string
---@param args any[]
---@return any
function M.receive(id, call, args)
  local session = sessions.by_id[id]
  if session and vim.api.nvim_buf_is_loaded(session.source) then
    return (session.kind.calls[call] or SHARED[call])(session, unpack(args))
  end
end

return M

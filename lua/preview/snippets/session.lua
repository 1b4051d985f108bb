-- Opens and closes the host's displays of snippets, and measures what both kinds of display need.
local geometry = require('preview.view.geometry')
local host = require('preview.host')
local message = require('preview.message')
local screen = require('preview.view.screen')
local state = require('preview.view.state')
local terminal = require('preview.view.terminal')

local M = {}

---A hover window or a buffer with inline pictures, with its display in the host.
---@class preview.SnippetSession: preview.Surface
---@field kind preview.SnippetKind
---@field source integer the buffer that holds the snippets
---@field group integer the session's autocommands

---@class preview.SnippetKind: preview.SurfaceKind
---@field name 'HOVER'|'INLINE'
---@field calls table<string, fun(session: any, ...): any> the functions that the host calls
---@field close fun(session: any) ends the session, and removes all that it shows
---@field reopen fun(session: any) repeats the command that opened the session

---A range of a buffer. Lines and byte columns count from 0, and the end is exclusive.
---@class preview.TextRange
---@field line integer
---@field column integer
---@field end_line integer
---@field end_column integer

---An error or a note that stands below a picture. `level` is 'Error', 'Warn' or 'Hint'.
---@alias preview.Remark { text: string, level: string }

---@class preview.Transfer
---@field escapes string the escape codes that send new pictures and delete old ones
---@field erasure string the escape codes that delete all pictures
---@field has_new boolean whether a picture is sent for the first time

---@type table<integer, preview.SnippetSession>
M.by_id = {}

local ids = 0

---Has the host open a display for the session. Throws a one-line message for the user if the buffer
---can have no snippets.
---@param session preview.SnippetSession
local function connect(session)
  local context = require('preview.context').for_snippets(session.source)
  ids = ids + 1
  session.id, M.by_id[ids] = ids, session
  host.notify('preview.snippets.open', ids, session.kind.name, context)
end

---Opens a session. Throws a one-line message for the user if the buffer can have no snippets.
---@param kind preview.SnippetKind
---@param source integer the buffer that holds the snippets
---@param bufnr? integer the buffer that shows the pictures, which by default is a new one
---@return any session
function M.open(kind, source, bufnr)
  if state.views[source] then
    error('a view holds no formula or figure: use this command in the source', 0)
  end
  local session = { kind = kind, source = source, waiting = {}, serial = 0, since = 0 }
  connect(session)
  session.bufnr = bufnr or vim.api.nvim_create_buf(false, true)
  session.group = vim.api.nvim_create_augroup('preview.snippets.' .. session.id, {})
  state.drawn[session.bufnr] = session
  screen.watch()
  return session
end

---Ends a session, and erases its pictures.
---@param session preview.SnippetSession
function M.close(session)
  screen.erase(session)
  state.send(session, { kind = 'CLOSED' })
  vim.api.nvim_del_augroup_by_id(session.group)
  M.by_id[session.id], state.drawn[session.bufnr] = nil, nil
end

---Ends all sessions.
function M.close_all()
  for _, session in pairs(M.by_id) do
    session.kind.close(session)
  end
end

---Returns a string that changes whenever the session's text, or any unsaved text, does.
---@param session preview.SnippetSession
---@return string
function M.version(session)
  local ticks = { vim.api.nvim_buf_get_changedtick(session.source) }
  for _, bufnr in ipairs(vim.api.nvim_list_bufs()) do
    local options = bufnr ~= session.source and vim.api.nvim_buf_is_loaded(bufnr) and vim.bo[bufnr]
    if options and options.modified and options.buftype == '' then
      table.insert(ticks, bufnr .. ':' .. vim.api.nvim_buf_get_changedtick(bufnr))
    end
  end
  return table.concat(ticks, ' ')
end

---Returns the parts of the host's class SnippetGeometry that both kinds of display have.
---@param session preview.SnippetSession
---@param graphics preview.Graphics
---@return table
function M.measure(session, graphics)
  local cell_width, cell_height = terminal.cell_size()
  local line, column = require('preview.buffers').cursor(session.source)
  return {
    graphics = graphics:upper(),
    tmux = terminal.in_tmux(),
    cell_width = cell_width,
    cell_height = cell_height,
    colour = geometry.COLOUR,
    dark = vim.o.background == 'dark',
    foreground = geometry.foreground(),
    version = M.version(session),
    line = line,
    column = column,
    rooms = {},
    in_sight = {},
  }
end

host.on_down(function(resumes)
  for _, session in ipairs(vim.tbl_values(M.by_id)) do
    session.kind.close(session)
    if resumes then
      local ok, fault = pcall(session.kind.reopen, session)
      if not ok then
        message.error(tostring(fault))
      end
    end
  end
end)

return M

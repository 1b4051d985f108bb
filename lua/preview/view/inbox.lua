-- What the host tells a view. Its class ViewBuffer describes the calls.
local buffer = require('preview.view.buffer')
local host = require('preview.host')
local message = require('preview.message')
local screen = require('preview.view.screen')
local state = require('preview.view.state')
local text = require('preview.view.text')
local window = require('preview.view.window')

local M = {}

---@type table<string, fun(view: preview.View, ...)>
local calls = {
  message = buffer.say,
  frame = screen.show,
  text_pages = text.set_pages,
  text = text.set_page,
  reveal_text = text.reveal,
  unmark_text = text.unmark,
}

function calls.label(view, page, pages, note)
  -- In text the cursor says which page it is.
  if pages > 0 and view.shows ~= 'text' then
    view.page, view.pages = page, pages
  end
  view.note = note
  window.update(view)
end

function calls.outline(view, entries)
  if not entries[1] then
    return message.warn(vim.fs.basename(view.main) .. ' has no outline')
  end
  local lines, current = {}, 1
  for index, entry in ipairs(entries) do
    lines[index] = ('%4d  %s%s'):format(entry.page, ('  '):rep(entry.depth), entry.title)
    current = entry.page <= (view.page or 1) and index or current
  end
  if vim.api.nvim_get_current_buf() == view.bufnr then
    require('preview.view.list').show('Outline', lines, current, function(index)
      require('preview.view.keys').act(view, 'first', entries[index].page)
    end)
  end
end

function calls.ask_password(view)
  vim.schedule(function()
    -- A prompt elsewhere would take keys that were meant for something else.
    if vim.api.nvim_get_current_buf() == view.bufnr and vim.api.nvim_get_mode().mode == 'n' then
      local prompt = ('Password for %s: '):format(vim.fs.basename(view.main))
      vim.cmd('redraw')
      local answered, password = pcall(vim.fn.inputsecret, prompt)
      if answered and password ~= '' then
        state.send(view, { kind = 'PASSWORD', text = password })
      end
    end
  end)
end

function calls.close(view)
  view.id = nil
  screen.erase(view)
  if view.source then
    pcall(vim.api.nvim_buf_delete, view.bufnr, { force = true })
  end
end

---@param id integer
---@param call string
---@param args any[]
function M.receive(id, call, args)
  local view = state.by_id(id)
  if view and vim.api.nvim_buf_is_loaded(view.bufnr) then
    calls[call](view, unpack(args))
  end
end

---@param id integer
---@param bufnr integer the viewed file's, or the source's
---@param main string
---@param viewed boolean
function M.open(id, bufnr, main, viewed)
  local view = state.views[bufnr]
  if not viewed then
    view = require('preview.view.split').open(bufnr, main)
  end
  if not view then
    host.tell('preview.view', id, { kind = 'CLOSED' })
  elseif view.id ~= id then
    local waiting, page = view.waiting, view.page
    view.id, view.main, view.waiting = id, main, {}
    screen.erase(view)
    screen.check()
    -- After a restart, the new host goes on where the last one was.
    if page then
      state.send(view, { kind = 'FIRST', count = page, at = text.spot(view) })
    end
    for _, input in ipairs(waiting) do
      state.send(view, input)
    end
  end
end

return M

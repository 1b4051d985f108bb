-- The kind of view that shows pages. The host's class ViewBuffer describes the functions in
-- `calls`.
local bar = require('preview.view.bar')
local buffer = require('preview.view.buffer')
local frames = require('preview.view.frames')
local geometry = require('preview.view.geometry')
local keys = require('preview.view.keys')
local links = require('preview.view.links')
local message = require('preview.message')
local mouse = require('preview.view.mouse')
local pointer = require('preview.view.pointer')
local screen = require('preview.view.screen')
local state = require('preview.view.state')
local text = require('preview.view.text')
local window = require('preview.view.window')

---@type table<string, fun(view: preview.View, ...)>
local calls = {
  message = buffer.say,
  frame = frames.show,
  text_pages = text.set_pages,
  text = text.set_page,
  move_cursor = text.move_cursor,
  highlight = text.highlight,
  ask_label = links.ask_label,
  offer_url = links.offer_url,
  open_pdf = links.open_pdf,
  open_over = links.open_over,
  leave = links.leave,
}

function calls.bar(view, content)
  -- While the view shows text, the cursor decides the current page, and the host does not.
  if content.pages > 0 and view.shows ~= 'text' then
    view.page, view.pages = content.page, content.pages
  end
  view.bar = content
  window.update(view)
end

function calls.outline(view, entries, current)
  local lines, width = {}, 4
  for _, entry in ipairs(entries) do
    width = math.max(width, vim.api.nvim_strwidth(entry.page))
  end
  for index, entry in ipairs(entries) do
    local padding = (' '):rep(width - vim.api.nvim_strwidth(entry.page))
    lines[index] = padding .. entry.page .. ('  '):rep(entry.depth + 1) .. entry.title
  end
  require('preview.view.list').outline(view, lines, current, function(index)
    state.send(view, { kind = 'CHOOSE_BOOKMARK', count = index })
  end)
end

---Yanks as `y` does, which also sets the clipboard if 'clipboard' asks for that.
function calls.yank(_, words)
  vim.fn.setreg('"', words, 'c')
  for flag, register in pairs({ unnamed = '*', unnamedplus = '+' }) do
    if vim.list_contains(vim.opt.clipboard:get(), flag) then
      pcall(vim.fn.setreg, register, words, 'c')
    end
  end
  local count = vim.fn.strchars(words, true)
  message.info(count == 1 and '1 character yanked' or count .. ' characters yanked')
end

function calls.ask_password(view)
  vim.schedule(function()
    -- Ask only in the view and in Normal mode, or the prompt would take keys meant for something
    -- else.
    if links.has_focus(view) then
      local prompt = ('Password for %s: '):format(vim.fs.basename(view.main))
      vim.cmd('redraw')
      local answered, password = pcall(vim.fn.inputsecret, prompt)
      if answered and password ~= '' then
        state.send(view, { kind = 'PASSWORD', text = password })
      end
    end
  end)
end

---@class preview.Pages: preview.ViewKind
local M = {
  method = 'preview.view',
  calls = calls,
  erase = screen.erase,
  winbar = bar.winbar,
  wraps = 'text',
  write = buffer.write_text,
  advice = ':Preview open shows it in the browser',
}

function M.measure(view, graphics)
  text.moved(view)
  return geometry.of(view, graphics)
end

function M.start(view, on)
  state.drawn[view.bufnr] = view
  on('CursorMoved', function()
    text.moved(view)
  end)
  -- A command that is only a number would move the cursor in a picture's blank lines.
  on('CmdlineLeave', function()
    local page = vim.fn.getcmdtype() == ':' and vim.fn.getcmdline():match('^%d%d?%d?%d?%d?%d?$')
    if page and view.shows == 'pictures' and not vim.v.event.abort then
      state.send(view, { kind = 'FIRST', count = tonumber(page) })
    end
  end)
  screen.watch()
end

function M.configure(view)
  keys.map(view)
  mouse.map(view.bufnr)
  pointer.map(view.bufnr)
end

function M.attach(view)
  local page, spot = view.page, text.spot(view)
  screen.erase(view)
  screen.check()
  -- After a restart, tell the new host which page the view was on.
  if page then
    state.send(view, { kind = 'RESUME', count = page, at = spot })
  end
end

function M.on_mouse(view, action, at)
  if view.shows == 'text' and action ~= 'jump' then
    return false
  end
  local spot = mouse.spot_of(view, at)
  vim.schedule(function()
    keys.act(view, action, 0, spot)
  end)
  return true
end

function M.say(view, lines)
  screen.begin(view, 'message', lines)
end

function M.finish(view)
  state.drawn[view.bufnr] = nil
  screen.erase(view)
  keys.unmap(view.bufnr)
  mouse.unmap(view.bufnr)
  pointer.unmap(view.bufnr)
end

return M

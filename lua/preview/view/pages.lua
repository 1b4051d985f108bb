-- The kind of view that shows pages. The host's class ViewBuffer describes the functions in
-- `calls`.
local buffer = require('preview.view.buffer')
local geometry = require('preview.view.geometry')
local keys = require('preview.view.keys')
local mouse = require('preview.view.mouse')
local screen = require('preview.view.screen')
local state = require('preview.view.state')
local text = require('preview.view.text')
local window = require('preview.view.window')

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
  -- While the view shows text, the cursor decides the current page, and the host does not.
  if pages > 0 and view.shows ~= 'text' then
    view.page, view.pages = page, pages
  end
  view.note = note
  window.update(view)
end

function calls.outline(view, entries)
  local lines, current = {}, 1
  for index, entry in ipairs(entries) do
    lines[index] = ('%4d  %s%s'):format(entry.page, ('  '):rep(entry.depth), entry.title)
    current = entry.page <= (view.page or 1) and index or current
  end
  require('preview.view.list').outline(view, lines, current, function(index)
    keys.act(view, 'first', entries[index].page)
  end)
end

function calls.ask_password(view)
  vim.schedule(function()
    -- Ask only in the view and in Normal mode, or the prompt would take keys meant for something
    -- else.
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

---@class preview.Pages: preview.ViewKind
local M = {
  method = 'preview.view',
  calls = calls,
  erase = screen.erase,
  measure = geometry.of,
  write = buffer.write_text,
  advice = ':Preview open shows it in the browser',
}

function M.start(view, on)
  state.drawn[view.bufnr] = view
  on('CursorMoved', function()
    text.moved(view)
  end)
  screen.watch()
end

function M.configure(view)
  keys.map(view.bufnr)
  mouse.map(view.bufnr)
end

function M.attach(view)
  local page = view.page
  screen.erase(view)
  screen.check()
  -- After a restart, tell the new host which page the view was on.
  if page then
    state.send(view, { kind = 'FIRST', count = page, at = text.spot(view) })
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

---Returns the position, the file's name and any warning. If they do not fit, the name is left out
---first, and then the advice after the hint's colon.
function M.winbar(view, win)
  local position = view.pages and ('%d / %d   '):format(view.page, view.pages) or ''
  local name = vim.fs.basename(view.main)
  local note = view.note ~= '' and view.note or nil
  local hint = view.shows == 'text'
    and not view.as_lines
    and require('preview.view.terminal').hint()
  local warning = note or hint
  local forms = warning and { name .. '   ' .. warning, warning } or { name }
  if hint and not note then
    forms[#forms + 1] = hint:match('^[^:]*')
  end
  local fitting = vim.iter(forms):find(function(form)
    return vim.fn.strdisplaywidth(position .. form) < vim.api.nvim_win_get_width(win)
  end)
  return ' ' .. window.literal(position .. (fitting or forms[#forms]))
end

function M.finish(view)
  state.drawn[view.bufnr] = nil
  screen.erase(view)
  keys.unmap(view.bufnr)
  mouse.unmap(view.bufnr)
end

return M

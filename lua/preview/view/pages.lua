-- The kind of view that shows pages. The host's class ViewBuffer describes the functions in
-- `calls`.
local formats = require('preview.formats')
local keys = require('preview.view.keys')
local message = require('preview.message')
local mouse = require('preview.view.mouse')
local screen = require('preview.view.screen')
local state = require('preview.view.state')
local text = require('preview.view.text')
local window = require('preview.view.window')

---@type table<string, fun(view: preview.View, ...)>
local calls = {
  message = require('preview.view.buffer').say,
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
      keys.act(view, 'first', entries[index].page)
    end)
  end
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
  advice = ':Preview open shows it in the browser',
}

function M.start(view, on)
  state.paged[view.bufnr] = view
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

function M.say(view, lines)
  screen.begin(view, 'message', lines)
end

function M.winbar(view)
  local parts = { view.pages and ('%d / %d'):format(view.page, view.pages) or nil }
  parts[#parts + 1] = vim.fs.basename(view.main)
  if view.note and view.note ~= '' then
    parts[#parts + 1] = view.note
  elseif view.shows == 'text' and not view.as_lines then
    parts[#parts + 1] = require('preview.view.terminal').hint()
  end
  return ' ' .. window.literal(table.concat(parts, '   '))
end

---Handles :write in a view. Only the text of the pages can be written, and only to a new file whose
---extension is not that of a viewed format.
function M.write(view, event)
  local path = event.match
  if view.shows ~= 'text' or formats.viewed_for(path) or vim.uv.fs_lstat(path) then
    return message.error('a view is not written; after `t`, its text can go to a new text file')
  end
  local whole = event.event == 'BufWriteCmd'
  local lines = vim.fn.getbufline(
    view.bufnr,
    whole and 1 or vim.fn.line("'["),
    whole and '$' or vim.fn.line("']")
  )
  if not pcall(vim.fn.writefile, lines, path) then
    message.error(path .. ' could not be written')
  end
end

function M.finish(view)
  state.paged[view.bufnr] = nil
  screen.erase(view)
  keys.unmap(view.bufnr)
  mouse.unmap(view.bufnr)
end

return M

-- The kind of view that shows a document as laid-out text, which is called a reader. The host's
-- class ReaderBuffer describes the functions in `calls`.
local buffer = require('preview.view.buffer')
local geometry = require('preview.view.geometry')
local keys = require('preview.reader.keys')
local lines = require('preview.reader.lines')
local message = require('preview.message')
local mouse = require('preview.view.mouse')
local screen = require('preview.view.screen')
local state = require('preview.view.state')
local window = require('preview.view.window')
local windows = require('preview.reader.windows')

---@class preview.ReaderView: preview.View
---@field fault? boolean whether `note` is an error message
---@field arriving? boolean whether a link has led here, and its target has yet to be shown
---@field flashes? integer how many times `:Preview sync` has highlighted lines

---@type table<string, fun(view: preview.ReaderView, ...): any>
local calls = {
  message = buffer.say,
  update = lines.update,
  scrolls = lines.scrolls,
  marks = lines.marks,
  set_marks = lines.set_marks,
  go = lines.go,
  move_source = windows.move_source,
  visit = windows.visit,
  unhide = windows.unhide,
}

function calls.widths(_, texts)
  return vim.tbl_map(vim.api.nvim_strwidth, texts)
end

function calls.runtime_path()
  return vim.o.runtimepath
end

function calls.tell(_, text)
  message.info(text)
end

function calls.yank(_, text, register)
  local code = vim.split(text:gsub('\n$', ''), '\n', { plain = true })
  vim.fn.setreg(register, code, 'l')
  vim.fn.setreg('"', code, 'l')
  message.info(#code == 1 and '1 line of code yanked' or #code .. ' lines of code yanked')
end

function calls.note(view, text, fault)
  view.note, view.fault = text, fault
  window.update(view)
end

function calls.outline(view, entries)
  local titles, current, line = {}, 1, vim.fn.line('.') - 1
  for index, entry in ipairs(entries) do
    titles[index] = ' ' .. ('  '):rep(entry.level - 1) .. entry.title
    current = entry.line <= line and index or current
  end
  require('preview.view.list').outline(view, titles, current, function(index)
    lines.go(view, entries[index].line, 0, true)
  end)
end

---@class preview.Readers: preview.ViewKind
local M = {
  method = 'preview.reader',
  calls = calls,
  erase = screen.erase,
  measure = geometry.of_reader,
  write = buffer.write_text,
  take_over = windows.take_over,
  shares_window = true,
  -- The fold column is the text's left margin.
  options = { foldcolumn = '1', winhighlight = 'FoldColumn:Normal', sidescrolloff = 0 },
  advice = '',
}

local group = vim.api.nvim_create_augroup('preview.reader', {})
vim.api.nvim_create_autocmd('WinClosed', {
  group = group,
  callback = vim.schedule_wrap(windows.drop_hidden),
})
vim.api.nvim_create_autocmd('BufEnter', {
  group = group,
  callback = vim.schedule_wrap(windows.follow_edit),
})
vim.api.nvim_create_autocmd('WinScrolled', {
  group = group,
  callback = function()
    for id in pairs(vim.v.event) do
      local win = tonumber(id)
      local view = win and vim.api.nvim_win_is_valid(win) and state.views[vim.fn.winbufnr(win)]
      if view and view.kind == M and view.id then
        state.send(view, { kind = 'SCROLLED' })
      end
    end
  end,
})

function M.start(view, on)
  state.drawn[view.bufnr] = view
  on('BufWinEnter', function()
    windows.entered(view, vim.api.nvim_get_current_win())
  end)
  on('CmdlineLeave', require('preview.reader.search').span_lines)
  screen.watch()
end

function M.configure(view)
  keys.map(view)
  mouse.map(view.bufnr)
end

function M.attach(view)
  screen.erase(view)
  screen.check()
end

function M.say(view, text)
  screen.begin(view, 'message', text)
end

function M.on_mouse(view, action, at)
  if action == 'jump' and at.line > 0 then
    keys.click(view, 'SOURCE', at)
  end
  return action == 'jump'
end

function M.winbar(view)
  local name = ' ' .. window.literal(vim.fs.basename(view.main))
  if (view.note or '') == '' then
    return name
  end
  local look = view.fault and '%#DiagnosticError#' or '%#Comment#'
  return name:gsub('%%<$', '') .. '   ' .. look .. window.literal(view.note)
end

function M.finish(view)
  state.drawn[view.bufnr] = nil
  screen.erase(view)
  mouse.unmap(view.bufnr)
end

return M

-- Turns a buffer into a view, which shows a document's pages or laid-out text, or a table's rows.
-- Keeps the view's content from ever being written over a file.
local message = require('preview.message')
local providers = require('preview.provider')
local state = require('preview.view.state')
local window = require('preview.view.window')

local M = {}

local group = vim.api.nvim_create_augroup('preview.view', {})

---@param view preview.View
function M.erase(view)
  if view.kind.erase then
    view.kind.erase(view)
  end
end

---Tells the host that a view is gone. A view that the host itself has closed has no id any more.
---@param view preview.View
local function report_closed(view)
  if view.id and view.source and not view.floats then
    require('preview.view.split').dismissed[view.source] = true
  end
  state.send(view, { kind = 'CLOSED' })
  view.id = nil
end

---@param view preview.View
local function forget(view)
  report_closed(view)
  state.views[view.bufnr] = nil
  providers.view(view.bufnr, nil)
  view.kind.finish(view)
  pcall(vim.api.nvim_clear_autocmds, { group = group, buffer = view.bufnr })
end

---Shows a message in the view instead of its content.
---@param view preview.View
---@param text string
function M.say(view, text)
  view.kind.say(view, { '', '  ' .. text:gsub('%c', ' ') })
end

---Handles :write in a view. Only its text can be written, and only to a new file whose extension
---is not that of a viewed format.
---@param view preview.View
---@param event table
function M.write_text(view, event)
  local path = event.match
  if
    view.shows ~= 'text'
    or require('preview.formats').viewed_for(path)
    or vim.uv.fs_lstat(path)
  then
    local how = view.shows == 'text' and '' or 'after `t`, '
    return message.error('a view is not written; ' .. how .. 'its text can go to a new text file')
  end
  local whole = event.event == 'BufWriteCmd'
  local unread = view.current_texts and #view.counts - vim.tbl_count(view.current_texts) or 0
  if whole and unread > 0 then
    return message.error(('not written, since %d pages are still being read'):format(unread))
  end
  local lines = vim.fn.getbufline(
    view.bufnr,
    whole and 1 or vim.fn.line("'["),
    whole and '$' or vim.fn.line("']")
  )
  if not pcall(vim.fn.writefile, lines, path) then
    message.error(path .. ' could not be written')
  end
end

---Sets the options and keys of a view's buffer, which must be done again after :bdelete. The
---filetype is set last, so that the user's FileType autocommands can override them.
---@param view preview.View
function M.configure(view)
  local options = vim.bo[view.bufnr]
  -- A viewed file gets 'nowrite', because a session restores a 'nofile' buffer as an empty ordinary
  -- buffer, which could be written over the file.
  options.buftype = view.source and 'nofile' or 'nowrite'
  options.swapfile, options.undolevels = false, -1
  options.modifiable, options.modeline = false, false
  if options.binary then
    options.binary = false
  end
  view.kind.configure(view)
  view.configured_windows = {}
  window.update(view)
  options.filetype = 'preview'
end

---Asks the host to draw the view again, after Neovim has emptied its buffer.
---@param view preview.View
local function refill(view)
  M.say(view, '')
  M.erase(view)
  state.send(view, { kind = 'REDRAW' })
end

---@param bufnr integer
---@param main string
---@param kind preview.ViewKind
---@return preview.View
function M.create(bufnr, main, kind)
  local view = {
    kind = kind,
    bufnr = bufnr,
    main = main,
    waiting = {},
    configured_windows = {},
    shows = 'message',
    serial = 0,
    since = 0,
  }
  state.views[bufnr] = view

  ---@param events string|string[]
  ---@param callback fun(event: table)
  local function on(events, callback)
    vim.api.nvim_create_autocmd(events, { group = group, buffer = bufnr, callback = callback })
  end
  on({ 'BufWriteCmd', 'FileWriteCmd', 'FileAppendCmd' }, function(event)
    kind.write(view, event)
  end)
  on('BufWinEnter', function()
    window.update(view)
  end)
  on('BufWipeout', function()
    report_closed(view)
  end)
  -- :edit also unloads the buffer, but loads it again at once. So check later whether the buffer is
  -- still unloaded, and only then end the view.
  on(
    'BufUnload',
    vim.schedule_wrap(function()
      if state.views[bufnr] ~= view then
        return
      elseif not vim.api.nvim_buf_is_loaded(bufnr) then
        forget(view)
        window.restore(bufnr)
      elseif view.source then
        refill(view)
      end
    end)
  )
  kind.start(view, on)
  return view
end

---Starts the watch of a viewed file, if a window shows it. A buffer that a plugin has only loaded
---in the background starts no host.
---@param view preview.View
function M.start(view)
  if state.views[view.bufnr] ~= view or not vim.fn.win_findbuf(view.bufnr)[1] then
    return
  elseif not require('preview.buffers').describe(view.bufnr).is_file then
    M.say(view, 'The path of this file is not UTF-8: rename it.')
  elseif not require('preview.status').of(view.bufnr).watching then
    M.say(view, 'Opening…')
    require('preview.command').watch('resume', view.bufnr)
  end
end

---Turns a buffer that Neovim is about to read into a view of its file.
---@param bufnr integer
---@param format preview.Format
function M.view_file(bufnr, format)
  local view = state.views[bufnr]
  local was_watched = view and require('preview.status').of(bufnr).watching
  if view then
    refill(view)
  else
    local kind = require(format.kind == 'table' and 'preview.workspace' or 'preview.view.pages')
    view = M.create(bufnr, vim.api.nvim_buf_get_name(bufnr), kind)
    vim.api.nvim_create_autocmd('BufWinEnter', {
      group = group,
      buffer = bufnr,
      callback = vim.schedule_wrap(function()
        M.start(view)
      end),
    })
  end
  providers.view(bufnr, format)
  M.configure(view)
  vim.schedule(function()
    if
      was_watched
      and state.views[bufnr] == view
      and require('preview.status').of(bufnr).watching
    then
      -- The watch may have missed a change, as on a network drive, so :edit reads the file again.
      require('preview.command').run('compile', bufnr)
    else
      M.start(view)
    end
  end)
end

---Makes a view an ordinary buffer again, before its file's bytes are read.
---@param bufnr integer
function M.restore(bufnr)
  local options = vim.bo[bufnr]
  if state.views[bufnr] then
    forget(state.views[bufnr])
  end
  if options.filetype == 'preview' then
    window.restore(bufnr)
    vim.cmd('setlocal buftype= filetype= swapfile< undolevels< modifiable< modeline<')
  end
end

require('preview.host').on_down(function(resumes)
  for _, view in pairs(state.views) do
    view.id = nil
    M.erase(view)
    if not resumes and vim.api.nvim_buf_is_loaded(view.bufnr) then
      M.say(view, 'The host is not running: see :checkhealth preview. Press r to try again.')
    end
  end
end)

return M

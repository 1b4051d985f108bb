-- Lets readers share a window, as documents share the browser's tab. A reader that gives up its
-- window stays hidden, so that the window's jump list leads back to it.
local jump = require('preview.jump')
local providers = require('preview.provider')
local split = require('preview.view.split')
local state = require('preview.view.state')
local status = require('preview.status')

local M = {}

---The reader that each window showed last.
---@type table<integer, preview.View>
local last_shown = {}

---The link that the user followed last, while its document has no reader yet.
---@type { bufnr: integer, window: integer, fragment: string }?
local pending

---@param window integer
---@return preview.View?
local function reader_in(window)
  local view = state.views[vim.api.nvim_win_get_buf(window)]
  return view and view.kind.shares_window and view or nil
end

---Returns the windows of this tab page that show a source of the view's document.
---@param view preview.View
---@return integer[]
local function source_windows(view)
  return vim.tbl_filter(function(window)
    local bufnr = vim.api.nvim_win_get_buf(window)
    return not state.views[bufnr] and status.lead(bufnr) == view.source
  end, vim.api.nvim_tabpage_list_wins(0))
end

---Returns the window of a reader whose source is no longer in sight, if another may take it.
---@return integer?
local function vacant_window()
  if require('preview.config').get().options.follow == false then
    return nil
  end
  return vim.iter(vim.api.nvim_tabpage_list_wins(0)):find(function(window)
    local other = reader_in(window)
    return other ~= nil and not source_windows(other)[1]
  end)
end

---@param view preview.View
---@param window integer
---@return boolean shown whether the window now shows the view
local function put(view, window)
  return pcall(vim.api.nvim_win_call, window, function()
    vim.cmd('silent buffer ' .. view.bufnr)
  end)
end

---@param view preview.ReaderView
---@param window integer
---@param fragment string
---@return boolean shown whether the window now shows the view
local function arrive(view, window, fragment)
  view.arriving = true
  state.send(view, { kind = 'ANCHOR', text = fragment })
  return put(view, window)
end

---Shows a reader in the window of another: of the one whose link led here, or of one whose source
---is no longer in sight.
---@param view preview.ReaderView
---@return boolean shown false if there is no such window
function M.take_over(view)
  local link = pending
  if link and status.lead(link.bufnr) == view.source then
    pending = nil
    return vim.api.nvim_win_is_valid(link.window) and arrive(view, link.window, link.fragment)
  end
  local vacant = vacant_window()
  return vacant ~= nil and put(view, vacant)
end

---@param view preview.ReaderView
---@param asked boolean whether the user asked to see the view, which may then open a new window
function M.unhide(view, asked)
  if not vim.fn.win_findbuf(view.bufnr)[1] and not M.take_over(view) and asked then
    split.place(view)
  end
end

---Opens a linked file: in the reader's window if a reader can show it, and otherwise as a source.
---@param view preview.ReaderView
---@param file string
---@param fragment string
function M.visit(view, file, fragment)
  local window, bufnr = state.windows(view)[1], jump.buffer_of(file)
  local loaded = window
    and not require('preview.formats').viewed_for(file)
    and pcall(vim.fn.bufload, bufnr)
  if not loaded or not require('preview.context').shows_as_text(bufnr) then
    return jump.to(file, 0, 0)
  end
  vim.bo[bufnr].buflisted = true
  local other = split.view_of(status.lead(bufnr))
  if other then
    arrive(other --[[@as preview.ReaderView]], window, fragment)
  else
    pending = { bufnr = bufnr, window = window, fragment = fragment }
    require('preview.command').run('toggle', bufnr, 'vertical')
  end
end

---Previews the buffer that the user has entered, if it has replaced a reader's source and has the
---same built-in renderer. No compiler is started this way.
function M.follow_edit()
  local bufnr = vim.api.nvim_get_current_buf()
  local window = jump.may_change(0) and not status.of(bufnr).watching and vacant_window()
  local view = window and reader_in(window)
  if view and vim.api.nvim_buf_is_loaded(view.source) and not vim.wo.previewwindow then
    local provider, name = providers.of(bufnr)
    if provider and not provider.cmd and name == providers.name(view.source) then
      require('preview.command').run('toggle', bufnr, 'vertical')
    end
  end
end

---Puts the cursor of the windows that show a source file on a line, which they scroll to.
---@param _ preview.View
---@param file string
---@param line integer from 0
function M.move_source(_, file, line)
  vim.schedule(function()
    for _, window in ipairs(vim.fn.win_findbuf(jump.buffer_of(file))) do
      pcall(vim.api.nvim_win_set_cursor, window, { line + 1, 0 })
    end
  end)
end

---Called when a window starts to show a reader. If the window showed another reader before, the
---window with that reader's source gets this reader's source.
---@param view preview.View
---@param window integer
function M.entered(view, window)
  local before = last_shown[window]
  last_shown[window] = view
  vim.schedule(function()
    -- A jump to an unlisted buffer makes it listed, and :bnext would then show it.
    if vim.api.nvim_buf_is_valid(view.bufnr) then
      vim.bo[view.bufnr].buflisted = false
    end
    local source = before and before ~= view and source_windows(before)[1]
    if source and not source_windows(view)[1] and jump.may_change(source) then
      pcall(vim.api.nvim_win_set_buf, source, view.source)
    end
  end)
end

---Ends the hidden readers once no window shows a reader, since no jump leads back to them.
function M.drop_hidden()
  if not vim.iter(vim.api.nvim_list_wins()):any(reader_in) then
    last_shown = {}
    for bufnr, view in pairs(state.views) do
      if view.kind.shares_window then
        pcall(vim.api.nvim_buf_delete, bufnr, { force = true })
      end
    end
  end
end

return M

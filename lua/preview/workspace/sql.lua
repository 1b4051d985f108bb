-- Manages a workspace's SQL buffer, and its window below the rows.
local bars = require('preview.workspace.bars')
local message = require('preview.message')
local runs = require('preview.workspace.runs')
local state = require('preview.view.state')
local window = require('preview.view.window')

local M = {}

local HINT = ' SQL   :w runs all, Enter one statement; g? lists the keys%<'

local SHORT_HINT = ' SQL   g? lists the keys%<'
local group = vim.api.nvim_create_augroup('preview.workspace.sql', {})

---For each workspace's file, the lines that its SQL buffer held when it was last unloaded.
---@type table<string, string[]>
local drafts = {}

---@param view preview.Workspace
---@return integer[]
local function windows_of(view)
  return view.sql and vim.fn.win_findbuf(view.sql) or {}
end

---Writes the bar above the SQL. It ends with the number of rows if there is room, since the title
---above the rows gives way to their header when they scroll.
---@param view preview.Workspace
function M.update(view)
  local status = bars.status_text(view)
  local text, count = status and ' ' .. status or HINT, view.caption and view.caption.count or ''
  local width = vim.api.nvim_eval_statusline(text, { maxwidth = 1000 }).width + #count + 3
  for _, win in ipairs(windows_of(view)) do
    local fits, ending = width <= vim.api.nvim_win_get_width(win), '%=%*  ' .. count .. ' '
    local bar = fits and text .. ending or status and text or SHORT_HINT .. ending
    window.set(win, 'winbar', vim.api.nvim_win_get_height(win) > 1 and bar or '')
  end
end

---Returns the line, if any, to put between the first `kept` lines and new SQL: a semicolon if their
---last statement may lack one, and otherwise a blank line.
---@param lines string[]
---@param kept integer
---@return string[]
local function separator(lines, kept)
  local last = vim.trim(table.concat(lines, '\n', 1, kept)):match('[^\n]*$')
  if last ~= '' and (not last:match(';$') or last:find('--', 1, true)) then
    return { ';' }
  end
  return kept > 0 and lines[kept] ~= '' and { '' } or {}
end

---Puts the SQL that a key has run at the end of the SQL buffer. It replaces the previous key's SQL
---only if the buffer is as that key left it.
---@param view preview.Workspace
---@param text string the SQL, or "" to only remove the previous key's
function M.suggest(view, text)
  local bufnr = view.sql and vim.api.nvim_buf_is_loaded(view.sql) and view.sql
  local lines = bufnr and vim.api.nvim_buf_get_lines(bufnr, 0, -1, false) or drafts[view.main] or {}
  local untouched = view.suggestion and vim.deep_equal(view.suggestion.lines, lines)
  if text == '' and not untouched then
    return
  end
  local kept = untouched and view.suggestion.kept or vim.deep_equal(lines, { '' }) and 0 or #lines
  local added = text ~= '' and vim.list_extend(separator(lines, kept), vim.split(text, '\n')) or {}
  lines = vim.list_extend(vim.list_slice(lines, 1, kept), added)
  view.suggestion = text ~= '' and { lines = lines, kept = kept } or nil
  if not bufnr then
    drafts[view.main] = lines
    return
  end
  vim.api.nvim_buf_set_lines(bufnr, kept, -1, false, added)
  for _, win in ipairs(windows_of(view)) do
    if win ~= vim.api.nvim_get_current_win() then
      vim.api.nvim_win_set_cursor(win, { math.max(#lines, 1), 0 })
    end
  end
end

---Handles a write of the SQL buffer. A write to the buffer's own name runs the SQL, a write to a
---`.sql` file saves the SQL, and a write to any other file exports the result.
---@param view preview.Workspace
---@param name string
---@param event table
local function write(view, name, event)
  local path, whole = event.match, event.event == 'BufWriteCmd'
  local first, last = whole and 1 or vim.fn.line("'["), vim.fn.line(whole and '$' or "']")
  if event.event == 'FileAppendCmd' then
    message.error('this buffer cannot be appended to a file')
  elseif path == name then
    runs.after_write(view, first, last)
  elseif not path:lower():match('%.sql$') then
    runs.export(view, path)
  elseif vim.uv.fs_realpath(path) == vim.uv.fs_realpath(view.main) then
    message.error('SQL is never written over the file that it is for')
  elseif vim.uv.fs_lstat(path) and vim.v.cmdbang == 0 then
    message.error(vim.fs.basename(path) .. ' exists: add ! to replace it')
  elseif not pcall(vim.fn.writefile, vim.fn.getbufline(event.buf, first, last), path) then
    message.error(path .. ' could not be written')
  end
end

---@param view preview.Workspace
---@param map_keys fun(bufnr: integer)
local function fill(view, map_keys)
  local bufnr = view.sql --[[@as integer]]
  local options = vim.bo[bufnr]
  vim.api.nvim_buf_set_lines(bufnr, 0, -1, false, drafts[view.main] or {})
  -- Keep the buffer unmodified, so that :wall, :wqall, 'autowrite' and autosave plugins skip it and
  -- do not run its SQL.
  options.modified = false
  vim.api.nvim_buf_attach(bufnr, false, {
    on_lines = function()
      options.modified = false
    end,
  })
  map_keys(bufnr)
  options.filetype = 'sql'
  options.omnifunc = "v:lua.require'preview.workspace.completion'.complete"
end

---@param view preview.Workspace
---@param map_keys fun(bufnr: integer)
local function create(view, map_keys)
  local name = 'preview://' .. view.main .. '.sql'
  -- Reuse the empty buffer of the same name that a restored session may have left in a window.
  local bufnr = vim.fn.bufadd(name)
  view.sql, state.view_of_sql[bufnr] = bufnr, view.bufnr
  local options = vim.bo[bufnr]
  options.swapfile, options.buftype, options.bufhidden = false, 'acwrite', 'wipe'
  options.buflisted, options.modeline = false, false

  ---@type preview.Listen
  local function on(events, callback)
    vim.api.nvim_create_autocmd(
      events,
      { group = group, buffer = bufnr, nested = true, callback = callback }
    )
  end
  on({ 'BufWriteCmd', 'FileWriteCmd', 'FileAppendCmd' }, function(event)
    write(view, name, event)
  end)
  on('QuitPre', function()
    runs.withdraw(view)
  end)
  on('BufReadCmd', function()
    fill(view, map_keys)
  end)
  on('BufUnload', function()
    drafts[view.main] = vim.api.nvim_buf_get_lines(bufnr, 0, -1, false)
  end)
  on('BufWipeout', function()
    view.sql, state.view_of_sql[bufnr] = nil, nil
    vim.schedule(function()
      return state.views[view.bufnr] == view and window.update(view)
    end)
  end)
  if vim.api.nvim_buf_is_loaded(bufnr) then
    fill(view, map_keys)
  else
    vim.fn.bufload(bufnr)
  end
end

---Closes the workspace's SQL windows in the current tab page.
---@param view preview.Workspace
function M.close_windows(view)
  for _, win in ipairs(view.sql and state.windows({ bufnr = view.sql }) or {}) do
    pcall(vim.api.nvim_win_close, win, true)
  end
end

---@param view preview.Workspace
function M.remove(view)
  if view.sql then
    pcall(vim.api.nvim_buf_delete, view.sql, { force = true })
  end
end

---@param view preview.Workspace
---@param above integer a window of the view
---@return integer? window
local function window_beside(view, above)
  return vim.iter(windows_of(view)):find(function(win)
    return vim.api.nvim_win_get_tabpage(win) == vim.api.nvim_win_get_tabpage(above)
  end)
end

---Opens an SQL window below each window that shows the view, and removes the SQL buffer if no
---window does. Floating windows, such as a picker's preview, do not count.
---@param view preview.Workspace
---@param map_keys fun(bufnr: integer)
---@return integer? window the SQL window in the current tab page
function M.arrange(view, map_keys)
  local shown = vim.tbl_filter(function(win)
    return vim.api.nvim_win_get_config(win).relative == ''
  end, vim.fn.win_findbuf(view.bufnr))
  if not shown[1] then
    return M.remove(view)
  elseif not view.sql then
    create(view, map_keys)
  end
  for _, win in ipairs(shown) do
    if not window_beside(view, win) then
      local height = math.max(3, math.floor(vim.api.nvim_win_get_height(win) / 4))
      local place = { split = 'below', win = win, height = height }
      local opened, below = pcall(vim.api.nvim_open_win, view.sql, false, place)
      if opened then
        vim.wo[below].winfixheight = true
      end
    end
  end
  M.update(view)
  return window_beside(view, vim.api.nvim_get_current_win())
end

return M

-- Hands a search or a row's number, typed on Neovim's command line, to the workspace.
local cells = require('preview.workspace.cells')
local moves = require('preview.workspace.moves')

local M = {}

---Whether a search is being typed. 'incsearch' then moves the cursor, and moves it back afterwards.
---@return boolean
function M.is_typing_search()
  return vim.fn.getcmdtype():match('^[/?]$') ~= nil
end

---Calls `update`, which changes the buffer's lines. While a search is being typed, the call is put
---off until that has ended, since 'incsearch' would move the cursor back to a line of the old rows.
---@param view preview.Workspace
---@param update fun()
function M.after_typing(view, update)
  if view.put_off or (M.is_typing_search() and vim.api.nvim_get_current_buf() == view.bufnr) then
    view.put_off = vim.list_extend(view.put_off or {}, { update })
  else
    update()
  end
end

---@param view preview.Workspace
local function catch_up(view)
  local updates = view.put_off or {}
  view.put_off = nil
  for _, update in ipairs(vim.api.nvim_buf_is_loaded(view.bufnr) and updates or {}) do
    update()
  end
end

---The keys with which 'incsearch' goes to the next and the previous match.
local STEP_KEYS = { '<C-g>', '<C-t>' }

---Whether the user has chosen a match with one of those keys, in the present command line.
local stepped = false

---@param bufnr integer
function M.map(bufnr)
  for _, key in ipairs(STEP_KEYS) do
    vim.keymap.set('c', key, function()
      stepped = vim.o.incsearch
      return key
    end, { buffer = bufnr, expr = true })
  end
end

---@param bufnr integer
function M.unmap(bufnr)
  for _, key in ipairs(STEP_KEYS) do
    pcall(vim.keymap.del, 'c', key, { buffer = bufnr })
  end
end

---What to do in place of the command line that has just been left.
---@type fun()?
local instead

function M.run_instead()
  local action = instead
  instead = nil
  return action and action()
end

---Takes over a search, or a command that is only a line's number, as the command line is left. The
---command line itself stays Neovim's, with its history and 'incsearch'.
---@param view preview.Workspace
function M.leave(view)
  local kind, text, count = vim.fn.getcmdtype(), vim.fn.getcmdline(), vim.v.count1
  local row = kind == ':'
    and (text == '$' and -1 or tonumber(text:match('^%d%d?' .. ('%d?'):rep(13) .. '$')))
  local searches = (kind == '/' or kind == '?') and vim.fn.state('o') == ''
  local chosen = stepped and not view.put_off and vim.api.nvim_win_get_cursor(0)
  stepped = false
  if vim.v.event.abort or not view.caption or not (row or searches) then
    return vim.schedule(function()
      return M.is_typing_search() or catch_up(view)
    end)
  end
  vim.cmd('let v:event.abort = v:true')
  instead = function()
    catch_up(view)
    if view.caption and row then
      return moves.go(view, row)
    end
    moves.set_pattern(text, kind == '?')
    if view.caption and chosen then
      moves.go(view, cells.row_at(view.caption.extent, chosen[1]))
      vim.api.nvim_win_set_cursor(0, chosen)
    elseif view.caption then
      moves.search(view, kind == '?', count)
    end
  end
  -- Neovim restores the last search pattern when an autocommand ends, so the action cannot run
  -- here. It is put before any keys that were typed ahead.
  local keys = "<Cmd>lua require('preview.workspace.command_line').run_instead()<CR>"
  vim.api.nvim_feedkeys(vim.keycode(keys), 'in', false)
end

return M

-- Sends the host the keys that are about the cursor's cell, and makes Neovim's own jumps and
-- searches cover all rows of a result, and not only those in the buffer.
local cells = require('preview.workspace.cells')
local message = require('preview.message')
local state = require('preview.view.state')

local M = {}

---Adds the current window's cell to an input for the host.
---@param caption preview.Caption
---@param input table
---@return table input in the form of the host's `WorkspaceInput`
function M.at_cursor(caption, input)
  input.serial = caption.serial
  input.row = cells.row_at(caption.extent, vim.fn.line('.'))
  input.column = cells.column_at(caption, cells.cursor_cell()) - 1
  return input
end

---Goes to the row with a number. A row that is in the buffer is reached without waiting for the
---host.
---@param view preview.Workspace
---@param row integer
function M.go(view, row)
  local caption = view.caption --[[@as preview.Caption]]
  local line, loaded = cells.line_of(caption.extent, row)
  local input = M.at_cursor(caption, { kind = loaded and 'WENT' or 'GO', other_row = row })
  if loaded then
    vim.cmd(('normal! %dG'):format(line))
  end
  state.send(view, input)
end

---Searches for Neovim's last search pattern.
---@param view preview.Workspace
---@param backward boolean
---@param count integer
function M.search(view, backward, count)
  local pattern = vim.fn.getreg('/')
  if pattern == '' then
    return message.error('there is no pattern to search for: press /')
  end
  vim.cmd('let v:hlsearch = 1')
  local search = {
    backward = backward,
    ignore_case = vim.o.ignorecase,
    smart_case = vim.o.smartcase,
    magic = vim.o.magic,
    wraps = vim.o.wrapscan,
  }
  local input = { kind = 'SEARCH', text = pattern, count = count, search = search }
  state.send(view, M.at_cursor(view.caption, input))
end

---Makes `pattern` Neovim's last search pattern, and searches for it.
---@param view preview.Workspace
---@param pattern string an empty pattern stands for the last one
---@param backward boolean
---@param count integer
function M.search_for(view, pattern, backward, count)
  if pattern ~= '' then
    vim.fn.setreg('/', pattern)
    vim.fn.histadd('search', pattern)
  end
  vim.cmd('let v:searchforward = ' .. (backward and 0 or 1))
  M.search(view, backward, count)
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
function M.leave_command_line(view)
  local kind, text, count = vim.fn.getcmdtype(), vim.fn.getcmdline(), vim.v.count1
  local row = kind == ':'
    and (text == '$' and -1 or tonumber(text:match('^%d%d?' .. ('%d?'):rep(13) .. '$')))
  local searches = (kind == '/' or kind == '?') and vim.fn.state('o') == ''
  if vim.v.event.abort or not view.caption or not (row or searches) then
    return
  end
  vim.cmd('let v:event.abort = v:true')
  instead = function()
    if view.caption and row then
      M.go(view, row)
    elseif view.caption then
      M.search_for(view, text, kind == '?', count)
    end
  end
  -- The action must run after this autocommand, whose changes to the search Neovim takes back, and
  -- before any keys that were typed ahead.
  local keys = "<Cmd>lua require('preview.workspace.moves').run_instead()<CR>"
  vim.api.nvim_feedkeys(vim.keycode(keys), 'in', false)
end

return M

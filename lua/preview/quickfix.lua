-- Keeps the problems in a quickfix list of the plugin's own, and leaves the user's lists unchanged.
local M = {}

local TITLE = 'Preview'

local own_id = 0
---The list that was current before the plugin's list, and whether the quickfix window was open.
---@type { id: integer, open: boolean }?
local displaced

---@param id integer 0 for the current list
---@return { id: integer, nr: integer, winid: integer }
local function list_info(id)
  return vim.fn.getqflist({ id = id, nr = 0, winid = 0 })
end

---@param id integer
local function bring_forward(id)
  local list = id ~= 0 and list_info(id)
  if list and list.id == id and list_info(0).id ~= id then
    vim.cmd(('silent %dchistory'):format(list.nr))
  end
end

local function open()
  local window = vim.api.nvim_get_current_win()
  local previous = vim.fn.win_getid(vim.fn.winnr('#'))
  if list_info(0).winid == 0 and vim.fn.getcmdwintype() == '' then
    -- After `nvim_win_call`, Neovim returns by itself to the current window and mode.
    vim.api.nvim_win_call(previous ~= 0 and previous or window, function()
      vim.cmd('botright copen')
    end)
    vim.api.nvim_set_current_win(window)
  end
end

---@param items table[] in the form that setqflist() takes
---@param outcome 'failure'|'warnings'|'success'|'typing'
local function publish(items, outcome)
  local before = list_info(0)
  local exists = own_id ~= 0 and list_info(own_id).id == own_id
  if exists then
    vim.fn.setqflist({}, 'r', { id = own_id, items = items, title = TITLE })
  elseif items[1] then
    vim.fn.setqflist({}, ' ', { nr = '$', items = items, title = TITLE })
    own_id = list_info(0).id
  else
    return
  end
  local in_front = before.id == own_id
  -- If the user has since switched to another list, only a failure brings the plugin's list back.
  local shows = items[1]
    and (outcome == 'failure' or outcome == 'warnings' and (in_front or not exists))
  if shows or (not exists and before.id == 0) then
    displaced = in_front and displaced or { id = before.id, open = before.winid ~= 0 }
    bring_forward(own_id)
    return shows and open()
  elseif not in_front then
    bring_forward(before.id)
  elseif outcome == 'success' then
    if not (displaced and displaced.open) then
      for _, window in ipairs(vim.api.nvim_list_wins()) do
        if vim.fn.win_gettype(window) == 'quickfix' then
          pcall(vim.api.nvim_win_close, window, false)
        end
      end
    end
    bring_forward(not items[1] and displaced and displaced.id or 0)
  end
end

---Fills the plugin's quickfix list, and opens or closes its window. Errors are ignored: windows
---cannot be changed while text is locked, but the list is still filled then.
---@param items table[]
---@param outcome 'failure'|'warnings'|'success'|'typing'
function M.publish(items, outcome)
  pcall(publish, items, outcome)
end

---@return table[] items in the form that getqflist() returns
function M.items()
  return own_id ~= 0 and vim.fn.getqflist({ id = own_id, items = 0 }).items or {}
end

return M

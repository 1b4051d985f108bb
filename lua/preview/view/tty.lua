-- Writes to Neovim's terminal, in order and without blocking the editor. Neovim 0.12 passes the
-- bytes on itself. With older versions they are written to the terminal's device, where another
-- process also writes Neovim's drawing, and they must not land in the middle of that drawing.
local device = require('preview.view.device')

local M = {}

---How long a picture waits for Neovim's or tmux's own drawing to reach the terminal first.
local LAG_MS = 25
---How many times a picture waits for Neovim's drawing before it is written anyway, since the screen
---may never stop changing.
local MAX_WAITS = 20

---@class preview.Write
---@field data string|fun(): string? a function is called just before the write; nil skips it
---@field done? fun()
---@field waits? integer

---@type preview.Write[]
local queue = {}
local busy, drawn_at = false, 0

---@return boolean
function M.exists()
  local shown = vim.iter(vim.api.nvim_list_uis()):any(function(ui)
    return ui.stdout_tty
  end)
  return shown and (vim.api.nvim_ui_send ~= nil or device.exists())
end

---Records that Neovim is redrawing the screen, so that writes wait for it.
function M.note_redraw()
  drawn_at = vim.uv.now()
end

local drain

local resume = vim.schedule_wrap(function()
  busy = false
  drain()
end)

---@param item preview.Write
---@param data string
local function write_to_device(item, data)
  busy, item.waits = true, (item.waits or 0) + 1
  if (vim.uv.now() - drawn_at < LAG_MS and item.waits <= MAX_WAITS) or device.is_full() then
    vim.defer_fn(resume, LAG_MS)
    return
  end
  item.data = ''
  vim.uv.fs_write(device.descriptor(), data, -1, function(fault, count)
    item.data = data:sub(1 + (count or (fault:match('^EAGAIN') and 0 or #data)))
    resume()
  end)
end

function drain()
  while not busy and queue[1] do
    local item = queue[1]
    local data = item.data
    if type(data) == 'function' then
      data = data() or ''
    end
    if data ~= '' and not vim.api.nvim_ui_send then
      return write_to_device(item, data)
    elseif data ~= '' then
      vim.api.nvim_ui_send(data)
    end
    table.remove(queue, 1)
    if item.done then
      item.done()
    end
  end
end

---@param data string|fun(): string?
---@param done? fun() is called once the data has been written
function M.write(data, done)
  table.insert(queue, { data = data, done = done })
  drain()
end

---Writes a picture that must land after the text which Neovim has just drawn.
---@param latest fun(): string?
---@param through_tmux boolean
function M.paint(latest, through_tmux)
  if through_tmux then
    vim.defer_fn(function()
      M.write(latest)
    end, LAG_MS)
  else
    M.write(latest)
  end
end

---Writes at once, and drops the queued writes. For use just before Neovim suspends or exits.
---@param data string
function M.write_now(data)
  queue = {}
  if vim.api.nvim_ui_send then
    vim.api.nvim_ui_send(data)
  elseif data ~= '' then
    vim.uv.fs_write(device.descriptor(), data)
  end
end

return M

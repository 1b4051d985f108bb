-- Shows the frames in which the host sends pictures of a view's pages.
local screen = require('preview.view.screen')
local tty = require('preview.view.tty')

local M = {}

local namespace = vim.api.nvim_create_namespace('preview.view.pictures')

---Redraws the screen if the view is waiting for a key, during which Neovim does not do that itself.
---@param view preview.View
function M.redraw_for_key(view)
  if view.awaits_key then
    vim.cmd('redraw')
  end
end

---@param view preview.View
---@param rows string[]
---@param count integer
local function set_rows(view, rows, count)
  if view.shows ~= 'pictures' or vim.api.nvim_buf_line_count(view.bufnr) ~= count then
    screen.begin(view, 'pictures', vim.fn['repeat']({ '' }, count))
  end
  for index, row in ipairs(rows) do
    vim.api.nvim_buf_set_extmark(view.bufnr, namespace, index - 1, 0, {
      id = index,
      virt_text = { { row, 'PreviewPicture' } },
      virt_text_win_col = 0,
      priority = 65535,
    })
  end
end

---The host's record Frame.
---@class preview.Frame
---@field serial integer
---@field escapes string
---@field rows string[]|false false if the frame is only sent in advance
---@field erasure string
---@field slot integer

---@param view preview.View
---@param frame preview.Frame
function M.show(view, frame)
  if frame.slot > 0 then
    view.slots = view.slots or {}
    frame.escapes = frame.escapes ~= '' and frame.escapes or view.slots[frame.slot] or ''
    view.slots[frame.slot] = frame.escapes
  end
  ---@return boolean
  local function is_wanted()
    return frame.serial >= view.since and vim.api.nvim_buf_is_loaded(view.bufnr)
  end
  if not is_wanted() or not view.geometry then
    return
  elseif view.geometry.graphics == 'KITTY' then
    view.erasure = frame.erasure
    tty.write(frame.escapes, function()
      if frame.rows and is_wanted() then
        set_rows(view, frame.rows, #frame.rows)
        M.redraw_for_key(view)
      end
    end)
  elseif frame.rows and frame.serial == view.serial and frame.escapes ~= view.picture then
    set_rows(view, {}, view.geometry.rows)
    screen.paint(view, frame.serial, frame.escapes)
  end
end

return M

-- Keeps a workspace's pinned columns in sight, by drawing them over the left edge of the window.
local cells = require('preview.workspace.cells')
local state = require('preview.view.state')

local M = {}

---The bar after the pinned columns, which is as wide as the bar between any others.
M.BAR = ' ┃ '

local namespace = vim.api.nvim_create_namespace('preview.workspace.pins')
local highlights = vim.api.nvim_create_namespace('preview.workspace.rows')

---Returns the pinned part of a line as pieces of text, each with the highlight that it has there.
---@param win integer
---@param bufnr integer
---@param line integer from 0
---@param width integer the screen cells of the pinned columns, without their bar
---@param bar string
---@return table[] chunks
local function chunks_of(win, bufnr, line, width, bar)
  local text, chunks, done = cells.slice(win, line + 1, 0, width), {}, 0
  local on_cursor = vim.wo[win].cursorline and vim.api.nvim_win_get_cursor(win)[1] == line + 1
  ---@param to integer
  ---@param group? string
  local function add(to, group)
    local groups = on_cursor and { 'CursorLine', group } or { group }
    chunks[#chunks + 1], done = { text:sub(done + 1, to), groups }, to
  end
  local last = { line, math.max(#text - 1, 0) }
  local marks = vim.api.nvim_buf_get_extmarks(
    bufnr,
    highlights,
    { line, 0 },
    last,
    { details = true }
  )
  for _, mark in ipairs(marks) do
    add(mark[3])
    add(math.min(mark[4].end_col or 0, #text), mark[4].hl_group)
  end
  text = text .. bar
  add(#text)
  return chunks
end

---The window that Neovim is drawing: the screen cells that its pinned columns take, whether it has
---scrolled sideways, and the bar to draw after those columns.
local drawing = { width = 0, scrolled = false, bar = M.BAR }

vim.api.nvim_set_decoration_provider(namespace, {
  on_win = function(_, win, bufnr)
    local view = state.views[bufnr] --[[@as preview.Workspace?]]
    local caption = view and view.shows == 'rows' and view.caption
    local width = caption
      and caption.pinned > 0
      and cells.pinned_width(caption, caption.pinned, win)
    if not width or width == 0 then
      return false
    end
    drawing.width = width - vim.api.nvim_strwidth(M.BAR)
    local left = vim.api.nvim_win_call(win, vim.fn.winsaveview).leftcol
    drawing.scrolled = left > 0
    -- A ‹ after the bar says that the next column's start is covered, as 'listchars' would.
    drawing.bar = vim.list_contains(caption.starts, left + width) and M.BAR or ' ┃‹'
  end,
  on_line = function(_, win, bufnr, line)
    vim.api.nvim_buf_set_extmark(bufnr, namespace, line, 0, {
      virt_text = drawing.scrolled and chunks_of(win, bufnr, line, drawing.width, drawing.bar)
        or { { M.BAR } },
      virt_text_win_col = drawing.scrolled and 0 or drawing.width,
      hl_mode = drawing.scrolled and 'replace' or 'combine',
      ephemeral = true,
    })
  end,
})

local CLICK = vim.keycode('<LeftMouse>')

---Whether the user has clicked since the cursor was last checked.
local clicked = false

vim.on_key(function(key)
  clicked = clicked or key == CLICK
end, namespace)

---Returns the current window's screen cell, from 0, that the user has just clicked, if any.
---@param caption preview.Caption
---@return integer?
local function take_click(caption)
  local mouse, win = clicked and vim.fn.getmousepos(), vim.api.nvim_get_current_win()
  clicked = false
  if mouse and mouse.winid == win and mouse.line == vim.fn.line('.') then
    return math.max(mouse.wincol - 1 - cells.gutter_width(caption.extent, win), 0)
  end
end

---Gets the current window's cursor out from under the pinned columns. After sideways scrolling the
---cursor moves right. After a move of the cursor the window scrolls left. After a click on a pinned
---column, the cursor goes to that column and not to the text that it covers.
---@param view preview.Workspace
function M.uncover_cursor(view)
  local caption = view.caption --[[@as preview.Caption]]
  local width = cells.pinned_width(caption, caption.pinned, vim.api.nvim_get_current_win())
  local left, cell = vim.fn.winsaveview().leftcol, cells.cursor_cell()
  local before, click = view.scroll or { left = 0, cell = 0 }, take_click(caption)
  local on_pin = click and click < width and before.left > 0
  if on_pin or (left > 0 and cell < left + width) then
    local dragged = left > before.left and (cell == before.cell or cell - left <= 1)
    local wanted = on_pin and click or dragged and left + width
    if wanted then
      vim.cmd(('normal! %d|'):format(wanted + 1))
      cell = cells.cursor_cell()
    end
    left = math.max(math.min(left, cell - width), 0)
    vim.fn.winrestview({ leftcol = left })
  end
  view.scroll = { left = left, cell = cell }
end

return M

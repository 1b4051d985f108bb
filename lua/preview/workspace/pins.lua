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
---@return table[] chunks
local function chunks_of(win, bufnr, line, width)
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
  text = text .. M.BAR
  add(#text)
  return chunks
end

---The window that Neovim is drawing: the cells of its pinned columns, and whether it has scrolled.
local drawing = { width = 0, scrolled = false }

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
    drawing.scrolled = vim.api.nvim_win_call(win, vim.fn.winsaveview).leftcol > 0
  end,
  on_line = function(_, win, bufnr, line)
    vim.api.nvim_buf_set_extmark(bufnr, namespace, line, 0, {
      virt_text = drawing.scrolled and chunks_of(win, bufnr, line, drawing.width) or { { M.BAR } },
      virt_text_win_col = drawing.scrolled and 0 or drawing.width,
      hl_mode = drawing.scrolled and 'replace' or 'combine',
      ephemeral = true,
    })
  end,
})

---Returns the screen cell of the pinned columns that the user has just clicked, if any. Neovim puts
---the cursor on the text that they cover.
---@param under integer the cursor's distance from the window's left edge
---@return integer?
local function clicked_cell(under)
  local mouse, win = vim.fn.getmousepos(), vim.api.nvim_get_current_win()
  local cell = mouse.wincol - 1 - vim.fn.getwininfo(win)[1].textoff
  return mouse.winid == win and mouse.line == vim.fn.line('.') and cell == under and cell or nil
end

---Gets the current window's cursor out from under the pinned columns. If the user has scrolled, the
---cursor gives way, and if the user has moved the cursor, the window scrolls.
---@param view preview.Workspace
function M.uncover_cursor(view)
  local caption = view.caption --[[@as preview.Caption]]
  local width = cells.pinned_width(caption, caption.pinned, vim.api.nvim_get_current_win())
  local left, cell = vim.fn.winsaveview().leftcol, cells.cursor_cell()
  local before = view.scroll or { left = 0, cell = 0 }
  if left > 0 and cell < left + width then
    local dragged = cell == before.cell or cell - left <= vim.o.sidescrolloff + 1
    local wanted = left > before.left and dragged and left + width
      or left == before.left and clicked_cell(cell - left)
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

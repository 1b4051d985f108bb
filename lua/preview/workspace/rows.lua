-- Manages a workspace's upper window: shows the rows and the winbar, and asks the host for more
-- rows.
local state = require('preview.view.state')
local window = require('preview.view.window')

local M = {}

---More rows are requested when at most this many lines are left below the window.
local MARGIN = 50

local namespace = vim.api.nvim_create_namespace('preview.workspace.rows')

local function highlight()
  vim.api.nvim_set_hl(0, 'PreviewHeader', { link = 'Title', default = true })
  vim.api.nvim_set_hl(0, 'PreviewNull', { link = 'Comment', default = true })
  vim.api.nvim_set_hl(0, 'PreviewBlob', { link = 'Special', default = true })
end

---@param view preview.Workspace
---@param first integer
---@param last integer
function M.unmark(view, first, last)
  vim.api.nvim_buf_clear_namespace(view.bufnr, namespace, first, last)
end

---Shows a message instead of the rows.
---@param view preview.Workspace
---@param lines string[]
function M.clear(view, lines)
  view.shows, view.caption, view.busy = 'message', nil, nil
  M.unmark(view, 0, -1)
  state.set_lines(view, 0, -1, lines)
end

---A run of lines from the host: the index of the first line, the lines, and their highlights. Each
---highlight is a list of line, start column, end column and group.
---@alias preview.Batch { [1]: integer, [2]: string[], [3]: table[] }

---@param view preview.Workspace
---@param batch preview.Batch
function M.set_lines(view, batch)
  local first, lines, marks = unpack(batch)
  -- While no rows are shown, ignore a batch that does not start at the first line: after :edit has
  -- emptied the buffer, the host sends everything again, starting with the header.
  if first > 0 and view.shows ~= 'rows' then
    return
  end
  local last = view.shows == 'rows' and first + #lines or -1
  view.shows = 'rows'
  M.unmark(view, first, last)
  state.set_lines(view, first, last, lines)
  for _, mark in ipairs(marks) do
    local options = { end_col = mark[3], hl_group = mark[4], strict = false }
    vim.api.nvim_buf_set_extmark(view.bufnr, namespace, mark[1], mark[2], options)
  end
end

---@param view preview.Workspace
---@param lines integer how many lines to keep
function M.truncate(view, lines)
  if view.shows == 'rows' and vim.api.nvim_buf_line_count(view.bufnr) > lines then
    M.unmark(view, lines, -1)
    state.set_lines(view, lines, -1, {})
  end
end

---@param view preview.Workspace
---@param caption table in the form of the host's `Caption`
---@param batches preview.Batch[]
function M.set_caption(view, caption, batches)
  for _, batch in ipairs(batches) do
    M.set_lines(view, batch)
  end
  if view.shows ~= 'rows' then
    return
  end
  M.truncate(view, caption.lines)
  view.caption, view.asked_for_more = caption, false
  window.update(view)
  for _, win in ipairs(caption.cursor > 0 and vim.fn.win_findbuf(view.bufnr) or {}) do
    vim.api.nvim_win_call(win, function()
      vim.fn.winrestview({ lnum = caption.cursor, col = 0, curswant = 0, topline = 1, leftcol = 0 })
      -- Calling winline() makes Neovim scroll the cursor into view.
      vim.fn.winline()
    end)
  end
  M.scrolled(view)
end

---@param texts string[]
---@return integer[]
function M.widths(_, texts)
  return vim.tbl_map(function(text)
    -- Measure the text with a space before it, as it stands in a row. A combining accent at the
    -- start of the text joins that space, and takes no cell of its own.
    return vim.api.nvim_strwidth(' ' .. text) - 1
  end, texts)
end

---@param view preview.Workspace
function M.scrolled(view)
  window.update(view)
  local wanted = view.caption and view.caption.more and not view.asked_for_more
  for _, win in ipairs(wanted and state.windows(view) or {}) do
    if vim.api.nvim_buf_line_count(view.bufnr) - vim.fn.line('w$', win) <= MARGIN then
      view.asked_for_more = true
      return state.send(view, { kind = 'MORE', serial = view.caption.serial })
    end
  end
end

---Returns the part of the header line that is above the window's visible columns, as a winbar.
---@param view preview.Workspace
---@param info table the window's entry from getwininfo()
---@return string
local function header_of(view, info)
  local left = vim.api.nvim_win_call(info.winid, vim.fn.winsaveview).leftcol
  local from = vim.fn.virtcol2col(info.winid, 1, left + 1)
  local line = vim.api.nvim_buf_get_lines(view.bufnr, 0, 1, false)[1]
  local at = vim.api.nvim_strwidth(line:sub(1, math.max(from - 1, 0))) - left
  local parts = { (' '):rep(info.textoff) }
  for _, letter in ipairs(vim.fn.split(line:sub(from, from + 4 * info.width), [[\zs]])) do
    local after = at + vim.api.nvim_strwidth(letter)
    if after > info.width - info.textoff then
      break
    end
    -- A double-width character may start left of the window's edge, and is then replaced by a
    -- space.
    parts[#parts + 1] = at < 0 and (' '):rep(after) or letter == '%' and '%%' or letter
    at = after
  end
  return '%#PreviewHeader#' .. table.concat(parts) .. '%<'
end

---Returns the winbar text that describes the running operation, or else the last one's outcome.
---@param view preview.Workspace
---@return string?
function M.status_text(view)
  if view.busy then
    return window.literal(view.busy .. '…   :Preview stop ends it')
  elseif view.note and view.note ~= '' then
    return (view.fault and '%#DiagnosticError#' or '') .. window.literal(view.note)
  end
end

---Returns the winbar of the upper window: the title, or the header once that has scrolled away.
---@param view preview.Workspace
---@param win integer
---@return string
function M.winbar(view, win)
  local info = vim.fn.getwininfo(win)[1]
  if view.shows == 'rows' and info.topline > 1 then
    return header_of(view, info)
  end
  local title = vim.fs.basename(view.main) .. '   ' .. (view.caption and view.caption.title or '')
  local status = not (view.sql and vim.fn.win_findbuf(view.sql)[1]) and M.status_text(view)
  return ' ' .. window.literal(title .. '   ') .. (status or '')
end

local group = vim.api.nvim_create_augroup('preview.workspace.rows', {})
highlight()
vim.api.nvim_create_autocmd('ColorScheme', { group = group, callback = highlight })
-- WinScrolled names only one of the windows that scrolled, so all workspaces are checked.
vim.api.nvim_create_autocmd('WinScrolled', {
  group = group,
  callback = function()
    for _, view in pairs(state.views) do
      if view.shows == 'rows' then
        M.scrolled(view --[[@as preview.Workspace]])
      end
    end
  end,
})

return M

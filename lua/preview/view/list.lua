-- Shows a list in a floating window over a view: an outline, the keys, or the text of a cell.
local M = {}

---How many lines, at most, are measured to choose the size of the window.
local MEASURED = 1000

---@param title string
---@param lines string[]
---@param current integer the line that the cursor starts on
---@param choose? fun(line: integer) gets the line chosen with <CR>; if nil, long lines wrap
---between words
function M.show(title, lines, current, choose)
  local room = math.max(1, vim.o.columns - 4)
  local width, height = math.max(20, vim.api.nvim_strwidth(title) + 2), 0
  for index = 1, math.min(#lines, MEASURED) do
    -- Replace NUL bytes, since Vimscript would treat a string that has one as a Blob.
    local cells = vim.fn.strdisplaywidth((lines[index]:sub(1, 8000):gsub('%z', '^@')))
    width = math.max(width, cells + 1)
    height = height + (choose and 1 or math.max(1, math.ceil(cells / room)))
  end
  width, height = math.min(width, room), math.max(1, math.min(height, vim.o.lines - 6))
  local bufnr = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_lines(bufnr, 0, -1, false, lines)
  vim.bo[bufnr].modifiable, vim.bo[bufnr].bufhidden = false, 'wipe'
  local window = vim.api.nvim_open_win(bufnr, true, {
    relative = 'editor',
    row = math.floor((vim.o.lines - height - 4) / 2),
    col = math.floor((vim.o.columns - width - 2) / 2),
    width = width,
    height = height,
    style = 'minimal',
    border = 'rounded',
    title = ' ' .. title .. ' ',
  })
  vim.wo[window].cursorline, vim.wo[window].wrap = choose ~= nil, choose == nil
  vim.wo[window].linebreak, vim.wo[window].winfixbuf = true, true
  -- A line that is broken between words may need more rows than its width suggests.
  local needed = vim.api.nvim_win_text_height(window, { end_row = math.min(#lines, height) - 1 })
  vim.api.nvim_win_set_height(window, math.max(height, math.min(needed.all, vim.o.lines - 6)))
  vim.api.nvim_win_set_cursor(window, { current, 0 })

  local function close()
    pcall(vim.api.nvim_win_close, window, true)
  end
  vim.keymap.set('n', 'q', close, { buffer = bufnr, nowait = true })
  vim.keymap.set('n', '<C-o>', close, { buffer = bufnr })
  vim.keymap.set('n', '<Esc>', close, { buffer = bufnr, nowait = true })
  vim.keymap.set('n', '<CR>', function()
    local line = vim.fn.line('.')
    close()
    if choose then
      choose(line)
    end
  end, { buffer = bufnr })
  vim.api.nvim_create_autocmd('WinLeave', { buffer = bufnr, callback = vim.schedule_wrap(close) })
end

---Shows a text, and calls `accept` if the user presses <CR> rather than closing the window.
---@param title string
---@param text string
---@param accept fun()
function M.confirm(title, text, accept)
  M.show(title, { text }, 1)
  vim.wo.linebreak = false
  vim.keymap.set('n', '<CR>', function()
    vim.api.nvim_win_close(0, true)
    accept()
  end, { buffer = true })
end

---Shows a view's outline, unless the user has left the view meanwhile.
---@param view preview.View
---@param lines string[] a line for each entry
---@param current integer the entry that the cursor starts on
---@param choose fun(index: integer)
function M.outline(view, lines, current, choose)
  if not lines[1] then
    require('preview.message').warn(vim.fs.basename(view.main) .. ' has no outline')
  elseif vim.api.nvim_get_current_buf() == view.bufnr then
    M.show('Outline', lines, current, choose)
  end
end

return M

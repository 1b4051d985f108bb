-- Receives the host's updates about documents.
local host = require('preview.host')
local message = require('preview.message')
local status = require('preview.status')

local M = {}

local group = vim.api.nvim_create_augroup('preview.cursor', {})

-- How far typing moves the cursor along a line before the host is told.
local TYPED_BYTES = 20

---@param bufnr integer
---@param entered boolean
local function send_cursor(bufnr, entered)
  local line, column = require('preview.buffers').cursor(bufnr)
  host.tell('preview.cursor', bufnr, line, column, entered)
end

---Reports each move of the cursor to another line to the host, while the buffer is watched. Typing
---along a line is reported too, now and then, since a long line may run on to another page.
---@param bufnr integer
local function follow_cursor(bufnr)
  if #vim.api.nvim_get_autocmds({ group = group, buffer = bufnr }) > 0 then
    return
  end
  local last, last_column = nil, 0
  vim.api.nvim_create_autocmd({ 'BufEnter', 'CursorMoved', 'CursorMovedI' }, {
    group = group,
    buffer = bufnr,
    callback = function(event)
      local line, entered = vim.fn.line('.'), event.event == 'BufEnter'
      local column = vim.fn.col('.')
      local typed_on = event.event == 'CursorMovedI'
        and math.abs(column - last_column) >= TYPED_BYTES
      if not status.of(bufnr).watching then
        vim.api.nvim_clear_autocmds({ group = group, buffer = bufnr })
      elseif entered then
        -- During BufEnter the cursor is on line 1. Neovim restores its last position afterwards.
        vim.schedule(function()
          if bufnr == vim.api.nvim_get_current_buf() then
            last = vim.fn.line('.')
            send_cursor(bufnr, true)
          end
        end)
      elseif line ~= last or typed_on then
        last, last_column = line, column
        send_cursor(bufnr, false)
      end
    end,
  })
  if bufnr == vim.api.nvim_get_current_buf() then
    send_cursor(bufnr, true)
  end
end

---@class preview.DocumentUpdate: preview.Document
---@field id integer
---@field event? string
---@field data? table
---@field message? string

---@param document preview.DocumentUpdate
function M.update(document)
  local lead = status.update(document.id, {
    buffers = document.buffers,
    status = document.status,
    result = document.result,
    slow_because = document.slow_because,
    resident_note = document.resident_note,
  })
  if lead and document.buffers[1] and lead ~= document.buffers[1] then
    require('preview.view.split').hand_over(lead, document.buffers[1])
  end
  for _, bufnr in ipairs(document.status.watching and document.buffers or {}) do
    if vim.api.nvim_buf_is_loaded(bufnr) then
      follow_cursor(bufnr)
    end
  end
  if document.result and package.loaded['preview.output'] then
    require('preview.output').refresh()
  end
  if not document.status.compiling then
    message.end_progress(document.id)
  end
  if document.message and document.event == 'CompileStarted' then
    message.progress(document.message, document.id)
  elseif document.message then
    (document.event == 'CompileFailed' and message.error or message.info)(document.message)
  end
  if document.event then
    require('preview.events').emit(document.id, document.event, document.data)
  end
end

---Opens a path or a URL with the system's opener. If that fails, shows it to the user to open by
---hand.
---@param target string
function M.open(target)
  local function show()
    message.warn('open ' .. target)
  end
  local ok, process, fault = pcall(vim.ui.open, target)
  if not ok or fault then
    show()
  elseif type(process) == 'table' and process.is_closing then
    -- The opener may keep running as long as the viewer does, so its exit code is polled for only
    -- three seconds.
    local tries = 0
    local function poll()
      tries = tries + 1
      if not process:is_closing() then
        return tries < 30 and vim.defer_fn(poll, 100)
      end
      local ended = process:wait(100)
      return ended and ended.code ~= 0 and ended.code ~= 124 and show()
    end
    vim.defer_fn(poll, 100)
  end
end

return M

-- Opens the hover window by itself where the cursor rests, if `options.hover` is set.
local M = {}

---How long the cursor must rest, so that running through the text opens no window.
local REST_MS = 120

---The size above which a buffer is not searched, since that copies its text after each change.
local MAX_BYTES = 2 * 1024 * 1024

---@type uv.uv_timer_t?
local timer

---Whether a snippet may be at the cursor, as far as is known without starting the host.
---@param bufnr integer
---@return boolean
local function may_have_snippet(bufnr)
  local provider = require('preview.provider').for_snippets(bufnr)
  if not provider then
    return false
  end
  local format = require('preview.formats').of(provider)
  -- With no host, nothing has been previewed yet, so no compiler may be started.
  if format.kind == 'compiler' then
    return require('preview.host').is_up()
  end
  local stop = math.max(1, vim.fn.line('.') - 500)
  return not format.snippet_pattern
    or vim.fn.search(format.snippet_pattern, 'bcnW', stop, 5) > 0
    or vim.fn.match(vim.api.nvim_get_current_line(), format.snippet_pattern) >= 0
end

local function look()
  local bufnr = vim.api.nvim_get_current_buf()
  local is_edited = vim.bo[bufnr].buftype == ''
    and vim.api.nvim_win_get_config(0).relative == ''
    and vim.api.nvim_get_mode().mode:match('^[niR]')
    and vim.api.nvim_buf_get_offset(bufnr, vim.api.nvim_buf_line_count(bufnr)) <= MAX_BYTES
  if is_edited and require('preview.config').get().options.hover and may_have_snippet(bufnr) then
    -- A buffer that can have no snippets, such as one with no file, is passed over in silence.
    pcall(require('preview.snippets.hover').look)
  end
end

local function wait_for_rest()
  assert(timer):start(REST_MS, 0, vim.schedule_wrap(look))
end

---Starts to follow the cursor. Further calls do nothing.
function M.start()
  if not timer then
    timer = vim.uv.new_timer()
    vim.api.nvim_create_autocmd({ 'CursorMoved', 'CursorMovedI', 'TextChanged', 'InsertEnter' }, {
      group = vim.api.nvim_create_augroup('preview.snippets.automatic', {}),
      callback = wait_for_rest,
    })
    wait_for_rest()
  end
end

return M

-- Starts a watch automatically for the filetypes in `options.auto_open`.
local M = {}

---@param bufnr integer
---@param wanted string[]
local function start(bufnr, wanted)
  -- Skip buffers that the user is not editing: a picker shows files in a floating window, and other
  -- plugins load them with no window at all.
  local is_edited = vim.api.nvim_get_current_buf() == bufnr
    and vim.api.nvim_win_get_config(0).relative == ''
    and vim.bo[bufnr].buftype == ''
    and not vim.wo.previewwindow
  if not is_edited or vim.b[bufnr].preview_auto_opened then
    return
  end
  local providers = require('preview.provider')
  local provider, name = providers.of(bufnr)
  if
    provider
    and (vim.list_contains(wanted, name) or vim.list_contains(wanted, vim.bo[bufnr].filetype))
  then
    vim.b[bufnr].preview_auto_opened = true
    if provider.cmd then
      local why = 'options.auto_open: %s is not started, since only built-in renderers are'
      require('preview.message').warn(why:format(provider.cmd[1]))
    else
      require('preview.command').watch('watch', bufnr)
    end
  end
end

---Starts a watch if the user is editing the buffer, `options.auto_open` lists its filetype or its
---provider's name, and the provider is built in. That happens only once for each buffer, so a
---watch that the user has ended stays ended.
---@param bufnr integer
function M.consider(bufnr)
  local wanted = require('preview.config').get().options.auto_open
  if wanted and wanted[1] then
    -- Wait until the modeline has been read and the user's own autocommands have run.
    vim.schedule(function()
      start(bufnr, wanted)
    end)
  end
end

return M

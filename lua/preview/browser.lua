-- Finds out whether a page can be shown in a browser. If not, a plain :Preview opens a split.
local config = require('preview.config')
local system = require('preview.system')

local M = {}

---The buffers whose results go to a split only because no browser can be opened.
---@type table<integer, boolean>
M.replaced = {}

local told = false

---Whether there is no way to show the page in a browser. A way is assumed if the user has set a
---port, which can be forwarded, or has replaced `vim.ui.open`. It is also assumed if Neovim has no
---UI, since a script then wants the page's address.
---@return boolean
function M.is_out_of_reach()
  local source = debug.getinfo(vim.ui.open, 'S').source
  return (config.get().options.port or 0) == 0
    and source:match('vim[/\\]ui%.?l?u?a?$') ~= nil
    and vim.api.nvim_list_uis()[1] ~= nil
    and not system:opens_browser()
end

---Says, once for each Neovim, why a buffer's result is shown in a split.
---@param bufnr integer
function M.explain(bufnr)
  if M.replaced[bufnr] and not told then
    told = true
    require('preview.message').info('no browser here, so a split is used: :help preview-ssh')
  end
end

return M

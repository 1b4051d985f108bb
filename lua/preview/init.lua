-- The public API. All other modules except `preview.presets` are internal.
local M = {}

---@param bufnr? integer
---@return integer
local function buffer(bufnr)
  -- A table passed as `bufnr` means the current buffer: status line plugins pass a table when they
  -- use an API function as a callback.
  if bufnr ~= nil and type(bufnr) ~= 'number' and type(bufnr) ~= 'table' then
    error('preview.nvim: bufnr must be a number, not a ' .. type(bufnr), 3)
  end
  return (type(bufnr) ~= 'number' or bufnr == 0) and vim.api.nvim_get_current_buf() or bufnr
end

---@param name string
---@return fun(bufnr?: integer)
local function subcommand(name)
  return function(bufnr)
    require('preview.command').run(name, buffer(bufnr))
  end
end

M.toggle = subcommand('toggle')
M.compile = subcommand('compile')
M.clean = subcommand('clean')
M.open = subcommand('open')
M.stop = subcommand('stop')
M.output = subcommand('output')
M.sync = subcommand('sync')
M.restart = subcommand('restart')
M.inline = subcommand('inline')

---Shows the formula or figure at the cursor, or in Visual mode the selection, in a floating window.
function M.hover()
  require('preview.snippets').hover()
end

---Configures the plugin. Takes the same table as `vim.g.preview`.
---@param config? table<string, boolean|string|preview.Provider|preview.Options>
function M.setup(config)
  require('preview.config').setup(config)
end

---@return { debug: boolean|string, providers: table<string, preview.Provider> }
function M.get_config()
  local config = require('preview.config').get()
  return { debug = config.debug, providers = vim.deepcopy(config.providers) }
end

---@param bufnr? integer
---@return preview.Status
function M.status(bufnr)
  return require('preview.status').of(buffer(bufnr))
end

---@param bufnr? integer
---@return 'compiling'|'watching'|''
function M.statusline(bufnr)
  local status = M.status(bufnr)
  return status.compiling and 'compiling' or status.watching and 'watching' or ''
end

---@param bufnr? integer
---@return preview.Result?
function M.result(bufnr)
  return vim.deepcopy(require('preview.status').result(buffer(bufnr)))
end

return M

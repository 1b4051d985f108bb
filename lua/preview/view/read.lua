-- Handles BufReadCmd for viewed files: shows the file in a view, or else lets Neovim or another
-- plugin read it.
local config = require('preview.config')
local formats = require('preview.formats')
local message = require('preview.message')

local M = {}

---@param pattern string the pattern of an autocommand
---@param path string
---@return boolean
local function matches(pattern, path)
  local name = pattern:find('/') and path or vim.fs.basename(path)
  local ok, found = pcall(vim.fn.match, name, vim.fn.glob2regpat(pattern))
  return ok and found >= 0
end

---Whether another plugin has an autocommand for one of `events` whose pattern matches the file.
---@param events string[]
---@param path string
---@param by_extension? boolean whether to ignore patterns that match any extension, such as `*`
---@return boolean
local function is_claimed(events, path, by_extension)
  return vim.iter(vim.api.nvim_get_autocmds({ event = events })):any(function(autocmd)
    return autocmd.group_name ~= 'preview'
      and not autocmd.buflocal
      and matches(autocmd.pattern, path)
      and not (by_extension and matches(autocmd.pattern, path .. '.other'))
  end)
end

---@param format preview.Format
---@param path string
---@return boolean
local function is_wanted(format, path)
  local settings = config.get()
  local view = settings.options.view
  if view == false or (type(view) == 'table' and view[format.view_option] == false) then
    return false
  end
  -- If the user has configured a provider for the file's filetype, open no view: the provider
  -- applies only to a buffer that Neovim has read normally.
  local ft = next(settings.providers) and vim.filetype.match({ filename = path })
  return not settings.providers[ft or '']
    and not path:match('^%a[%w+.-]+://')
    and vim.fn.isdirectory(path) == 0
    and not (format.yields and is_claimed({ 'BufRead', 'BufWinEnter', 'BufEnter' }, path, true))
end

---Whether the file starts with its format's header, or the format has none. Warns the user if the
---file looks like an encrypted database: random bytes, and a size that is a multiple of 512.
---@param format preview.Format
---@param path string
---@return boolean
local function has_header(format, path)
  local stat = format.header and vim.uv.fs_stat(path)
  local file = stat and stat.type == 'file' and io.open(path, 'rb')
  if not file then
    return not format.header
  end
  local head = file:read(1024) or ''
  file:close()
  local bytes = {}
  for index = 1, #head do
    bytes[head:byte(index)] = true
  end
  local found = vim.startswith(head, format.header)
  if not found and stat.size % 512 == 0 and vim.tbl_count(bytes) > 235 then
    message.warn(
      vim.fs.basename(path) .. ' looks like an encrypted database, so its bytes are shown'
    )
  end
  return found
end

---Lists an office file with Neovim's zip plugin, if that plugin would have done so but for ours.
---@param bufnr integer
---@param path string
---@return boolean listed
local function list_archive(bufnr, path)
  if vim.fn.exists('#zip') == 1 then
    for pattern in (vim.g.zipPlugin_ext or ''):gmatch('[^,]+') do
      if matches(pattern, path) then
        vim.fn['zip#Browse'](path)
        return true
      end
    end
  elseif
    vim.fn.exists('#nvim.zip#BufReadCmd#*.zip') == 1
    and matches('*.{pptx,odp,docx,odt,xlsx}', path)
  then
    -- The plugin of Neovim 0.13 has no public function, and one callback for all extensions.
    local filter = { group = 'nvim.zip', event = 'BufReadCmd', pattern = '*.zip' }
    vim.api.nvim_get_autocmds(filter)[1].callback({ buf = bufnr, match = path, file = path })
    return true
  end
  return false
end

---Reads the file as Neovim would without this plugin.
---@param bufnr integer
---@param path string
---@param binary boolean
local function read_plainly(bufnr, path, binary)
  if not binary and list_archive(bufnr, path) then
    return
  end
  local ignored = vim.o.eventignore
  vim.opt.eventignore:append('BufReadCmd')
  local ok, fault = pcall(vim.cmd, 'keepalt keepjumps edit! ' .. vim.v.cmdarg)
  vim.o.eventignore = ignored
  if not ok then
    message.error(message.reason(fault))
  end
end

---Handles BufReadCmd for a file with the extension of a viewed format.
---@param bufnr integer
function M.read(bufnr)
  local path = vim.api.nvim_buf_get_name(bufnr)
  local format = formats.viewed_for(path)
  local asked = vim.v.cmdarg:match('%+%+(n?o?)bin')
  local binary = asked == '' or (asked == nil and vim.bo[bufnr].binary)
  local claimed = is_claimed({ 'BufReadCmd' }, path)
  if
    format
    and not binary
    and not claimed
    and is_wanted(format, path)
    and has_header(format, path)
  then
    return require('preview.view.buffer').view_file(bufnr, format)
  end
  if package.loaded['preview.view.buffer'] then
    require('preview.view.buffer').restore(bufnr)
  end
  if not claimed then
    read_plainly(bufnr, path, binary)
  end
end

return M

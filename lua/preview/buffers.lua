-- Describes buffers to the host.
local provider = require('preview.provider')
local system = require('preview.system')

local M = {}

---The size of the largest buffer that is sent to the host. Copying more would stall the editor.
M.MAX_BYTES = 32 * 1024 * 1024

---@class preview.Buffer
---@field number integer
---@field file string the absolute path, or a made-up one if the buffer is not a file
---@field real string `file` with links resolved; the host resolves the path again by itself
---@field is_file boolean
---@field kind string the name of the buffer's provider
---@field readers string[] see `provider.readers`

---Whether a path is valid UTF-8. The host cannot open a file with any other path.
---@param path string
---@return boolean
function M.is_nameable(path)
  local rest = path
    :gsub('[\194-\223][\128-\191]', '')
    :gsub('[\224-\239][\128-\191][\128-\191]', '')
    :gsub('[\240-\244][\128-\191][\128-\191][\128-\191]', '')
  return not rest:find('[\128-\255]')
end

---A buffer with no usable file gets a made-up path. This table keeps the folder of that path, so
---that the path does not change with `:cd`.
---@type table<integer, string>
local folders = {}

---@param bufnr integer
---@return preview.Buffer? buffer nil if the buffer is not loaded
function M.describe(bufnr)
  if not vim.api.nvim_buf_is_loaded(bufnr) then
    folders[bufnr] = nil
    return nil
  end
  local file = vim.api.nvim_buf_get_name(bufnr)
  local kind = provider.name(bufnr)
  local buftype = vim.bo[bufnr].buftype
  local on_disk = buftype == '' or buftype == 'help' or buftype == 'nowrite'
  local is_file = on_disk and file ~= '' and not file:match('^%a[%w+.-]+://')
  local real = is_file and system:real(file)
  is_file = is_file and M.is_nameable(file .. real)
  if not is_file then
    local cwd = vim.uv.cwd()
    folders[bufnr] = folders[bufnr] or cwd and M.is_nameable(cwd) and cwd or vim.uv.os_tmpdir()
    local extensions = vim.tbl_get(require('preview.formats').automatic, kind, 1, 'extensions')
    local extension = extensions and extensions[1] or kind:match('^%w+') or 'txt'
    file = system:join(folders[bufnr], ('unnamed-%d.%s'):format(bufnr, extension))
    real = system:real(file)
  end
  return {
    number = bufnr,
    file = file,
    real = real --[[@as string]],
    is_file = is_file,
    kind = kind,
    readers = provider.readers(bufnr),
  }
end

---@return preview.Buffer[]
function M.list()
  return vim.iter(vim.api.nvim_list_bufs()):map(M.describe):totable()
end

---@param path string
---@param folder string
---@return boolean
local function is_within(path, folder)
  return vim.startswith(system:join(path, '/'), system:join(folder, '/'))
end

---Whether a folder is the home folder or lies above it, with or without links resolved. On Windows,
---$HOME and the system's home folder may differ, and both count.
---@param folder string
---@return boolean
local function holds_home(folder)
  local real = system:real(folder)
  return vim.iter({ vim.env.HOME or '', vim.uv.os_homedir() or '' }):any(function(home)
    return home ~= '' and (is_within(home, folder) or is_within(system:real(home), real))
  end)
end

---Returns the nearest folder with `.git`, or else the file's own folder. A repository in the home
---folder or above it, as for dotfiles, does not count: a page could read all of the user's files.
---@param file string
---@return string
function M.root(file)
  local repository = system:folder_with(file, '.git')
  return repository and not holds_home(repository) and repository or system:dirname(file)
end

---@param bufnr integer
---@return boolean
function M.is_too_large(bufnr)
  return vim.api.nvim_buf_get_offset(bufnr, vim.api.nvim_buf_line_count(bufnr)) > M.MAX_BYTES
end

---@param bufnr integer
---@return string
function M.text(bufnr)
  if M.is_too_large(bufnr) then
    error(('the buffer is larger than %d MB'):format(M.MAX_BYTES / 2 ^ 20), 0)
  end
  return table.concat(vim.api.nvim_buf_get_lines(bufnr, 0, -1, false), '\n') .. '\n'
end

---The size of the largest buffer whose text is sent to the host for a jump between the source and
---the preview. Copying more would stall the editor.
local MAX_PRESENT_BYTES = 4 * 1024 * 1024

---Returns the version of a file's buffer, with its text unless the host already has that version.
---The version is '' if the file has no loaded buffer.
---@param file string
---@param known string the version that the host has
---@return { version: string, text?: string }
function M.present(file, known)
  local real = system:real(file)
  -- The current buffer is tried first, since it is nearly always the one that is wanted.
  local all = vim.list_extend({ vim.api.nvim_get_current_buf() }, vim.api.nvim_list_bufs())
  for _, bufnr in ipairs(all) do
    local buffer = M.describe(bufnr)
    if buffer and buffer.real == real then
      local version = ('%d %d'):format(bufnr, vim.api.nvim_buf_get_changedtick(bufnr))
      local size = vim.api.nvim_buf_get_offset(bufnr, vim.api.nvim_buf_line_count(bufnr))
      local wanted = version ~= known and size <= MAX_PRESENT_BYTES
      return { version = version, text = wanted and M.text(bufnr) or nil }
    end
  end
  return { version = '' }
end

---Splits the modified buffers that have the same provider as `bufnr` into those that belong to its
---document and the others.
---@param bufnr integer
---@param parts string[] the files that the document consists of
---@return table<string, string> texts the text of each modified buffer of the document, by file
---@return string[] others the files of the other modified buffers
function M.unsaved(bufnr, parts)
  local texts, others, kind = {}, {}, provider.name(bufnr)
  ---The real paths of `parts`, resolved only in the rare case that another buffer is modified.
  ---@type string[]?
  local real_parts
  ---@param buffer preview.Buffer
  ---@return boolean
  local function is_part(buffer)
    real_parts = real_parts
      or vim.tbl_map(function(part)
        return system:real(part)
      end, parts)
    return vim.list_contains(real_parts, buffer.real)
  end
  for _, other in ipairs(vim.api.nvim_list_bufs()) do
    local buffer = vim.api.nvim_buf_is_loaded(other)
      and vim.bo[other].modified
      and M.describe(other)
    if buffer and buffer.is_file and buffer.kind == kind then
      if other == bufnr or is_part(buffer) then
        texts[buffer.file] = M.text(other)
      else
        table.insert(others, buffer.file)
      end
    end
  end
  return texts, others
end

---The encodings that the host tells apart by itself, in the same way as Neovim does by default.
local DETECTED = { [''] = true, ['utf-8'] = true, latin1 = true }

---Returns the 'fileencoding' of each loaded file whose encoding the host cannot detect.
---@return table<string, string>
function M.encodings()
  local encodings = vim.empty_dict()
  for _, bufnr in ipairs(vim.api.nvim_list_bufs()) do
    local encoding = vim.api.nvim_buf_is_loaded(bufnr) and vim.bo[bufnr].fileencoding or ''
    local buffer = not DETECTED[encoding] and M.describe(bufnr)
    if buffer and buffer.is_file then
      encodings[buffer.file] = encoding
    end
  end
  return encodings
end

---Returns the cursor position in a window that shows the buffer. Line and column count from 0.
---@param bufnr integer
---@return integer line
---@return integer column
function M.cursor(bufnr)
  local window = bufnr == vim.api.nvim_get_current_buf() and 0 or vim.fn.win_findbuf(bufnr)[1]
  local cursor = window and vim.api.nvim_win_get_cursor(window) or { 1, 0 }
  return cursor[1] - 1, cursor[2]
end

return M

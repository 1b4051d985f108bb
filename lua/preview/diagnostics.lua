-- Publishes problems to vim.diagnostic, and tells the host in which buffers it may draw the marks
-- that underline and label them.
local M = {}

local namespace = vim.api.nvim_create_namespace('preview')
local marks = vim.api.nvim_create_namespace('preview.marks')

local function link_highlights()
  for _, level in ipairs({ 'Error', 'Warn', 'Info', 'Hint' }) do
    for group, target in pairs({ [''] = 'Underline', Sign = 'Sign', Text = 'VirtualText' }) do
      local link = { link = 'Diagnostic' .. target .. level, default = true }
      vim.api.nvim_set_hl(0, 'Preview' .. group .. level, link)
    end
  end
end
link_highlights()

---For each file's path, the buffer that holds the file's diagnostics.
---@type table<string, integer>
local buffer_by_path = {}

---The buffers whose diagnostics Neovim chose to show during `M.publish`; nil at other times.
---@type table<integer, true>?
local shown

---Returns the column at which each line of a file with CR line ends starts, if Neovim has read the
---whole file as a single line. Returns an empty list for any other buffer.
---@param bufnr integer
---@return integer[]
local function line_starts(bufnr)
  local starts = { 0 }
  if vim.api.nvim_buf_line_count(bufnr) == 1 then
    for column in vim.api.nvim_buf_get_lines(bufnr, 0, 1, false)[1]:gmatch('()\r') do
      starts[#starts + 1] = column
    end
  end
  return starts[2] and starts or {}
end

---Returns what the host needs to underline and label the problems in a buffer, including whether
---the user's diagnostic settings allow underlines and labels.
---@param path string
---@param bufnr integer
---@param visible boolean
---@return table
local function canvas_of(path, bufnr, visible)
  return {
    path = path,
    bufnr = bufnr,
    namespace = marks,
    line_starts = line_starts(bufnr),
    underlines = visible and vim.diagnostic.config().underline ~= false,
    labels = vim.diagnostic.is_enabled({ bufnr = bufnr, ns_id = namespace })
      and vim.diagnostic.is_enabled({ bufnr = bufnr }),
  }
end

-- The host draws its own underlines in place of Neovim's, so tell the host whenever Neovim shows or
-- hides the diagnostics.
vim.diagnostic.handlers['preview/marks'] = {
  show = function(_, bufnr)
    if shown then
      shown[bufnr] = true
    elseif vim.api.nvim_buf_is_loaded(bufnr) then
      for path, holder in pairs(buffer_by_path) do
        if holder == bufnr then
          require('preview.host').tell('preview.shown', canvas_of(path, bufnr, true))
        end
      end
    end
  end,
  hide = function(owner, bufnr)
    if owner == namespace and not shown and vim.api.nvim_buf_is_valid(bufnr) then
      vim.api.nvim_buf_clear_namespace(bufnr, marks, 0, -1)
    end
  end,
}
vim.diagnostic.config({
  underline = false,
  ['preview/marks'] = true,
  -- Sort by severity, so that a line with an error and a later warning gets the error's sign.
  severity_sort = vim.diagnostic.config().severity_sort or true,
}, namespace)

---@param bufnr integer
local function clear(bufnr)
  if vim.api.nvim_buf_is_valid(bufnr) then
    vim.diagnostic.reset(namespace, bufnr)
    vim.api.nvim_buf_clear_namespace(bufnr, marks, 0, -1)
  end
end

---@class preview.FileProblems
---@field path string
---@field bufnr? integer
---@field diagnostics vim.Diagnostic[]
---@field empty boolean whether the file has no problems at all, not even in the quickfix list

---@param file preview.FileProblems
---@return table? canvas the result of `canvas_of`, or nil if the file's buffer is not loaded
local function publish(file)
  local old = buffer_by_path[file.path]
  -- A file that is not open gets an unlisted buffer, which holds its diagnostics until it is
  -- opened.
  local bufnr = not file.empty and (file.bufnr or vim.fn.bufadd(file.path)) or nil
  if old and old ~= bufnr then
    clear(old)
  end
  buffer_by_path[file.path] = bufnr
  if not bufnr or not vim.api.nvim_buf_is_valid(bufnr) then
    return nil
  end
  vim.diagnostic.set(namespace, bufnr, file.diagnostics)
  if vim.api.nvim_buf_is_loaded(bufnr) then
    return canvas_of(file.path, bufnr, shown ~= nil and shown[bufnr] == true)
  end
end

---@param files preview.FileProblems[]
---@return table[] canvases
function M.publish(files)
  local canvases = {}
  shown = {}
  link_highlights()
  for _, file in ipairs(files) do
    local ok, canvas = pcall(publish, file)
    if ok then
      canvases[#canvases + 1] = canvas
    else
      require('preview.message').error('problems could not be shown: ' .. tostring(canvas))
    end
  end
  shown = nil
  return canvases
end

function M.reset()
  for _, bufnr in pairs(buffer_by_path) do
    clear(bufnr)
  end
  buffer_by_path = {}
end

return M

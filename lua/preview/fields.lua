-- Evaluates a provider's fields for the host, which cannot call the user's functions itself.
local buffers = require('preview.buffers')
local formats = require('preview.formats')
local providers = require('preview.provider')
local system = require('preview.system')
local validate = require('preview.validate')

local M = {}

---The values of a `preview.Context` that the host supplies.
---@class preview.Known
---@field bufnr integer
---@field main? string
---@field cwd? string
---@field output? string
---@field file? string
---@field line? integer
---@field col? integer
---@field for_snippets? boolean whether the fields are those of the provider that draws snippets

---Evaluates the fields of a provider in a context. Errors are thrown as one-line messages for the
---user.
---@class preview.Reader
---@field provider preview.Provider
---@field name string
---@field ctx preview.Context
local Reader = {}
Reader.__index = Reader

---@param known preview.Known
---@return preview.Reader
function M.reader(known)
  local buffer = buffers.describe(known.bufnr) or error('the buffer was closed', 0)
  local provider, name = providers[known.for_snippets and 'for_snippets' or 'of'](known.bufnr)
  if not provider then
    error(name, 0)
  end
  local ctx = {
    bufnr = known.bufnr,
    file = known.file or buffer.file,
    root = buffers.root(buffer.file),
    ft = vim.bo[known.bufnr].filetype,
    main = known.main,
    output = known.output,
    line = known.line,
    col = known.col,
  }
  return setmetatable({ provider = provider, name = name, ctx = ctx }, Reader)
end

---Returns a field's value. If the field is a function, calls it and returns its first result.
---@param field string
---@param rule preview.Rule
---@param first? any an argument to pass to the function before the context
---@return any
function Reader:get(field, rule, first)
  local value = self.provider[field]
  if not vim.is_callable(value) then
    return value
  end
  local key = self.name .. '.' .. field
  local ok, result = pcall(value, unpack(vim.list_extend({ first }, { vim.deepcopy(self.ctx) })))
  if not ok then
    error(('%s failed: %s'):format(key, tostring(result)), 0)
  elseif result == nil or result == '' then
    return nil
  elseif not rule.accepts(result) then
    error(validate.mismatch(key .. '()', result, rule.expected), 0)
  end
  return result
end

---@param field string
---@return string[]?
function Reader:words(field)
  local words = self:get(field, validate.words)
  return type(words) == 'table' and vim.tbl_map(tostring, words) or nil
end

---@param path string
---@param folder? string the base of a relative path; Neovim's current folder by default
---@return string
function M.absolute(path, folder)
  if path:match('^~[/\\]') or path == '~' then
    return vim.uv.os_homedir() .. path:sub(2)
  elseif system:is_absolute(path) then
    return path
  end
  return system:join(folder or vim.fn.getcwd(), path)
end

---@return table<string, string>
function Reader:env()
  local env = vim.uv.os_environ()
  env.NVIM = vim.v.servername ~= '' and vim.v.servername or nil
  for name, value in pairs(self.provider.env or {}) do
    system:set_variable(env, name, tostring(value))
  end
  return env
end

---Wraps `read` as a function for the host to call. The wrapper returns the table that `read`
---returns, or `{ fault, gone }` if `read` throws, where `gone` says that the buffer was unloaded.
---@param read fun(reader: preview.Reader, known: preview.Known, ...): table
---@return fun(known: preview.Known, ...): table
function M.answer(read)
  return function(known, ...)
    local ok, result = pcall(function(...)
      return read(M.reader(known), known, ...)
    end, ...)
    if not ok then
      return { fault = tostring(result), gone = not vim.api.nvim_buf_is_loaded(known.bufnr) }
    end
    return next(result) and result or vim.empty_dict()
  end
end

---@param reader preview.Reader
---@return string[]
local function extra_args(reader)
  local words, flag = reader:words('extra_args') or {}, formats.of(reader.provider).input_flag
  for name, value in vim.spairs(flag and reader:get('inputs', validate.variables) or {}) do
    vim.list_extend(words, { ('%s=%s=%s'):format(flag, name, value) })
  end
  return words
end

---Returns all the settings and unsaved text that one build needs. `purpose` is 'BUILD', 'WATCH',
---'CLEAN', 'OPEN' or 'SNIPPETS', and `parts` lists the files whose unsaved text is wanted.
M.resolve = M.answer(function(reader, known, purpose, parts)
  local provider, ctx = reader.provider, reader.ctx
  ctx.output = nil
  local chosen = reader:get('output', validate.text)
  ctx.output = chosen or known.output
  local cwd = M.absolute(reader:get('cwd', validate.text) or known.cwd)
  ctx.output = ctx.output and M.absolute(ctx.output, cwd)
  local format = formats.of(provider)
  local builds = purpose == 'BUILD' or purpose == 'WATCH'
  local unsaved, left_out = {}, {}
  if
    known.for_snippets
    or builds and provider.trigger == 'change' and not formats.reads_buffer(format)
  then
    unsaved, left_out = buffers.unsaved(ctx.bufnr, parts)
  end
  local saved = formats.prefers_saved_file(format)
    and not vim.bo[ctx.bufnr].modified
    and vim.fn.filereadable(ctx.file) == 1
  if
    known.for_snippets
    or builds and (provider.stdin or formats.reads_buffer(format)) and not saved
  then
    unsaved[ctx.file] = unsaved[ctx.file] or buffers.text(ctx.bufnr)
  end
  -- The fields that describe a command are ignored for a format that runs no command.
  local runs = provider.cmd ~= nil
  local reload = runs and purpose == 'WATCH' and reader:words('reload')
  local rebuilder_is_off = format.process == 'watches' and provider.reload == false
  return {
    preset = provider.preset,
    settings = {
      cmd = reader:words('cmd') or {},
      args = reader:words('args'),
      extra_args = extra_args(reader),
      reload = reload and reload[1] and reload or nil,
      output_chosen = chosen ~= nil,
      stdin = provider.stdin,
      resident = format.process ~= nil and provider.resident ~= false and not rebuilder_is_off,
      follows_typing = provider.trigger == 'change',
      show_failed = provider.show_failed == true,
    },
    clean = runs and purpose == 'CLEAN' and reader:words('clean') or nil,
    cwd = cwd,
    output = ctx.output,
    env = reader:env(),
    parses = runs and (provider.error_parser ~= nil or provider.errorformat ~= nil),
    -- With %D or %P in an errorformat, a line's meaning depends on all the lines before it, so the
    -- output must be parsed as a whole.
    parses_in_pieces = provider.errorformat ~= nil
      and not vim.inspect(provider.errorformat):find('%%[+-]?[DP]'),
    summarizes = runs and provider.failure_summary ~= nil,
    unsaved = next(unsaved) and unsaved or vim.empty_dict(),
    encodings = buffers.encodings(),
    left_out = left_out,
  }
end)

---Returns the command in the provider's field `forward_search` or `refresh`.
M.command = M.answer(function(reader, _, field)
  return { words = reader:words(field) }
end)

M.summary = M.answer(function(reader, _, result)
  result.provider, result.output_file = reader.name, reader.ctx.output
  return { line = reader:get('failure_summary', validate.text, result) }
end)

return M

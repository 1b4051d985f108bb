-- Puts together what the host needs to know to act on a buffer.
local browser = require('preview.browser')
local buffers = require('preview.buffers')
local config = require('preview.config')
local defaults = require('preview.defaults')
local fields = require('preview.fields')
local formats = require('preview.formats')
local paths = require('preview.host.paths')
local providers = require('preview.provider')
local status = require('preview.status')
local system = require('preview.system')

local M = {}

---Returns the part of a format's declaration that the host reads.
---@param format preview.Format
---@return table
local function declaration(format)
  return {
    kind = format.kind,
    name = format.name,
    converter = format.converter,
    has_parts = format.has_parts,
    input = format.input,
  }
end

---Returns a function that gives the path of the provider's result, if it is known. An `output`
---function may fail here, since `ctx.main` is not known before the host has found it.
---@param reader preview.Reader
---@return fun(): string?
local function output_of(reader)
  return function()
    local ok, output = pcall(reader.get, reader, 'output', require('preview.validate').text)
    return ok and output or nil
  end
end

---Returns what shows the buffer's result, as a value of the field `open`.
---@param reader preview.Reader
---@return boolean|string|string[]|nil open
---@return boolean replaces_browser whether it is a split only because no browser can be opened
local function open_of(reader)
  local provider, bufnr = reader.provider, reader.ctx.bufnr
  if require('preview.view.split').asked(status.lead(bufnr)) then
    return 'split', false
  end
  local open = providers.option_for(bufnr, 'open')
  if open == nil or not defaults.can_open(open, provider, output_of(reader)) then
    open = provider.open
  end
  if (open ~= true and open ~= 'browser') or not browser.is_out_of_reach() then
    return open, false
  end
  -- With `open = true`, a compiler's PDF or picture goes to a viewer, and not to the browser.
  local result = defaults.result_of(provider, output_of(reader))
  local replaces_browser = result == 'text' or (result ~= nil and open == 'browser')
  return replaces_browser and 'split' or open, replaces_browser
end

---Whether the buffer has a provider whose result a reader can show.
---@param bufnr integer
---@return boolean
function M.shows_as_text(bufnr)
  local ok, reader = pcall(fields.reader, { bufnr = bufnr })
  return ok and defaults.result_of(reader.provider, output_of(reader)) == 'text'
end

---@param reader preview.Reader
---@param opens boolean whether the provider's result may be shown
---@return table
local function provider_summary(reader, opens)
  local provider, open, replaces_browser = reader.provider, nil, false
  if opens then
    open, replaces_browser = open_of(reader)
    browser.replaced[reader.ctx.bufnr] = replaces_browser or nil
  end
  return {
    name = reader.name,
    format = declaration(formats.of(provider)),
    follows_typing = provider.trigger == 'change',
    timeout = provider.timeout and math.ceil(math.min(provider.timeout, 2 ^ 40)),
    errors = provider.errors == false and 'OFF' or (provider.errors or 'diagnostic'):upper(),
    opens = open ~= nil and open ~= false,
    opening = {
      name = type(open) == 'string' and open or nil,
      command = type(open) == 'table' and vim.tbl_map(tostring, open) or nil,
      detach = provider.detach,
      forward_search = provider.forward_search ~= nil,
      refresh = provider.refresh ~= nil,
      reloads = provider.reload == true,
      replaces_browser = replaces_browser,
    },
  }
end

---Returns the path of the main file, if the user has named one.
---@param reader preview.Reader
---@return string?
local function named_main(reader)
  local main = reader:get('main', require('preview.validate').text)
  local variable = formats.of(reader.provider).main_variable
  local other = variable and vim.b[reader.ctx.bufnr][variable]
  if not main and type(other) == 'string' and other ~= '' then
    -- Another plugin named the main file in a buffer variable. That plugin resolves a relative name
    -- against Neovim's current folder, so try that folder first.
    main = vim.uv.fs_stat(fields.absolute(other)) and fields.absolute(other) or other
  end
  if not main then
    return nil
  end
  -- A relative name is looked for beside the file, and then in each folder up to the root.
  local folder = system:dirname(reader.ctx.file)
  while not vim.uv.fs_stat(fields.absolute(main, folder)) and #folder > #reader.ctx.root do
    folder = system:dirname(folder)
  end
  return fields.absolute(main, folder)
end

---Returns the settings of the built-in renderers and of tables: their options, the buffer's
---filetype, and the range of lines that is shown, if there is one.
---@param reader preview.Reader
---@return table
local function own_options(reader)
  local own = { filetype = reader.ctx.ft, lines = providers.ranges[reader.ctx.bufnr] }
  for group, declared in pairs(formats.options) do
    for name, takes in pairs(declared) do
      own[name] = reader.provider[name] or (config.get().options[group] or {})[name]
      if own[name] and takes == 'files' then
        own[name] = vim.tbl_map(function(file)
          return fields.absolute(tostring(file), reader.ctx.root)
        end, own[name])
      end
    end
  end
  return vim.tbl_extend('keep', own, config.get().options.data or {})
end

---@param bufnr integer
---@param for_snippets? boolean
---@return table
local function describe(bufnr, for_snippets)
  local reader = fields.reader({ bufnr = bufnr, for_snippets = for_snippets })
  local provider, buffer = reader.provider, buffers.describe(bufnr) --[[@as preview.Buffer]]
  local in_buffer = formats.reads_buffer(formats.of(provider))
  if not in_buffer and not buffers.is_nameable(system:real(vim.api.nvim_buf_get_name(bufnr))) then
    error('the path of this file is not UTF-8: rename it', 0)
  elseif not buffer.is_file and not in_buffer then
    error(('%s needs a file: save this buffer with :write NAME'):format(provider.cmd[1]), 0)
  elseif in_buffer and buffers.is_too_large(bufnr) then
    error(('the buffer is larger than %d MB'):format(buffers.MAX_BYTES / 2 ^ 20), 0)
  end
  local main = not in_buffer and named_main(reader) or nil
  local options = vim.deepcopy(config.get().options)
  options.own = own_options(reader)
  options.css = options.css and fields.absolute(options.css)
  if not buffers.is_nameable((main or '') .. (options.css or '')) then
    error('the path of `main` or `options.css` is not UTF-8', 0)
  end
  local line, column = buffers.cursor(bufnr)
  -- An outside viewer's inverse search needs a server address at which to reach this Neovim.
  local started, server = pcall(function()
    return vim.v.servername ~= '' and vim.v.servername or vim.fn.serverstart()
  end)
  return {
    buffer = buffer,
    root = reader.ctx.root,
    main = main,
    provider = provider_summary(reader, not for_snippets),
    options = options,
    env = reader:env(),
    line = line,
    column = column,
    cache = paths.cache(),
    state = system:join(vim.fn.stdpath('state') --[[@as string]], 'preview'),
    neovim = {
      program = vim.v.progpath,
      server = started and server or '',
      plugin = paths.plugin,
    },
  }
end

---Returns the context of the provider that draws the buffer's snippets. Throws a one-line message
---for the user if there is none.
---@param bufnr integer
---@return table
function M.for_snippets(bufnr)
  return describe(bufnr, true)
end

---Returns a context for each provider that may serve the buffer, starting with its current
---provider. Throws a one-line message for the user if no provider can.
---@param bufnr integer
---@return table[]
function M.of(bufnr)
  local readers, present = providers.readers(bufnr), providers.name(bufnr)
  if not readers[1] then
    return { describe(bufnr) }
  end
  local contexts, fault = {}, nil
  for _, name in ipairs(readers) do
    providers.lend(bufnr, name)
    local ok, context = pcall(describe, bufnr)
    local kind = ok and formats.by_extension[(context.main or ''):match('%.(%w+)$')]
    if ok and (kind or name) == name then
      table.insert(contexts, name == present and 1 or #contexts + 1, context)
    end
    fault = fault or not ok and context
  end
  providers.lend(bufnr, vim.list_contains(readers, present) and present or nil)
  return contexts[1] and contexts or error(fault or '`main` is no document that reads this file', 0)
end

return M

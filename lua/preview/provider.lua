-- Finds the provider of a buffer.
local config = require('preview.config')
local defaults = require('preview.defaults')
local formats = require('preview.formats')
local presets = require('preview.presets')
local system = require('preview.system')
local validate = require('preview.validate')

local M = {}

---Guesses the filetype of a file whose name Neovim did not recognise, such as NOTES.MD.
---@param name string
---@return string?
local function guess(name)
  local lower = vim.fs.basename(name):lower()
  local extension = lower:match('.%.(%w+)$')
  local ft = extension
    and (formats.by_extension[extension] or vim.filetype.match({ filename = lower }))
  return formats.automatic[ft or ''] and ft or nil
end

---@param ft string
---@param settings preview.Config
---@return boolean
local function is_configured(ft, settings)
  return (settings.providers[ft] or settings.broken[ft] or settings.off[ft]) ~= nil
end

---Returns the names of the providers whose documents may read the buffer's file, such as a
---bibliography. The list is empty if the buffer has a provider of its own.
---@param bufnr integer
---@param settings? preview.Config
---@return string[]
function M.readers(bufnr, settings)
  local ft, own = vim.bo[bufnr].filetype, vim.b[bufnr].preview
  if not formats.readers[ft] or (type(own) == 'table' and (own.cmd or own.preset)) then
    return {}
  end
  settings = settings or config.get()
  return is_configured(ft, settings) and {} or formats.readers[ft]
end

---For each buffer with no provider of its own, the provider name that it borrows from the document
---that reads it.
---@type table<integer, string>
local borrowed = {}

---@param bufnr integer
---@param name? string
function M.lend(bufnr, name)
  borrowed[bufnr] = name
end

---Whether each buffer's file was large when its watch started.
---@type table<integer, boolean>
local large = {}

---For each buffer that shows its file in a view, as for a PDF, the format of that file.
---@type table<integer, preview.Format>
local viewed = {}

---@param bufnr integer
---@param format? preview.Format
function M.view(bufnr, format)
  viewed[bufnr] = format
end

---For each buffer whose watch shows a range of lines as a diagram: the first line and the last,
---from 0, and a serial number that differs each time the user chooses a range.
---@type table<integer, integer[]>
M.ranges = {}

---@param format preview.Format `formats.source` or `formats.diagram`
---@param fields preview.Provider the fields of `vim.b.preview`
---@return preview.Provider
local function shown_only_provider(format, fields)
  local own = { preset = format.name, trigger = 'change', open = 'browser', errors = fields.errors }
  if format == formats.source and fields.open ~= nil then
    own.open = fields.open
  end
  for _, declared in pairs(formats.options) do
    for name in pairs(declared) do
      own[name] = fields[name]
    end
  end
  return own
end

---@param format preview.Format
---@return preview.Provider
local function viewer_of(format)
  local programs = format.programs or {}
  local program = vim.iter(programs):find(function(name)
    return system:find(name) ~= nil
  end) or programs[1]
  local cmd = program and { program }
  return { preset = format.name, cmd = cmd, open = 'browser', errors = false, timeout = 120000 }
end

---Returns the name of a buffer's provider, which is the filetype that the buffer is treated as.
---@param bufnr integer
---@param settings? preview.Config
---@return string
function M.name(bufnr, settings)
  settings = settings or config.get()
  if viewed[bufnr] then
    return 'preview'
  elseif borrowed[bufnr] and M.readers(bufnr, settings)[1] then
    return borrowed[bufnr]
  end
  local ft = vim.bo[bufnr].filetype
  -- Treat 'conf' like no filetype, since Neovim falls back on it for any unknown file that has a
  -- line starting with #.
  ft = (ft == '' or ft == 'conf') and guess(vim.api.nvim_buf_get_name(bufnr)) or ft
  local extension_ft =
    formats.by_extension[(vim.api.nvim_buf_get_name(bufnr):match('%.(%w+)$') or ''):lower()]
  if
    formats.automatic[extension_ft]
    and formats.automatic[extension_ft][1].mistaken_for == ft
    and not is_configured(ft, settings)
  then
    return extension_ft
  end
  local names = vim.list_extend({ ft }, vim.split(ft, '.', { plain = true }))
  names[#names + 1] = formats.by_alias[ft]
  for _, name in ipairs(names) do
    if is_configured(name, settings) or formats.automatic[name] then
      return name
    end
  end
  return ft
end

---@param name string
---@param settings preview.Config
---@return preview.Provider?
---@return string? why_not
function M.for_filetype(name, settings)
  if settings.providers[name] then
    return settings.providers[name]
  elseif settings.broken[name] then
    return nil, settings.broken[name]
  elseif name == '' then
    return nil, 'this buffer has no filetype: set one with :setfiletype'
  elseif not formats.automatic[name] and not settings.off[name] then
    return nil, ('no provider for filetype "%s": see :help preview-custom'):format(name)
  end
  local missing = {}
  local candidates = formats.automatic[name] or {}
  local off = settings.off[name]
    or vim.iter(candidates):any(function(format)
      return format.leads and settings.off[format.name]
    end)
  for _, format in ipairs(not off and candidates or {}) do
    local preset = presets[format.name]
    if not settings.off[format.name] then
      local lacking = preset.cmd and system:lacks(preset.cmd[1], format.launcher)
      if not lacking then
        return config.merge(preset, { open = 'browser' })
      end
      table.insert(missing, lacking)
    end
  end
  if #missing == 0 then
    return nil, ('the provider for filetype "%s" is turned off'):format(name)
  end
  return nil, ('no compiler for %s: install %s'):format(name, table.concat(missing, ' or '))
end

---@param bufnr integer
---@param warn? fun(fault: string)
---@param whole? boolean whether to ignore that a watch shows a range of the buffer as a diagram
---@return preview.Provider?
---@return string name_or_why_not
local function configured(bufnr, warn, whole)
  local settings = config.get()
  local name = M.name(bufnr, settings)
  if viewed[bufnr] then
    return viewer_of(viewed[bufnr]), name
  end
  local provider, why_not = M.for_filetype(name, settings)
  local own = vim.b[bufnr].preview
  if own ~= nil and type(own) ~= 'table' then
    return nil, validate.mismatch('b:preview', own, 'a table')
  end
  local faults = {}
  local fields, wrong = validate.fields('b:preview', own or {}, validate.provider, faults)
  if wrong then
    return nil, wrong
  elseif warn and faults[1] then
    warn(faults[1])
  end
  local has_none = not (
    is_configured(name, settings)
    or formats.automatic[name]
    or formats.readers[name]
  )
  local range = not whole and M.ranges[bufnr]
  if range or (has_none and not fields.cmd and not fields.preset) then
    return shown_only_provider(range and formats.diagram or formats.source, fields), name
  elseif own == nil then
    return provider, why_not or name
  elseif fields.preset and fields.preset ~= (provider or {}).preset then
    provider = config.merge(presets[fields.preset], { open = (provider or {}).open })
  elseif
    fields.cmd
    and not fields.preset
    and not settings.providers[name]
    and formats.of(provider or {}).fallback
  then
    provider = nil
  elseif fields.cmd and provider and not provider.cmd then
    provider = { open = provider.open }
  elseif not provider and not fields.cmd then
    return nil, why_not --[[@as string]]
  end
  provider = config.merge(provider, fields)
  local fault = config.fault_of('b:preview', provider)
  return not fault and provider or nil, fault or name
end

---Returns the value in `options` for a field of the buffer's provider, or nil if the user has set
---that field for the provider or for the buffer. A viewed file and a diagram take no such value.
---@param bufnr integer
---@param field 'open'|'trigger'
---@return any
function M.option_for(bufnr, field)
  local settings = config.get()
  local value = settings.options[field]
  if value == nil or viewed[bufnr] or M.ranges[bufnr] then
    return nil
  end
  local own = config.merge(settings.own[M.name(bufnr, settings)], vim.b[bufnr].preview or {})
  if own[field] == nil then
    return value
  end
end

---@param bufnr integer
---@param warn? fun(fault: string) is called if `vim.b.preview` has an unknown field
---@return preview.Provider?
---@return string name_or_why_not
function M.of(bufnr, warn)
  local provider, name = configured(bufnr, warn)
  local trigger = provider and M.option_for(bufnr, 'trigger')
  if
    provider
    and trigger
    and not formats.of(provider).only_shown
    and defaults.can_trigger(trigger, provider)
  then
    provider = config.merge(provider, { trigger = trigger })
  end
  local large_format = provider and formats.of(provider).if_large
  if large_format and vim.bo[bufnr].buftype == '' then
    -- The size is not checked again during a watch, which must keep its provider.
    if not require('preview.status').of(bufnr).watching then
      large[bufnr] = vim.fn.getfsize(vim.api.nvim_buf_get_name(bufnr)) > formats.LARGE_BYTES
    end
    provider = large[bufnr] and config.merge(provider, { preset = large_format, trigger = 'save' })
      or provider
  end
  return provider, name
end

---Returns the provider that finds and draws the buffer's snippets. If the buffer's own provider
---cannot, that is a preset of the filetype. The preset gets the user's command if it can run that
---program, so that the engine and its options are those of the build.
---@param bufnr integer
---@return preview.Provider?
---@return string name_or_why_not
function M.for_snippets(bufnr)
  local own, why_not = configured(bufnr, nil, true)
  local name = M.name(bufnr)
  local able = vim.tbl_filter(function(format)
    return format.snippets
  end, formats.automatic[formats.snippets_like[name] or name] or {})
  if not own and able[1] or own and formats.of(own).snippets then
    return own, why_not
  elseif not able[1] then
    return shown_only_provider(formats.diagram, own or {}), name
  end
  local program = own.cmd and vim.fs.basename(tostring(own.cmd[1])):gsub('%.exe$', '')
  for _, format in ipairs(able) do
    if
      format.cmd
      and vim.list_contains({ format.cmd[1], unpack(format.other_programs or {}) }, program)
    then
      return config.merge(own, { preset = format.name }), name
    end
  end
  local format = vim.iter(able):find(function(each)
    return not each.cmd or not system:lacks(each.cmd[1], each.launcher)
  end) or able[1]
  local kept = { main = own.main, env = own.env, dialect = formats.of(own).dialect }
  return config.merge(presets[format.name], kept), name
end

---Whether a provider takes its text from the buffer, so that the file need not be saved first.
---@param provider preview.Provider
---@return boolean
function M.reads_buffer(provider)
  return formats.reads_buffer(formats.of(provider))
    or provider.stdin == true
    or provider.trigger == 'change'
end

return M

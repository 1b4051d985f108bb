-- Turns `vim.g.preview` and `setup()` into providers by filetype.
local presets = require('preview.presets')
local validate = require('preview.validate')

local M = {}

---@class preview.Options
---@field java? string
---@field download? string|boolean
---@field port? integer
---@field theme? 'auto'|'light'|'dark'
---@field css? string
---@field sync_scroll? boolean
---@field follow? boolean
---@field auto_open? string[] filetypes
---@field hover? boolean whether the hover window opens by itself
---@field view? boolean|table<string, boolean>
---@field graphics? 'auto'|preview.Graphics
---@field cell_size? integer[] the width and the height of a terminal cell, in pixels
---@field data? { engine?: 'sqlite'|'duckdb', escape_formulas?: boolean }
---@field fit? 'auto'|'text'|'width'|'page' the size at which a view first shows a PDF
---@field open? boolean|string for each provider that sets no `open` and whose result it can show
---@field trigger? 'save'|'change' for each provider that sets no `trigger` and can honour it

---@class preview.Config
---@field debug boolean|string
---@field options preview.Options
---@field providers table<string, preview.Provider> keyed by filetype
---@field own table<string, preview.Provider> for each provider, only the fields that the user set
---@field off table<string, true> the presets and filetypes that are set to false
---@field broken table<string, string> for each filetype with an invalid provider, the error
---@field faults string[]

---Returns a copy of `base` with the values of `fields` laid over it. A field is replaced whole,
---except that `env` is merged key by key.
---@param base? preview.Provider
---@param fields preview.Provider
---@return preview.Provider
function M.merge(base, fields)
  local merged = vim.tbl_extend('force', base or {}, fields)
  if base and base.env and fields.env then
    merged.env = vim.tbl_extend('force', base.env, fields.env)
  end
  return merged
end

---Returns an error message if a provider's fields are incomplete or contradict each other.
---@param key string
---@param provider preview.Provider
---@return string?
function M.fault_of(key, provider)
  if not provider.preset and not provider.cmd then
    return key .. '.cmd: required in a custom provider, unless it names a `preset`'
  elseif not provider.preset and provider.trigger == 'change' and not provider.stdin then
    return key .. ".trigger: 'change' needs `stdin = true`, since unsaved text is never written"
  elseif provider.preset and not presets[provider.preset].cmd and provider.cmd then
    return key .. '.cmd: a built-in renderer runs no command'
  end
end

---@param config preview.Config
---@param key string
---@param value any
local function add_provider(config, key, value)
  local fields, fault = {}, nil
  if type(value) == 'table' then
    fields, fault = validate.fields(key, value, validate.provider, config.faults)
  elseif value ~= true then
    fault = validate.mismatch(key, value, 'true, false or a table')
    table.insert(config.faults, fault)
  elseif not presets[key] then
    local near = validate.nearest(key, vim.tbl_keys(presets))
    table.insert(config.faults, ('%s: no such preset; did you mean `%s`?'):format(key, near))
    return
  end
  -- A table that was copied from a preset carries the preset's `ft`. Ignore that value, since the
  -- user means the filetype under which the table is stored in the configuration.
  local chosen = fields.preset and fields.ft ~= presets[fields.preset].ft and fields.ft
  local ft = presets[key] and (fields.ft or presets[key].ft) or chosen or key
  local provider = M.merge(presets[fields.preset or key], fields)
  provider.ft = provider.ft and ft
  if not fault then
    fault = M.fault_of(key, provider)
    config.faults[#config.faults + 1] = fault
  end
  if fault then
    config.broken[ft] = fault
  elseif config.providers[ft] then
    table.insert(config.faults, ('%s: not used, as another key serves %s'):format(key, ft))
  else
    config.providers[ft], config.own[ft] = provider, fields
  end
end

---@param sources any[]
---@return preview.Config
local function parse(sources)
  ---@type preview.Config
  local config = {
    debug = false,
    options = { port = 0, theme = 'auto', sync_scroll = true, follow = true },
    providers = {},
    own = {},
    off = {},
    broken = {},
    faults = {},
  }
  local given = {}
  for _, source in ipairs(sources) do
    if type(source) == 'table' then
      for key, value in pairs(source) do
        if type(key) == 'string' then
          given[key] = value
        else
          table.insert(config.faults, validate.mismatch('[' .. key .. ']', value, 'name = value'))
        end
      end
    else
      table.insert(config.faults, validate.mismatch('the configuration', source, 'a table'))
    end
  end
  for key, value in vim.spairs(given) do
    if key == 'debug' and validate.debug.accepts(value) then
      config.debug = value
    elseif key == 'options' and type(value) == 'table' then
      local options = validate.fields(key, value, validate.options, config.faults)
      config.options = vim.tbl_extend('force', config.options, options)
    elseif key == 'debug' or key == 'options' then
      local expected = key == 'debug' and validate.debug.expected or 'a table'
      table.insert(config.faults, validate.mismatch(key, value, expected))
    elseif value == false then
      config.off[key] = true
    else
      add_provider(config, key, value)
    end
  end
  return config
end

---@type any
local from_setup = {}
---@type any[]?, preview.Config
local parsed_from, current

---Returns the current configuration. If it has changed since the last call, it is parsed again and
---its errors are shown to the user.
---@return preview.Config
function M.get()
  local global = vim.g.preview
  local sources = { (global == nil or global == vim.NIL) and {} or global, from_setup }
  if not vim.deep_equal(sources, parsed_from) then
    parsed_from, current = sources, parse(sources)
    for _, fault in ipairs(current.faults) do
      require('preview.message').error(fault)
    end
  end
  return current
end

---@param config any
function M.setup(config)
  from_setup = config == nil and {} or vim.deepcopy(config)
  if M.get().options.auto_open then
    require('preview.auto_open').consider(vim.api.nvim_get_current_buf())
  end
  if M.get().options.hover then
    require('preview.snippets.automatic').start()
  end
end

return M

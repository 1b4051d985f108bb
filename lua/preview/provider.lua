-- Finds the provider of a buffer.
local config = require('preview.config')
local presets = require('preview.presets')
local validate = require('preview.validate')

local M = {}

---The presets that may serve a filetype with no provider, best first.
---@type table<string, string[]>
M.automatic = {
  markdown = { 'builtin_markdown', 'markdown' },
  plantuml = { 'builtin_plantuml', 'plantuml' },
  mermaid = { 'builtin_mermaid', 'mermaid' },
  html = { 'builtin_html' },
  xhtml = { 'builtin_html' },
  svg = { 'builtin_html' },
  typst = { 'typst' },
  tex = { 'latex', 'pdflatex', 'tectonic' },
  asciidoc = { 'asciidoctor' },
  quarto = { 'quarto' },
}

local EXTENSIONS = { pu = 'plantuml', puml = 'plantuml', tex = 'tex', typ = 'typst' }

---For a file whose name Neovim did not recognise, such as NOTES.MD.
---@param name string
---@return string?
local function guess(name)
  local lower = vim.fs.basename(name):lower()
  local extension = lower:match('.%.(%w+)$')
  local ft = extension and (EXTENSIONS[extension] or vim.filetype.match({ filename = lower }))
  return M.automatic[ft or ''] and ft or nil
end

---The filetype under which a buffer is served, which is also its provider's name.
---@param bufnr integer
---@param settings? preview.Config
---@return string
function M.name(bufnr, settings)
  settings = settings or config.get()
  local ft = vim.bo[bufnr].filetype
  -- Neovim's last resort is 'conf', for any file with a line that starts with #.
  ft = (ft == '' or ft == 'conf') and guess(vim.api.nvim_buf_get_name(bufnr)) or ft
  local names = vim.list_extend({ ft }, vim.split(ft, '.', { plain = true }))
  -- Neovim takes a LaTeX chapter with no telling command for plain TeX.
  names[#names + 1] = ft == 'plaintex' and 'tex' or nil
  for _, name in ipairs(names) do
    local known = settings.providers[name] or settings.broken[name] or settings.off[name]
    if known or M.automatic[name] then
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
  elseif not M.automatic[name] and not settings.off[name] then
    return nil, ('no provider for filetype "%s": see :help preview-custom'):format(name)
  end
  local missing = {}
  local off = settings.off[name] or (name == 'tex' and settings.off.latex)
  for _, candidate in ipairs(not off and M.automatic[name] or {}) do
    local preset = presets[candidate]
    if not settings.off[candidate] then
      if not preset.cmd or vim.fn.executable(preset.cmd[1]) == 1 then
        return config.merge(preset, { open = 'browser' })
      end
      table.insert(missing, preset.cmd[1])
    end
  end
  if #missing == 0 then
    return nil, ('the provider for filetype "%s" is turned off'):format(name)
  end
  return nil, ('no compiler for %s: install %s'):format(name, table.concat(missing, ' or '))
end

---@param bufnr integer
---@param warn? fun(fault: string) hears of unknown fields in `vim.b.preview`
---@return preview.Provider?
---@return string name_or_why_not
function M.of(bufnr, warn)
  local settings = config.get()
  local name = M.name(bufnr, settings)
  local provider, why_not = M.for_filetype(name, settings)
  local own = vim.b[bufnr].preview
  if own == nil then
    return provider, why_not or name
  elseif type(own) ~= 'table' then
    return nil, validate.mismatch('b:preview', own, 'a table')
  end
  local faults = {}
  local fields, wrong = validate.fields('b:preview', own, validate.provider, faults)
  if wrong then
    return nil, wrong
  elseif warn and faults[1] then
    warn(faults[1])
  end
  if fields.preset and fields.preset ~= (provider or {}).preset then
    provider = config.merge(presets[fields.preset], { open = (provider or {}).open })
  elseif fields.cmd and provider and config.is_builtin(provider) then
    provider = { open = provider.open }
  elseif not provider and not fields.cmd then
    return nil, why_not --[[@as string]]
  end
  provider = config.merge(provider, fields)
  local fault = config.fault_of('b:preview', provider)
  return not fault and provider or nil, fault or name
end

---Whether the text is taken from the buffer, so that the file need not be saved.
---@param provider preview.Provider
---@return boolean
function M.reads_buffer(provider)
  return config.is_builtin(provider) or provider.stdin == true or provider.trigger == 'change'
end

return M

-- Applies `options.open` and `options.trigger` to the providers that can honour them.
local formats = require('preview.formats')

local M = {}

---The kind of result that each extension of an output file stands for.
local RESULTS = {
  pdf = 'pdf',
  svg = 'picture',
  png = 'picture',
  jpg = 'picture',
  jpeg = 'picture',
  html = 'text',
  htm = 'text',
}

---Returns the kind of a provider's result, where 'text' stands for HTML.
---@param provider preview.Provider
---@param output_of fun(): string? returns the value of the provider's `output`
---@return 'pdf'|'picture'|'text'|nil kind nil for any other result, such as a Word file
function M.result_of(provider, output_of)
  local format = formats.of(provider)
  if format.kind == 'renderer' then
    return format.result or 'text'
  elseif not provider.cmd then
    return nil
  end
  local output = provider.output and output_of()
  if output then
    return RESULTS[(output:match('%.(%w+)$') or ''):lower()]
  end
  return format.result or (format.reload and 'text' or nil)
end

---Whether a value of `open` can show the provider's result.
---@param open boolean|string
---@param provider preview.Provider
---@param output_of fun(): string? returns the value of the provider's `output`
---@return boolean
function M.can_open(open, provider, output_of)
  if type(open) == 'boolean' or open == 'browser' then
    return true
  end
  local result = M.result_of(provider, output_of)
  return result == 'pdf' or (open == 'split' and result ~= nil)
end

---Whether a watch can build on a value of `trigger`. A `reload` command reads only saved files, and
---so does a custom provider's command unless it has `stdin`.
---@param trigger 'save'|'change'
---@param provider preview.Provider
---@return boolean
function M.can_trigger(trigger, provider)
  local reloads_itself = provider.reload ~= nil and type(provider.reload) ~= 'boolean'
  return trigger == 'save'
    or (not reloads_itself and (provider.preset ~= nil or provider.stdin == true))
end

return M

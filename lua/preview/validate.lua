-- Defines the values that each setting accepts, and the error messages for other values.
local M = {}

---@class preview.Rule
---@field expected string
---@field accepts fun(value: any): boolean
---@field fields? table<string, preview.Rule> for a table, the rules of its fields

---@param expected string
---@param accepts fun(value: any): boolean
---@return preview.Rule
local function rule(expected, accepts)
  return { expected = expected, accepts = accepts }
end

---@param ... preview.Rule
---@return preview.Rule
local function either(...)
  local rules = { ... }
  local names = vim.tbl_map(function(one)
    return one.expected
  end, rules)
  return rule(table.concat(names, ' or '), function(value)
    return vim.iter(rules):any(function(one)
      return one.accepts(value)
    end)
  end)
end

---@param values any[]
---@return preview.Rule
local function one_of(values)
  return rule('one of ' .. table.concat(vim.tbl_map(vim.inspect, values), ', '), function(value)
    return vim.list_contains(values, value)
  end)
end

---@param value any
---@return boolean
local function is_word(value)
  return type(value) == 'string' or type(value) == 'number'
end

local flag = rule('a boolean', function(value)
  return type(value) == 'boolean'
end)
local fn = rule('a function', vim.is_callable)
local text = rule('a string', function(value)
  return type(value) == 'string' and value ~= ''
end)
local words = rule('a list of strings', function(value)
  return vim.islist(value) and vim.iter(value):all(is_word)
end)
local command = rule('a command as a list of strings', function(value)
  return words.accepts(value) and #value > 0
end)
local variables = rule('a table of names and strings', function(value)
  return type(value) == 'table'
    and vim.iter(pairs(value)):all(function(name, item)
      return type(name) == 'string' and is_word(item)
    end)
end)
local duration = rule('milliseconds above 0', function(value)
  return type(value) == 'number' and value > 0
end)
local url = rule('a URL that starts with https://, http:// or file://', function(value)
  return type(value) == 'string' and (value:match('^https?://.') or value:match('^file://.')) ~= nil
end)
local port = rule('a whole number from 0 to 65535', function(value)
  return type(value) == 'number' and value % 1 == 0 and value >= 0 and value <= 65535
end)

local cell_size = rule('{ width, height } in pixels, each from 1 to 255', function(value)
  return vim.islist(value)
    and #value == 2
    and vim.iter(value):all(function(side)
      return type(side) == 'number' and side % 1 == 0 and side >= 1 and side <= 255
    end)
end)

local presets = vim.tbl_keys(require('preview.presets'))
table.sort(presets)
local viewers =
  { 'browser', 'split', 'zathura', 'sioyek', 'okular', 'qpdfview', 'skim', 'sumatra', 'mupdf' }

local kinds = {}
for _, format in ipairs(require('preview.formats').viewed) do
  kinds[#kinds + 1] = not vim.list_contains(kinds, format.view_option) and format.view_option or nil
end
local switches = rule('a table of booleans for ' .. table.concat(kinds, ', '), function(value)
  return type(value) == 'table'
    and vim.iter(pairs(value)):all(function(kind, on)
      return vim.list_contains(kinds, kind) and flag.accepts(on)
    end)
end)

M.text, M.words, M.variables = text, words, variables
M.debug = either(flag, text)

---@type table<string, preview.Rule>
M.provider = {
  preset = one_of(presets),
  ft = text,
  cmd = command,
  args = either(words, fn),
  extra_args = either(words, fn),
  inputs = either(variables, fn),
  cwd = either(text, fn),
  env = variables,
  main = either(text, fn),
  output = either(text, fn),
  stdin = flag,
  trigger = one_of({ 'save', 'change' }),
  timeout = duration,
  resident = flag,
  show_failed = flag,
  error_parser = fn,
  errorformat = either(text, command),
  failure_summary = fn,
  errors = one_of({ 'diagnostic', 'quickfix', false }),
  clean = either(command, fn),
  open = either(flag, command, one_of(viewers)),
  detach = flag,
  reload = either(flag, command, fn),
  forward_search = either(command, fn),
  refresh = either(command, fn),
}

---@param fields table<string, preview.Rule>
---@return preview.Rule
local function table_of(fields)
  local result = rule('a table', function(value)
    return type(value) == 'table'
  end)
  result.fields = fields
  return result
end

---@type table<string, preview.Rule>
M.options = {
  java = text,
  download = either(flag, url),
  port = port,
  theme = one_of({ 'auto', 'light', 'dark' }),
  css = text,
  sync_scroll = flag,
  follow = flag,
  auto_open = words,
  hover = flag,
  view = either(flag, switches),
  graphics = one_of({ 'auto', 'kitty', 'sixel', 'iterm', 'text' }),
  cell_size = cell_size,
  fit = one_of({ 'auto', 'text', 'width', 'page' }),
  open = either(flag, one_of(viewers)),
  trigger = M.provider.trigger,
  data = table_of({ engine = one_of(require('preview.formats').engines), escape_formulas = flag }),
}

local any_text = rule('a string', function(value)
  return type(value) == 'string'
end)

for group, declared in pairs(require('preview.formats').options) do
  local fields = {}
  for name, takes in pairs(declared) do
    fields[name] = type(takes) == 'table' and one_of(takes) or takes == 'text' and any_text or words
    M.provider[name] = fields[name]
  end
  M.options[group] = table_of(fields)
end

---@param a string
---@param b string
---@return integer edits
local function distance(a, b)
  local above = {}
  for j = 0, #b do
    above[j] = j
  end
  for i = 1, #a do
    local row = { [0] = i }
    for j = 1, #b do
      local change = a:byte(i) == b:byte(j) and 0 or 1
      row[j] = math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + change)
    end
    above = row
  end
  return above[#b]
end

---@param word string
---@param known string[]
---@return string
function M.nearest(word, known)
  local best, least = '', math.huge
  for _, name in ipairs(known) do
    local edits = distance(word:lower(), name)
    -- Among names that are equally many edits away, prefer one with the same first letter, so that
    -- `command` suggests `cmd`.
    edits = edits - (word:sub(1, 1) == name:sub(1, 1) and 0.5 or 0)
    if edits < least or (edits == least and name < best) then
      best, least = name, edits
    end
  end
  return best
end

---@param key string
---@param value any
---@param expected string
---@return string
function M.mismatch(key, value, expected)
  local shown = vim.inspect(value, { newline = ' ', indent = '', depth = 1 })
  return ('%s: expected %s, got %s'):format(key, expected, vim.fn.strcharpart(shown, 0, 40))
end

---Checks a table's fields against their rules. An unknown field is reported in `faults`, but does
---not make the table invalid.
---@param key string
---@param given table
---@param rules table<string, preview.Rule>
---@param faults string[] receives a message for each unknown or invalid field
---@return table fields the valid fields
---@return string? wrong the message for a known field with an invalid value, if there is one
function M.fields(key, given, rules, faults)
  local right, wrong = {}, nil
  for name, value in pairs(given) do
    local path = key .. '.' .. tostring(name)
    if not rules[name] then
      local near = M.nearest(tostring(name), vim.tbl_keys(rules))
      table.insert(faults, ('%s: unknown field; did you mean `%s`?'):format(path, near))
    elseif rules[name].accepts(value) then
      local inner = rules[name].fields
      right[name] = inner and M.fields(path, value, inner, faults) or value
    else
      wrong = M.mismatch(path, value, rules[name].expected)
      if value == vim.NIL then
        wrong = wrong .. ' (a function must be set from Lua)'
      end
      table.insert(faults, wrong)
    end
  end
  return right, wrong
end

return M

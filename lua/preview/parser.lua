-- Reads a compiler's output with the user's `error_parser` or `errorformat`.
local fields = require('preview.fields')

local M = {}

local SEVERITIES = { E = 1, W = 2, I = 3, N = 4, H = 4 }

---@type preview.Rule
local diagnostics = {
  expected = 'a list of { lnum, col, message }',
  accepts = function(value)
    return vim.islist(value)
      and vim.iter(value):all(function(item)
        return type(item) == 'table' and type(item.message) == 'string'
      end)
  end,
}

---@param value any
---@param offset? integer
---@return integer? position nil if the value is no number, or the position would be negative
local function position(value, offset)
  local number = tonumber(value)
  number = number and number + (offset or 0)
  return number and number >= 0 and math.floor(math.min(number, 2 ^ 30)) or nil
end

---@param value any a value of `vim.diagnostic.severity`, or a word such as 'warning'
---@return integer
local function severity(value)
  return position(value) or SEVERITIES[tostring(value or ''):sub(1, 1):upper()] or 1
end

---@param reader preview.Reader
---@param text string
---@return table[]
local function by_function(reader, text)
  return vim.tbl_map(function(item)
    return {
      line = position(item.lnum),
      column = position(item.col),
      end_line = position(item.end_lnum),
      end_column = position(item.end_col),
      severity = severity(item.severity),
      message = item.message,
      source = item.source and tostring(item.source),
    }
  end, reader:get('error_parser', diagnostics, text) or {})
end

---@param reader preview.Reader
---@param text string
---@param cwd string
---@return table[]
local function by_errorformat(reader, text, cwd)
  local format = reader.provider.errorformat
  format = type(format) == 'table' and table.concat(format, ',') or format
  -- File names in the output are relative to the compiler's folder. An extra first line, matched by
  -- %D, makes Neovim resolve them there.
  local lines = vim.split('preview-folder ' .. cwd .. '\n' .. text:gsub('%z', ''), '\r?\n')
  local ok, list =
    pcall(vim.fn.getqflist, { lines = lines, efm = '%Dpreview-folder %f,' .. format })
  if not ok or not list.items then
    error(('%s.errorformat is wrong: %s'):format(reader.name, ok and format or list), 0)
  end
  local problems = {}
  for _, item in ipairs(list.items) do
    if item.valid == 1 then
      local file = item.bufnr > 0 and vim.api.nvim_buf_get_name(item.bufnr) or nil
      table.insert(problems, {
        file = file,
        line = position(item.lnum, -1),
        column = position(item.col, -1),
        end_line = position(item.end_lnum, -1),
        end_column = position(item.end_col, -1),
        in_characters = item.vcol == 1,
        severity = severity(item.type),
        message = vim.trim(item.text),
      })
    end
  end
  return problems
end

M.parse = fields.answer(function(reader, known, text)
  if reader.provider.errorformat then
    return { problems = by_errorformat(reader, text, known.cwd) }
  end
  return { problems = by_function(reader, text) }
end)

return M

-- Completes the names of tables and columns from a cached list. It never asks the host, since
-- typing must not wait.
local state = require('preview.view.state')

local M = {}

---@class preview.TableNames
---@field name string the table's name, quoted if SQL requires that
---@field columns string[] the names of its columns, quoted if SQL requires that

local WORD = '[%w_\128-\255]'

---How many lines above and below the cursor are searched for the tables that the query uses.
local NEAR = 100

---@param view preview.Workspace
---@param tables preview.TableNames[]
---@param afresh boolean
function M.learn(view, tables, afresh)
  view.tables = vim.list_extend(afresh and {} or view.tables or {}, tables)
end

---@param name string
---@return string
local function bare(name)
  return (name:lower():gsub('^"', ''):gsub('"$', ''))
end

---@param text string in lower case
---@param name string the name of a table
---@param alias? string
---@return boolean found whether the text names the table, and gives it `alias` if that is set
local function names(text, name, alias)
  if not text:find(bare(name), 1, true) then
    return false
  end
  local start = '[^%w_]' .. vim.pesc(bare(name))
  if not alias then
    return text:find(start .. '[^%w_]') ~= nil
  end
  local tail = '%s+' .. vim.pesc(alias) .. '[^%w_]'
  return (text:find(start .. '"?' .. tail) or text:find(start .. '"?%s+as' .. tail)) ~= nil
end

---@param tables preview.TableNames[]
---@param before string the text of the line before the word that is being completed
---@return table[] items the completion items, with the most likely first
local function candidates(tables, before)
  local line = vim.fn.line('.')
  local near = vim.api.nvim_buf_get_lines(0, math.max(line - NEAR, 0), line + NEAR, false)
  local text = ' ' .. table.concat(near, ' '):lower() .. ' '
  local owner = before:match('"([^"]+)"%.$') or before:match('(' .. WORD .. '+)%.$')
  owner = owner and owner:lower()
  local used, own, others = {}, {}, {}
  for _, each in ipairs(tables) do
    local list = names(text, each.name) and used or others
    if owner then
      list = (bare(each.name) == owner or names(text, each.name, owner)) and used or {}
    else
      own[#own + 1] = { word = each.name, menu = 'table' }
    end
    for _, column in ipairs(each.columns) do
      list[#list + 1] = { word = column, menu = each.name }
    end
  end
  local after = before:lower():match('(%a+)%s+$')
  if vim.list_contains({ 'from', 'join', 'into', 'update', 'table' }, after) then
    return own
  end
  return vim.list_extend(vim.list_extend(used, own), others)
end

---The 'omnifunc' of an SQL buffer.
---@param find_start integer
---@param base string
---@return integer|table[]
function M.complete(find_start, base)
  local before = vim.api.nvim_get_current_line():sub(1, vim.fn.col('.') - 1)
  if find_start == 1 then
    local open_quote = select(2, before:gsub('"', '')) % 2 == 1 and before:find('"[^"]*$')
    return (open_quote or before:find(WORD .. '*$')) - 1
  end
  local bufnr = vim.api.nvim_get_current_buf()
  local view = state.views[state.view_of_sql[bufnr]] --[[@as preview.Workspace?]]
  if base ~= '' and vim.endswith(before, base) then
    before = before:sub(1, -#base - 1)
  end
  return vim.tbl_filter(function(item)
    item.icase = 1
    return vim.startswith(bare(item.word), bare(base))
  end, candidates(view and view.tables or {}, before))
end

return M

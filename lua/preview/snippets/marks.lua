-- Sets the extmarks that show one picture in a source buffer.
local conceal = require('preview.snippets.conceal')

local M = {}

---The cells that are left free before a picture below its source.
M.INDENT = 2

local PRIORITY = 65000

local namespace = vim.api.nvim_create_namespace('preview.snippets.inline')

---@class preview.Placement
---@field range preview.TextRange
---@field replaces boolean whether the picture takes the place of its source
---@field rows string[] the placeholder characters of each row, or none if there is only a remark
---@field remark preview.Remark
---@field marks? integer[] the extmarks that show it, if they are set

---Returns the virtual lines for some rows of a picture, and for a remark below them.
---@param rows string[]
---@param remark preview.Remark
---@param width integer
---@return table[]
local function virtual_lines(rows, remark, width)
  local lines, indent = {}, { (' '):rep(M.INDENT) }
  for _, row in ipairs(rows) do
    table.insert(lines, { indent, { row, 'PreviewPicture' } })
  end
  -- Virtual lines do not wrap, so a long remark is cut into lines.
  local rest = remark.text
  while rest ~= '' do
    local line = vim.fn.strcharpart(rest, 0, math.max(10, width))
    line = #line < #rest and line:match('^.+ ') or line
    table.insert(lines, { indent, { line, 'Diagnostic' .. remark.level } })
    rest = rest:sub(#line + 1)
  end
  return lines
end

---Shows a picture and its remark below one of its source's lines.
---@param bufnr integer
---@param placement preview.Placement
---@param line integer from 0
---@param width integer the cells that the window has for a remark
function M.set_below(bufnr, placement, line, width)
  local range = placement.range
  local column = line == range.end_line and math.max(0, range.end_column - 1) or 0
  placement.marks = {
    vim.api.nvim_buf_set_extmark(bufnr, namespace, line, column, {
      id = (placement.marks or {})[1],
      virt_lines = virtual_lines(placement.rows, placement.remark, width),
      strict = false,
    }),
  }
end

---Returns the characters of a formula's source that each show one cell of its picture. Unlike
---virtual text, they add nothing to the width at which Neovim wraps the line. They include each
---character for which the syntax shows a substitute, which would otherwise stay visible.
---@param range preview.TextRange
---@param cells integer the width of the picture
---@return integer[][] places in order, each as a line and a byte column, from 0
local function carriers(range, cells)
  local places, taken = conceal.substitutes(range), {}
  local missing = cells
  for _, place in ipairs(places) do
    if place[1] == range.line then
      taken[place[2]], missing = true, missing - 1
    end
  end
  local text = vim.fn.getline(range.line + 1)
  text = text:sub(1, range.line == range.end_line and range.end_column or -1)
  for _, start in ipairs(vim.str_utf_pos(text:sub(range.column + 1))) do
    local column = range.column + start - 1
    if missing > 0 and not taken[column] and text:byte(column + 1) < 128 then
      missing = missing - 1
      table.insert(places, { range.line, column })
    end
  end
  table.sort(places, function(one, other)
    return one[1] < other[1] or (one[1] == other[1] and one[2] < other[2])
  end)
  return places
end

---Returns a formula's picture as a list of cells. In a row of a table that is drawn with bars, it
---is padded to the width of its source, so that the columns stay aligned.
---@param placement preview.Placement
---@return string[]
local function cells_of(placement)
  local range, cells = placement.range, vim.fn.split(placement.rows[1], '\\zs')
  local text = vim.fn.getline(range.line + 1)
  if range.line == range.end_line and text:match('^[%s>]*|.*|%s*$') then
    for cell = #cells + 1, vim.api.nvim_strwidth(text:sub(range.column + 1, range.end_column)) do
      cells[cell] = ' '
    end
  end
  return cells
end

---Hides a formula's source, and shows its picture there. Call this in a window of the buffer.
---@param bufnr integer
---@param placement preview.Placement
---@param level integer the 'conceallevel'; at 0 the source stays, and only a remark is shown
---@param width integer the cells that the window has for a remark
function M.set_in_line(bufnr, placement, level, width)
  local range, replaces = placement.range, level > 0 and placement.rows[1] ~= nil
  local cells = replaces and cells_of(placement) or {}
  -- At level 3 Neovim shows no character for concealed text, so all cells are virtual text.
  local places = replaces and level < 3 and carriers(range, #cells) or {}
  local on_first_line = #vim.tbl_filter(function(place)
    return place[1] == range.line
  end, places)
  local leading = math.max(0, #cells - on_first_line)
  placement.marks = {
    vim.api.nvim_buf_set_extmark(bufnr, namespace, range.line, range.column, {
      end_row = range.end_line,
      end_col = range.end_column,
      conceal = replaces and '' or nil,
      virt_text = leading > 0 and { { table.concat(cells, '', 1, leading), 'PreviewPicture' } }
        or nil,
      virt_text_pos = leading > 0 and 'inline' or nil,
      hl_mode = 'combine',
      virt_lines = virtual_lines({}, placement.remark, width),
      priority = PRIORITY,
      strict = false,
    }),
  }
  for index, place in ipairs(places) do
    placement.marks[index + 1] =
      vim.api.nvim_buf_set_extmark(bufnr, namespace, place[1], place[2], {
        end_col = place[2] + 1,
        conceal = cells[leading + index] or ' ',
        hl_group = 'PreviewPicture',
        priority = PRIORITY + 1,
        strict = false,
      })
  end
end

---Returns where edits have moved a placement's marks, or nil if they are not set. For a picture
---below its source, that is an empty range on the line above the picture.
---@param bufnr integer
---@param placement preview.Placement
---@return preview.TextRange?
function M.position(bufnr, placement)
  local id = (placement.marks or {})[1]
  local at = id
    and vim.api.nvim_buf_get_extmark_by_id(bufnr, namespace, id, { details = placement.replaces })
  if not at or not at[1] then
    return nil
  end
  local ends = at[3] or { end_row = at[1], end_col = at[2] }
  return { line = at[1], column = at[2], end_line = ends.end_row, end_column = ends.end_col }
end

---@param bufnr integer
---@param placement preview.Placement
function M.remove(bufnr, placement)
  for _, id in ipairs(placement.marks or {}) do
    vim.api.nvim_buf_del_extmark(bufnr, namespace, id)
  end
  placement.marks = nil
end

return M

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

---Hides a formula's source, and shows its picture there. Each character that the syntax shows for
---concealed text is replaced by one of the picture's last cells. Call it in the buffer's window.
---@param bufnr integer
---@param placement preview.Placement
---@param level integer the 'conceallevel'; at 0 the source stays, and only a remark is shown
---@param width integer the cells that the window has for a remark
function M.set_in_line(bufnr, placement, level, width)
  local range, row = placement.range, level > 0 and placement.rows[1] or nil
  local places = row and level < 3 and conceal.substitutes(range) or {}
  local leading = math.max(0, vim.fn.strchars(row or '', true) - #places)
  placement.marks = {
    vim.api.nvim_buf_set_extmark(bufnr, namespace, range.line, range.column, {
      end_row = range.end_line,
      end_col = range.end_column,
      conceal = row and '',
      virt_text = row and { { vim.fn.strcharpart(row, 0, leading, true), 'PreviewPicture' } },
      virt_text_pos = row and 'inline',
      virt_lines = virtual_lines({}, placement.remark, width),
      priority = PRIORITY,
      strict = false,
    }),
  }
  for index, place in ipairs(places) do
    local cell = vim.fn.strcharpart(row, leading + index - 1, 1, true)
    placement.marks[index + 1] =
      vim.api.nvim_buf_set_extmark(bufnr, namespace, place[1], place[2], {
        end_col = place[2] + 1,
        conceal = cell ~= '' and cell or ' ',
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

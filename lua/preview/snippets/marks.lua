-- Sets the extmarks that show pictures in a source buffer.
local conceal = require('preview.snippets.conceal')
local state = require('preview.view.state')

local M = {}

---The marks of the pictures below their sources, and of those that take their sources' places.
local below = vim.api.nvim_create_namespace('preview.snippets.below')
local in_line = vim.api.nvim_create_namespace('preview.snippets.in_line')

local PRIORITY = 65000

---The cells that are left free before a picture below its source.
M.INDENT = 2

---@class preview.Placement
---@field range preview.TextRange
---@field replaces boolean whether the picture takes the place of its source
---@field rows string[] the placeholder characters of each row, or none if there is only a remark
---@field remark preview.Remark
---@field is_set? boolean whether the marks that replace the source are set
---@field mark? integer the extmark of a picture below its source
---@field anchor? integer the line of that extmark

---Returns the virtual lines for some rows of a picture, and for a remark below them.
---@param inline preview.Inline
---@param rows string[]
---@param remark preview.Remark
---@return table[]
local function virtual_lines(inline, rows, remark)
  local lines, indent = {}, { (' '):rep(M.INDENT) }
  for _, row in ipairs(rows) do
    table.insert(lines, { indent, { row, 'PreviewPicture' } })
  end
  -- Virtual lines do not wrap, so a long remark is cut into lines.
  local width = math.max(10, inline.geometry.rooms[1].columns)
  for start = 0, vim.fn.strchars(remark.text) - 1, width do
    local part = vim.fn.strcharpart(remark.text, start, width)
    table.insert(lines, { indent, { part, 'Diagnostic' .. remark.level } })
  end
  return lines
end

---Returns the last line of a range that the window shows. Neovim hides the virtual lines of a
---concealed line, such as the fence that ends a code block.
---@param window integer
---@param range preview.TextRange
---@return integer line from 0
local function last_shown_line(window, range)
  for line = range.end_line, math.max(range.line + 1, range.end_line - 3), -1 do
    local height = vim.api.nvim_win_text_height(window, { start_row = line, end_row = line })
    if height.all > height.fill then
      return line
    end
  end
  return math.max(range.line, range.end_line - 4)
end

---Sets or moves the pictures below their sources. The text must be the one that they were made for.
---@param inline preview.Inline
function M.anchor(inline)
  local window = state.windows(inline)[1]
  for _, placement in ipairs(window and inline.placements or {}) do
    local range = placement.range
    local line = not placement.replaces and last_shown_line(window, range)
    if line and line ~= placement.anchor then
      local column = line == range.end_line and math.max(0, range.end_column - 1) or 0
      placement.anchor = line
      placement.mark = vim.api.nvim_buf_set_extmark(inline.bufnr, below, line, column, {
        id = placement.mark,
        virt_lines = virtual_lines(inline, placement.rows, placement.remark),
        strict = false,
      })
    end
  end
end

---Returns the syntax's substitute characters in a range. The answer is kept for the same text.
---@param inline preview.Inline
---@param range preview.TextRange
---@return integer[][]
local function substitutes(inline, range)
  if inline.level == 3 then
    return {}
  end
  local line = vim.fn.getbufoneline(inline.bufnr, range.line + 1)
  local key = range.line == range.end_line
    and ('%d %d %s'):format(range.column, range.end_column, line)
  local known = key and inline.substitutes[key]
  if not known then
    known = vim.api.nvim_win_call(state.windows(inline)[1], function()
      return conceal.substitutes(range)
    end)
    for _, place in ipairs(known) do
      place[1] = place[1] - range.line
    end
  end
  inline.next_substitutes[key or ''] = known
  return known
end

---Hides a formula's source, and shows its picture there. Each character that the syntax shows for
---concealed text is replaced by one of the picture's last cells.
---@param inline preview.Inline
---@param placement preview.Placement
local function replace(inline, placement)
  local range, row = placement.range, placement.rows[1]
  local places, cells = substitutes(inline, range), vim.fn.strchars(row, true)
  local leading = math.max(0, cells - #places)
  vim.api.nvim_buf_set_extmark(inline.bufnr, in_line, range.line, range.column, {
    end_row = range.end_line,
    end_col = range.end_column,
    conceal = '',
    virt_text = { { vim.fn.strcharpart(row, 0, leading, true), 'PreviewPicture' } },
    virt_text_pos = 'inline',
    priority = PRIORITY,
    strict = false,
  })
  for index, place in ipairs(places) do
    local cell = vim.fn.strcharpart(row, leading + index - 1, 1, true)
    vim.api.nvim_buf_set_extmark(inline.bufnr, in_line, range.line + place[1], place[2], {
      end_col = place[2] + 1,
      conceal = cell ~= '' and cell or ' ',
      hl_group = 'PreviewPicture',
      priority = PRIORITY + 1,
      strict = false,
    })
  end
end

---@param inline preview.Inline
---@param placement preview.Placement
local function set_in_line(inline, placement)
  local range, remark = placement.range, placement.remark
  if placement.rows[1] and inline.level > 0 then
    replace(inline, placement)
  end
  if remark.text ~= '' then
    vim.api.nvim_buf_set_extmark(inline.bufnr, in_line, range.line, range.column, {
      virt_lines = virtual_lines(inline, {}, remark),
      strict = false,
    })
  end
end

---Removes the in-line marks on some lines, and all marks of the formulas that reach into them.
---@param bufnr integer
---@param first integer from 0
---@param last integer inclusive
local function uncover(bufnr, first, last)
  local wanted = { overlap = true, details = true }
  for _, found in
    ipairs(vim.api.nvim_buf_get_extmarks(bufnr, in_line, { first, 0 }, { last, -1 }, wanted))
  do
    local from, to =
      { found[2], found[3] }, { found[4].end_row or found[2], found[4].end_col or found[3] }
    for _, part in ipairs(vim.api.nvim_buf_get_extmarks(bufnr, in_line, from, to, {})) do
      if part[1] == found[1] or not vim.deep_equal({ part[2], part[3] }, to) then
        vim.api.nvim_buf_del_extmark(bufnr, in_line, part[1])
      end
    end
  end
end

---Shows the source of the formulas on some lines, and the pictures of all others.
---@param inline preview.Inline
---@param first integer from 0
---@param last integer inclusive; less than `first` for no line
---@param is_current boolean whether the placements are those of the present text
function M.reveal(inline, first, last, is_current)
  if first <= last then
    uncover(inline.bufnr, first, last)
  end
  for _, placement in ipairs(inline.placements) do
    local range = placement.range
    if range.line <= last and range.end_line >= first then
      placement.is_set = false
    elseif placement.replaces and is_current and not placement.is_set then
      placement.is_set = true
      set_in_line(inline, placement)
    end
  end
end

---Removes the pictures that take their sources' places. `M.reveal` sets them again.
---@param inline preview.Inline
function M.clear_in_line(inline)
  vim.api.nvim_buf_clear_namespace(inline.bufnr, in_line, 0, -1)
  inline.substitutes, inline.next_substitutes = inline.next_substitutes, {}
  for _, placement in ipairs(inline.placements) do
    placement.is_set = false
  end
end

---Removes all pictures, and sets those of `placements` that stand below their sources.
---@param inline preview.Inline
---@param placements preview.Placement[]
function M.reset(inline, placements)
  inline.placements = placements
  M.clear_in_line(inline)
  vim.api.nvim_buf_clear_namespace(inline.bufnr, below, 0, -1)
  M.anchor(inline)
end

return M

-- Keeps a buffer's inline pictures in step with the host's answers, the cursor and the concealing.
local conceal = require('preview.snippets.conceal')
local marks = require('preview.snippets.marks')
local state = require('preview.view.state')

local M = {}

---How long one step may set marks. Asking the syntax about a formula can take a millisecond, so the
---formulas of a screen are set in several steps.
local STEP_NS = 5e6

---Returns a string that is the same for two placements if they look alike, wherever they are.
---@param placement preview.Placement
---@return string
local function look_of(placement)
  local rows, remark = placement.rows, placement.remark.text
  return table.concat({ tostring(placement.replaces), #rows, rows[1] or '', remark }, ' ')
end

---@param position preview.TextRange where some marks are
---@param placement preview.Placement
---@return boolean
local function suits(position, placement)
  local range = placement.range
  if placement.replaces then
    return vim.deep_equal(position, range)
  end
  return position.line >= range.line and position.line <= range.end_line
end

---Replaces the buffer's placements. Marks that are still right stay, so that Neovim need not draw
---their lines again. `M.update` sets the others.
---@param inline preview.Inline
---@param placements preview.Placement[]
function M.replace(inline, placements)
  ---@type table<string, preview.Placement[]>
  local by_look = vim.defaulttable()
  for _, placement in ipairs(placements) do
    table.insert(by_look[look_of(placement)], placement)
  end
  for _, old in ipairs(inline.placements) do
    local position = marks.position(inline.bufnr, old)
    local heir = position
      and vim
        .iter(ipairs(by_look[look_of(old)]))
        :map(function(_, new)
          return not new.marks and suits(position, new) and new or nil
        end)
        :next()
    if heir then
      heir.marks = old.marks
    else
      marks.remove(inline.bufnr, old)
    end
  end
  inline.placements, inline.settled = placements, nil
  inline.tick = vim.api.nvim_buf_get_changedtick(inline.bufnr)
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

---@param inline preview.Inline
---@param window integer
local function set_below(inline, window)
  for _, placement in ipairs(inline.placements) do
    local line = not placement.replaces and last_shown_line(window, placement.range)
    if line and line ~= (marks.position(inline.bufnr, placement) or {}).line then
      marks.set_below(inline.bufnr, placement, line, inline.geometry.rooms[1].columns)
    end
  end
end

---Returns the lines, from 0, on which Neovim conceals nothing: the cursor's, or the selected ones.
---@param inline preview.Inline
---@return integer first
---@return integer last less than `first` if the buffer is not the current one
local function cursor_lines(inline)
  if vim.api.nvim_get_current_buf() ~= inline.bufnr then
    return math.huge, -1
  end
  local one, other = vim.fn.line('.') - 1, vim.fn.line('v') - 1
  return math.min(one, other), math.max(one, other)
end

---Sets the marks of formulas within lines, those in sight first, until `STEP_NS` has passed.
---@param inline preview.Inline
---@param waiting preview.Placement[]
---@return boolean done whether all are set
local function set_in_line(inline, waiting)
  local ends, top, bottom = vim.uv.hrtime() + STEP_NS, vim.fn.line('w0'), vim.fn.line('w$')
  for _, in_sight in ipairs({ true, false }) do
    for _, placement in ipairs(waiting) do
      if (placement.range.end_line + 1 >= top and placement.range.line <= bottom) == in_sight then
        if vim.uv.hrtime() > ends then
          return false
        end
        marks.set_in_line(inline.bufnr, placement, inline.level, inline.geometry.rooms[1].columns)
      end
    end
  end
  return true
end

---Shows the formulas on the cursor's line as source, and all others as pictures.
---@param inline preview.Inline
---@param window integer
---@param is_current boolean whether the placements are those of the present text
local function follow_cursor(inline, window, is_current)
  local level, first, last = inline.searches and 0 or conceal.level(inline), cursor_lines(inline)
  local now =
    table.concat({ level, first, last, vim.api.nvim_buf_get_changedtick(inline.bufnr) }, ' ')
  if now == inline.settled then
    return
  end
  local waiting = {}
  for _, placement in ipairs(inline.placements) do
    local range = placement.replaces
      and (is_current and placement.range or marks.position(inline.bufnr, placement))
    local is_revealed = range and range.line <= last and range.end_line >= first
    if range and (is_revealed or level ~= inline.level) then
      marks.remove(inline.bufnr, placement)
    end
    if range and is_current and not is_revealed and not placement.marks then
      table.insert(waiting, placement)
    end
  end
  inline.level = level
  local is_done = not waiting[1]
    or vim.api.nvim_win_call(window, function()
      return set_in_line(inline, waiting)
    end)
  inline.settled = is_done and now or nil
  if not is_done and not inline.goes_on then
    inline.goes_on = true
    vim.defer_fn(function()
      inline.goes_on = false
      M.update(inline)
    end, 1)
  end
end

---Brings the buffer's marks up to date, as far as that is possible before the host's next answer.
---@param inline preview.Inline
function M.update(inline)
  local window = inline.placements[1] and state.windows(inline)[1]
  if not window then
    return
  end
  local is_current = inline.tick == vim.api.nvim_buf_get_changedtick(inline.bufnr)
  local has_formulas = vim.iter(inline.placements):any(function(placement)
    return placement.replaces
  end)
  if has_formulas then
    follow_cursor(inline, window, is_current)
  end
  if is_current then
    set_below(inline, window)
  end
end

return M

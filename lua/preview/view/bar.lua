-- Writes the bar above a view's pages: the position, the search, the file's name and any note.
local window = require('preview.view.window')

local M = {}

---The host's record ViewBuffer.Bar.
---@class preview.Bar
---@field page integer
---@field pages integer
---@field label string
---@field hits string
---@field note string
---@field tone 'BUSY'|'WARNING'|'FAILED'

local GROUPS = { BUSY = 'PreviewBusy', WARNING = 'PreviewWarning', FAILED = 'PreviewFailed' }
local GAP = '   '

---Returns the page and the hit that the view is on, such as "xi (13 / 41)   3 of 17".
---@param view preview.View
---@return string
local function position_of(view)
  if not view.pages then
    return ''
  end
  local bar, position = view.bar or { hits = '' }, ('%d / %d'):format(view.page, view.pages)
  -- In text the cursor may already be on another page than the one whose label the host has sent.
  if bar.page == view.page and bar.label ~= '' then
    position = ('%s (%s)'):format(bar.label, position)
  end
  return position .. GAP .. (bar.hits ~= '' and bar.hits .. GAP or '')
end

---Returns the value of 'winbar'. If its parts do not fit, the file's name is left out first, and
---then the second half of a hint such as "no pictures: :checkhealth preview".
---@param view preview.View
---@param win integer
---@return string
function M.winbar(view, win)
  local position, name = position_of(view), vim.fs.basename(view.main)
  local note = view.bar and view.bar.note ~= '' and view.bar.note or nil
  local hint = view.shows == 'text'
    and not view.as_lines
    and not view.floats
    and require('preview.view.terminal').hint()
  local warning = note or hint
  ---@param text string
  ---@return boolean
  local function fits(text)
    return vim.fn.strdisplaywidth(position .. text) < vim.api.nvim_win_get_width(win)
  end
  if not warning then
    return ' ' .. window.literal(position .. name)
  end
  local start = position .. (fits(name .. GAP .. warning) and name .. GAP or '')
  if not note then
    return ' ' .. window.literal(start .. (fits(hint) and hint or hint:match('^[^:]*')))
  end
  local colour = '%#' .. GROUPS[view.bar.tone] .. '#'
  return ' ' .. window.literal(start):gsub('%%<$', '') .. colour .. window.literal(note)
end

return M

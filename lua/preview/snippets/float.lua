-- Fills and places the floating window of `:Preview hover`.
local rooms = require('preview.snippets.rooms')

local M = {}

---The width to which a window grows for a remark that is wider than the picture.
local REMARK_COLUMNS = 60

local OPTIONS = {
  foldenable = false,
  linebreak = true,
  showbreak = 'NONE',
  winbar = '',
  winblend = 0,
  winhighlight = 'NormalFloat:Normal,FloatBorder:PreviewHoverBorder',
  wrap = true,
}

local namespace = vim.api.nvim_create_namespace('preview.snippets.float')

---@class preview.HoverContent
---@field serial integer
---@field place string the room that the host has fitted the content to
---@field lines string[] the text, or the rows of a picture
---@field columns integer the width of a picture, or 0 for text
---@field remark preview.Remark
---@field transfer preview.Transfer

---Writes the content to the window's buffer.
---@param bufnr integer
---@param content preview.HoverContent
function M.fill(bufnr, content)
  local is_picture, remark = content.columns > 0, content.remark
  local lines = is_picture and vim.fn['repeat']({ '' }, #content.lines) or { unpack(content.lines) }
  lines[#lines + 1] = remark.text ~= '' and remark.text or nil
  vim.api.nvim_buf_clear_namespace(bufnr, namespace, 0, -1)
  vim.api.nvim_buf_set_lines(bufnr, 0, -1, false, lines)
  for index, row in ipairs(is_picture and content.lines or {}) do
    vim.api.nvim_buf_set_extmark(bufnr, namespace, index - 1, 0, {
      virt_text = { { row, 'PreviewPicture' } },
      virt_text_win_col = 0,
      priority = 65535,
    })
  end
  if remark.text ~= '' then
    vim.api.nvim_buf_set_extmark(bufnr, namespace, #lines - 1, 0, {
      end_col = #remark.text,
      hl_group = 'Diagnostic' .. remark.level,
    })
  end
end

---@param content preview.HoverContent
---@return integer
local function width_of(content)
  local width = math.min(REMARK_COLUMNS, vim.api.nvim_strwidth(content.remark.text))
  for _, line in ipairs(content.columns == 0 and content.lines or {}) do
    width = math.max(width, vim.api.nvim_strwidth(line))
  end
  return math.max(1, width, content.columns)
end

---Returns the user's 'winborder' if that has four sides, as the rooms assume, and else our own.
---@return string
local function border()
  local chosen = vim.fn.exists('+winborder') == 1 and vim.o.winborder or ''
  return vim.list_contains({ 'single', 'double', 'bold', 'solid' }, chosen) and chosen or 'rounded'
end

---Opens the window if need be, and gives it its size and its place in `room`.
---@param window? integer
---@param bufnr integer
---@param content preview.HoverContent
---@param room preview.Room
---@return integer window
function M.place(window, bufnr, content, room)
  local inside = rooms.inside(room)
  local config = { relative = 'editor', row = 0, col = 0, height = 1, border = border() }
  config.width = math.min(inside.columns, width_of(content))
  if not window or not vim.api.nvim_win_is_valid(window) then
    vim.api.nvim_set_hl(0, 'PreviewHoverBorder', { link = 'Comment', default = true })
    local first = { style = 'minimal', focusable = false, noautocmd = true }
    window = vim.api.nvim_open_win(bufnr, false, vim.tbl_extend('error', config, first))
    for name, value in pairs(OPTIONS) do
      vim.api.nvim_set_option_value(name, value, { win = window, scope = 'local' })
    end
  elseif vim.api.nvim_win_get_width(window) ~= config.width then
    vim.api.nvim_win_set_width(window, config.width)
  end
  local needed = vim.api.nvim_win_text_height(window, {}).all
  config.height = math.min(inside.rows, needed)
  config.footer = needed > config.height and (' %d more lines '):format(needed - config.height)
    or ''
  config.row, config.col = rooms.corner(room, config.height, config.width)
  -- Setting a window's place redraws it, and each redraw has the window measured again.
  if not vim.deep_equal(vim.w[window].preview_place, config) then
    vim.w[window].preview_place = config
    vim.api.nvim_win_set_config(window, config)
  end
  return window
end

return M

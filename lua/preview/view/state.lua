-- The views, which are the buffers that show pages or rows, and the way to the host's side of each.
local host = require('preview.host')

local M = {}

---What differs between a view of pages and a workspace.
---@class preview.ViewKind
---@field method string the host's, for input
---@field advice string for a user who tries to compile a viewed file
---@field calls table<string, fun(view: preview.View, ...): any> what the host may ask of it
---@field start fun(view: preview.View, on: preview.Listen) for a new view
---@field dress fun(view: preview.View) gives the buffer its keys
---@field attach fun(view: preview.View) a host has taken the view over
---@field say fun(view: preview.View, lines: string[]) shows words in place of content
---@field erase? fun(view: preview.View) takes off the screen what Neovim does not know of
---@field winbar fun(view: preview.View, window: integer): string
---@field write fun(view: preview.View, event: table) for any way to write the buffer
---@field finish fun(view: preview.View) the buffer is no view any more

---@alias preview.Listen fun(events: string|string[], callback: fun(event: table))

---@class preview.View
---@field kind preview.ViewKind
---@field bufnr integer
---@field main string the viewed file, or the main document of the result
---@field source? integer for a result, the buffer whose provider made it
---@field id? integer the host's, once that has taken the view over
---@field waiting table[] input from before that
---@field shows 'message'|'pictures'|'text'|'rows'
---@field dressed table<integer, string> the windows whose options are set, and for what it showed
---@field as_lines? boolean the user has asked for ordinary lines
---@field page? integer
---@field pages? integer
---@field note? string
---@field counts? integer[] the lines that each page's text takes, with its heading
---@field geometry? preview.Geometry as the host knows it
---@field serial integer of that geometry
---@field since integer frames for an earlier serial name pictures that are erased
---@field erasure? string removes its pictures from the terminal's memory
---@field picture? string paints the window, with sixel or iTerm's protocol
---@field painted? string where that is on the screen
---@field damaged? boolean Neovim has written over it

---@type table<integer, preview.View>
M.views = {}

---Those that show pages.
---@type table<integer, preview.View>
M.paged = {}

---The view's buffer for each SQL buffer.
---@type table<integer, integer>
M.above = {}

---@param id integer
---@return preview.View?
function M.by_id(id)
  for _, view in pairs(M.views) do
    if view.id == id then
      return view
    end
  end
end

---@param view preview.View
---@param input table as the host's `ViewInput` or `WorkspaceInput` has it
function M.send(view, input)
  if view.id then
    host.tell(view.kind.method, view.id, input)
  else
    table.insert(view.waiting, input)
  end
end

---Replaces lines of a view, which the user cannot change.
---@param view preview.View
---@param first integer
---@param last integer
---@param lines string[]
function M.set_lines(view, first, last, lines)
  vim.bo[view.bufnr].modifiable = true
  vim.api.nvim_buf_set_lines(view.bufnr, first, last, false, lines)
  vim.bo[view.bufnr].modifiable = false
  vim.bo[view.bufnr].modified = false
end

---The windows of the current tab page that show the view, the current one first.
---@param view preview.View
---@return integer[]
function M.windows(view)
  local windows = {}
  for _, window in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    if vim.api.nvim_win_get_buf(window) == view.bufnr then
      table.insert(windows, window == vim.api.nvim_get_current_win() and 1 or #windows + 1, window)
    end
  end
  return windows
end

return M

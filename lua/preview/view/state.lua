-- Keeps the state of all views, which are the buffers that show pages, text or rows, and sends
-- their input to the host.
local host = require('preview.host')

local M = {}

---@class preview.SurfaceKind
---@field method string the host's RPC method that receives the surface's input
---@field measure? fun(surface: any, graphics: preview.Graphics): table? returns nil if it is hidden
---@field clear? fun(surface: any) removes its own placeholders when its pictures are erased

---A buffer in which the host may show pictures: a view, or one that shows snippets.
---@class preview.Surface
---@field kind preview.SurfaceKind
---@field bufnr integer
---@field id? integer the host's id for the surface; nil until a host has taken it over
---@field waiting table[] the input that is queued until a host takes the surface over
---@field geometry? table the geometry that was last sent to the host
---@field serial integer the serial number of `geometry`
---@field since integer frames with a lower serial number are dropped, as their pictures were erased
---@field erasure? string the escape codes that delete the surface's pictures from the terminal
---@field picture? string the escape codes that paint the window, in sixel or iTerm's protocol
---@field painted? string the screen rectangle in which `picture` was last painted
---@field damaged? boolean whether Neovim has drawn over the picture

---The behaviour that differs between the kinds of view: one that shows pages, a reader, which shows
---laid-out text, and a workspace, which shows tables.
---@class preview.ViewKind: preview.SurfaceKind
---@field advice string the hint for a user who tries to compile a viewed file
---@field calls table<string, fun(view: preview.View, ...): any> the functions that the host calls
---@field start fun(view: preview.View, on: preview.Listen) sets up a new view
---@field configure fun(view: preview.View) maps the keys of the view's buffer
---@field attach fun(view: preview.View) is called when a host has taken the view over
---@field say fun(view: preview.View, lines: string[]) shows a message instead of content
---@field erase? fun(view: preview.View) removes pictures that were drawn directly on the terminal
---@field on_mouse? fun(view: preview.View, action: string, at: table): boolean true if it acted
---@field options? table<string, any> window options that differ from those of other views
---@field wraps? string the value of `shows`, besides 'message', for which long lines wrap
---@field shares_window? boolean whether the view is kept when another takes its window
---@field take_over? fun(view: preview.View): boolean shows the view in another's window, if it can
---@field winbar fun(view: preview.View, window: integer): string
---@field write fun(view: preview.View, event: table) handles every command that writes the buffer
---@field finish fun(view: preview.View) cleans up when the buffer stops being a view

---@alias preview.Listen fun(events: string|string[], callback: fun(event: table))

---@class preview.View: preview.Surface
---@field kind preview.ViewKind
---@field main string the viewed file, or the main document of the result
---@field source? integer for a result, the buffer whose provider made it
---@field floats? boolean whether the view is a popup over the result's main view
---@field shows 'message'|'pictures'|'text'|'rows'
---@field configured_windows table<integer, string> `shows` when each window's options were set
---@field as_lines? boolean whether the user has asked to see the text as ordinary lines
---@field page? integer
---@field pages? integer
---@field note? string what the bar of a reader or a workspace says besides the file's name
---@field bar? preview.Bar what the host last sent for the bar above pages
---@field slots? string[] the escape codes of recent and coming frames, in sixel or iTerm's protocol
---@field keeps_colours? boolean whether the view enlarges a reader's picture, and so is not dark
---@field fit? 'TEXT'|'WIDTH'|'PAGE' the size at which a paper is first shown
---@field awaits_key? boolean whether the label of a link is being read
---@field reported? table the position in the text that the host was last told
---@field current_texts? table<integer, true> the pages whose text is that of the present result
---@field counts? integer[] the number of buffer lines of each page's text, including its heading

---@type table<integer, preview.View>
M.views = {}

---The surfaces that may draw pictures on the terminal, keyed by buffer.
---@type table<integer, preview.Surface>
M.drawn = {}

---@param bufnr integer
---@return preview.View? view the buffer's view, if that may draw pictures
function M.drawn_view(bufnr)
  return M.drawn[bufnr] and M.views[bufnr]
end

---For each SQL buffer, the buffer of the view above it.
---@type table<integer, integer>
M.view_of_sql = {}

---@param id integer
---@return preview.View?
function M.by_id(id)
  for _, view in pairs(M.views) do
    if view.id == id then
      return view
    end
  end
end

---@param view preview.Surface
---@param input table in the form of the host's input for the kind, such as `ViewInput`
function M.send(view, input)
  if view.id then
    host.tell(view.kind.method, view.id, input)
  else
    table.insert(view.waiting, input)
  end
end

---Replaces lines in a view's buffer, and leaves the buffer unmodifiable.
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

---Returns the windows of the current tab page that show the view, with the current window first.
---@param view preview.Surface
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

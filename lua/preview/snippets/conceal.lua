-- Looks after the concealing with which a formula's picture takes the place of its source.
local M = {}

---The entry in 'winhighlight' that keeps the syntax's substitute characters legible. Many colour
---schemes make them faint, which nobody notices until concealing is turned on.
local LEGIBLE = 'Conceal:Normal'

---@param window integer
---@param conceals boolean
local function set_concealing(window, conceals)
  local here = { win = window, scope = 'local' }
  local entries = vim.tbl_filter(function(entry)
    return entry ~= LEGIBLE
  end, vim.split(vim.wo[window].winhighlight, ',', { trimempty = true }))
  entries = conceals and { LEGIBLE, unpack(entries) } or entries
  vim.api.nvim_set_option_value('winhighlight', table.concat(entries, ','), here)
  vim.api.nvim_set_option_value('conceallevel', conceals and 2 or 0, here)
end

---Returns the lowest 'conceallevel' of the buffer's windows in the current tab page. If a window's
---level is 0, it is raised, but only once, so that the user or another plugin can set it back.
---@param inline preview.Inline
---@return integer
function M.level(inline)
  local lowest = 3
  for _, window in ipairs(require('preview.view.state').windows(inline)) do
    if inline.raised[window] == nil then
      -- A window that was split off has inherited the raised level.
      inline.raised[window] = vim.wo[window].conceallevel == 0 or inline.has_raised == true
      if vim.wo[window].conceallevel == 0 then
        inline.has_raised = true
        set_concealing(window, true)
      end
    end
    lowest = math.min(lowest, vim.wo[window].conceallevel)
  end
  return lowest
end

---Gives the buffer's windows back the 'conceallevel' that they had.
---@param inline preview.Inline
---@param only? integer the one window to restore
function M.restore(inline, only)
  for _, window in ipairs(only and { only } or vim.fn.win_findbuf(inline.bufnr)) do
    local raised = inline.raised[window]
    if (raised or raised == nil and inline.has_raised) and vim.wo[window].conceallevel == 2 then
      set_concealing(window, false)
    end
    inline.raised[window] = nil
  end
end

---Returns the places in a range at which the buffer's syntax shows a character in place of
---concealed text, as vimtex shows α for \alpha. Neovim draws those even where an extmark conceals
---the text, unless that extmark has a character of its own. Call this in a window of the buffer.
---@param range preview.TextRange
---@return integer[][] places each as a line and a byte column, from 0
function M.substitutes(range)
  local places = {}
  for line = range.line, range.end_line do
    local text = vim.fn.getline(line + 1)
    local column = line == range.line and range.column or 0
    local region
    while column < (line == range.end_line and range.end_column or #text) do
      local concealed, shown, id = unpack(vim.fn.synconcealed(line + 1, column + 1))
      if concealed == 1 and shown ~= '' and id ~= region then
        table.insert(places, { line, column })
      end
      region, column = id, column + 1
    end
  end
  return places
end

return M

-- Defines the highlight groups of views, and how kitty's placeholder characters are drawn.
local geometry = require('preview.view.geometry')

local M = {}

local PLACEHOLDER = 0x10EEEE
local HIGHLIGHTS = {
  PreviewMatch = 'CurSearch',
  PreviewHit = 'Search',
  PreviewLink = '@markup.link',
  PreviewLabel = 'IncSearch',
  PreviewPageBreak = 'Title',
  PreviewBusy = 'DiagnosticWarn',
  PreviewWarning = 'DiagnosticWarn',
  PreviewFailed = 'DiagnosticError',
}

function M.define()
  for group, target in pairs(HIGHLIGHTS) do
    vim.api.nvim_set_hl(0, group, { link = target, default = true })
  end
  local colour = geometry.COLOUR
  vim.api.nvim_set_hl(0, 'PreviewPicture', { fg = colour, ctermfg = colour, fg_indexed = true })
end

---Makes kitty's placeholder character one cell wide. With 'ambiwidth' set to double, Neovim would
---give it two cells.
function M.narrow_placeholder()
  if vim.api.nvim_strwidth(vim.fn.nr2char(PLACEHOLDER)) ~= 1 then
    local widths = vim.list_extend(vim.fn.getcellwidths(), { { PLACEHOLDER, PLACEHOLDER, 1 } })
    pcall(vim.fn.setcellwidths, widths)
  end
end

return M

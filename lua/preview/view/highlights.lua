-- Defines the highlight groups of views, and how kitty's placeholder characters are drawn.
local geometry = require('preview.view.geometry')

local M = {}

local PLACEHOLDER = 0x10EEEE

---The groups of views that show pages. A reader uses `PreviewLink` too.
local PAGE_GROUPS = {
  PreviewMatch = 'CurSearch',
  PreviewHit = 'Search',
  PreviewLink = '@markup.link',
  PreviewLabel = 'IncSearch',
  PreviewPageBreak = 'Title',
  PreviewBusy = 'DiagnosticWarn',
  PreviewWarning = 'DiagnosticWarn',
  PreviewFailed = 'DiagnosticError',
}

---The groups of a reader. The host's enum Style names the same groups.
local READER_GROUPS = {
  PreviewBlue = 'DiagnosticInfo',
  PreviewBorder = 'LineNr',
  PreviewBrokenLink = 'DiagnosticError',
  PreviewBullet = '@markup.list',
  PreviewCode = '@markup.raw',
  PreviewCodeBlock = 'CursorLine',
  PreviewCodeMarked = 'Visual',
  PreviewCyan = 'DiagnosticHint',
  PreviewEmphasis = '@markup.italic',
  PreviewGreen = 'DiagnosticOk',
  PreviewMagenta = 'Special',
  PreviewMarked = 'Search',
  PreviewMath = '@markup.math',
  PreviewMuted = 'Comment',
  PreviewQuote = 'Comment',
  PreviewRed = 'DiagnosticError',
  PreviewStrike = '@markup.strikethrough',
  PreviewStrong = '@markup.strong',
  PreviewTableHead = 'Title',
  PreviewUnderline = '@markup.underline',
  PreviewYellow = 'DiagnosticWarn',
}
for level = 1, 6 do
  READER_GROUPS['PreviewHeading' .. level] = '@markup.heading.' .. level
end

---Defines the groups, unless the user or the colour scheme has.
function M.define()
  for group, link in pairs(vim.tbl_extend('error', PAGE_GROUPS, READER_GROUPS)) do
    vim.api.nvim_set_hl(0, group, { link = link, default = true })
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

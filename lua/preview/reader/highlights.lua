-- The highlight groups of a reader. The host's enum Style names the same groups.
local M = {}

local LINKS = {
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
  PreviewLink = '@markup.link',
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

---Defines the groups, unless the user or the colour scheme has.
function M.define()
  for group, link in pairs(LINKS) do
    vim.api.nvim_set_hl(0, group, { link = link, default = true })
  end
  for level = 1, 6 do
    local look = { link = '@markup.heading.' .. level, default = true }
    vim.api.nvim_set_hl(0, 'PreviewHeading' .. level, look)
  end
end

return M

local same = require('fake').same

local T = {}

---Returns the protocol and the cell size after a terminal has sent `answers`. Its device reports a
---cell of 16 by 32 pixels, as each pane of a tmux that knows no size does.
local function terminal_after(answers)
  local function nothing() end
  local stand_ins = {
    ['preview.view.tty'] = {
      write = nothing,
      exists = function()
        return true
      end,
    },
    ['preview.view.device'] = {
      cell_size = function()
        return 16, 32
      end,
    },
  }
  for name, module in pairs(stand_ins) do
    package.loaded[name] = module
  end
  vim.env.TMUX = nil
  local terminal = dofile(vim.api.nvim_get_runtime_file('lua/preview/view/terminal.lua', false)[1])
  terminal.graphics()
  for _, sequence in ipairs(answers) do
    vim.api.nvim_exec_autocmds('TermResponse', { data = { sequence = sequence } })
  end
  local facts = { graphics = terminal.detect(), cell = { terminal.cell_size() } }
  for name in pairs(stand_ins) do
    package.loaded[name] = nil
  end
  return facts
end

T["zellij's claim of sixel counts only from version 0.45"] = function()
  same(terminal_after({ '\27P>|Zellij(4401)', '\27[?62;4c' }).graphics, 'text')
  same(terminal_after({ '\27P>|Zellij(4500)', '\27[?62;4c' }).graphics, 'sixel')
  same(terminal_after({ '\27P>|Zellij(4500)', '\27[?62c' }).graphics, 'text')
end

T["tmux's made-up cell size is not known to be right, and an option replaces it"] = function()
  same(terminal_after({ '\27P>|foot(1.13)' }).cell, { 16, 32, true })
  same(terminal_after({ '\27P>|tmux 3.3a' }).cell, { 16, 32, false })
  require('preview').setup({ options = { cell_size = { 9, 19 } } })
  local cell = terminal_after({ '\27P>|tmux 3.3a' }).cell
  require('preview').setup({})
  same(cell, { 9, 19, true })
end

return T

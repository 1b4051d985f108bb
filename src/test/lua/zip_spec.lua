local same = require('fake').same

local T = {}

---Stands in for the zip plugin of Neovim 0.13, with the same group and the same kind of patterns.
local STAND_IN = [[
vim.api.nvim_create_autocmd('BufReadCmd', {
  group = vim.api.nvim_create_augroup('nvim.zip', {}),
  pattern = { '*.docx', '*.xlsx', '*.zip' },
  callback = function(event)
    vim.b[event.buf].listed = (vim.b[event.buf].listed or 0) + 1
  end,
})
]]

T["office files are taken from Neovim 0.13's zip plugin, and handed back if unwanted"] = function()
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder .. '/plugin', 'p')
  vim.fn.writefile(vim.split(STAND_IN, '\n'), folder .. '/plugin/zip.lua')
  local ours = vim.api.nvim_get_runtime_file('plugin/preview.lua', false)[1]
  local check = [[
    local left = vim.api.nvim_get_autocmds({ group = 'nvim.zip' })
    vim.g.preview = { options = { view = false } }
    vim.cmd.edit('a.docx')
    io.write(#left, ' ', left[1].pattern, ' ', tostring(vim.b.listed))
  ]]
  vim.fn.writefile(vim.split(check, '\n'), folder .. '/check.lua')
  for _, order in ipairs({ { ours, 'plugin/zip.lua' }, { 'plugin/zip.lua', ours } }) do
    local command = { vim.v.progpath, '-u', 'NONE', '-i', 'NONE', '-n', '--headless' }
    local runtime = ('lua vim.opt.rtp:prepend(%q)'):format(vim.fn.fnamemodify(ours, ':h:h'))
    vim.list_extend(command, { '-c', runtime, '-S', order[1], '-S', order[2] })
    vim.list_extend(command, { '-S', 'check.lua', '-c', 'qall!' })
    same(vim.system(command, { cwd = folder }):wait().stdout, '1 *.zip 1')
  end
end

return T

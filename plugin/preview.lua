if vim.g.loaded_preview then
  return
end
vim.g.loaded_preview = true

-- This stub serves as :Preview until the host has started and redefines the command.
vim.api.nvim_create_user_command('Preview', function(call)
  local typed = require('preview.cmdline').typed
  local bang = call.bang and 1 or 0
  require('preview.command').send(
    typed(call.args, call.mods, bang, call.range, call.line1, call.line2)
  )
end, {
  nargs = '?',
  range = true,
  bang = true,
  bar = true,
  complete = function(lead, line, column)
    return require('preview.cmdline').complete(lead, line, column)
  end,
  desc = 'Preview the document',
})

local plain = 'toggle compile clean open status stop output sync restart diagram hover inline'
for name in plain:gmatch('%S+') do
  local action = '<Cmd>Preview ' .. name .. '<CR>'
  vim.api.nvim_set_keymap('n', '<Plug>(preview-' .. name .. ')', action, { noremap = true })
end
vim.api.nvim_set_keymap('x', '<Plug>(preview-hover)', '<Cmd>Preview hover<CR>', { noremap = true })

local group = vim.api.nvim_create_augroup('preview', {})

vim.api.nvim_create_autocmd({ 'BufEnter', 'FileType' }, {
  group = group,
  callback = function(event)
    local options = type(vim.g.preview) == 'table' and vim.g.preview.options
    if package.loaded['preview.auto_open'] or (type(options) == 'table' and options.auto_open) then
      require('preview.auto_open').consider(event.buf)
    end
    if type(options) == 'table' and options.hover then
      require('preview.snippets.automatic').start()
    end
  end,
})

vim.api.nvim_create_autocmd('BufReadCmd', {
  group = group,
  pattern = '*.{[pP][dD][fF],[pP][pP][tT],[pP][pP][tT][xX],[oO][dD][pPtT],[dD][oO][cC][xX],'
    .. '[pP][nN][gG],[jJ][pP][gG],[jJ][pP][eE][gG],[gG][iI][fF],[wW][eE][bB][pP],'
    .. '[dD][bB],[sS][qQ][lL][iI][tT][eE],[sS][qQ][lL][iI][tT][eE]3,[xX][lL][sS][xX],'
    .. '[pP][aA][rR][qQ][uU][eE][tT]}',
  nested = true,
  callback = function(event)
    require('preview.view.read').read(event.buf)
  end,
})

vim.api.nvim_create_autocmd('BufReadPost', {
  group = group,
  pattern = '*.[xX][lL][sS]',
  callback = function(event)
    require('preview.view.unsupported').explain(event.buf)
  end,
})

-- Neovim's zip plugin would list these office files as archives, so its autocommands for them are
-- removed. `preview.view.read` hands it any such file that is not shown in a view.
-- That plugin's group is `zip`, or `nvim.zip` from Neovim 0.13.
local function take_office_files()
  for _, archives in ipairs({ 'zip', 'nvim.zip' }) do
    if vim.fn.exists('#' .. archives) == 1 then
      vim.cmd.autocmd({ archives, 'BufReadCmd', '*.pptx,*.odp,*.docx,*.odt,*.xlsx', bang = true })
    end
  end
end
take_office_files()
vim.api.nvim_create_autocmd('SourcePost', {
  group = group,
  pattern = { '*/plugin/zipPlugin.vim', '*/plugin/zip.lua' },
  callback = take_office_files,
})

-- Other Java plugins may use Neovim's remote plugin manifest, which needs the host registered.
-- Registering would load Neovim's remote host script, so it waits until something else loads that.
if vim.fn.exists('*remote#host#Register') == 1 then
  require('preview.host.manifest').register()
else
  vim.api.nvim_create_autocmd('SourcePost', {
    group = group,
    pattern = '*/autoload/remote/host.vim',
    once = true,
    command = "lua require('preview.host.manifest').register()",
  })
end

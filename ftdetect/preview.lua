-- A plugin manager reads this before it loads the plugin, so that it can wait for the filetype.
vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
  group = vim.api.nvim_create_augroup('preview.filetypes', {}),
  pattern = { '*.puml', '*.pu' },
  command = 'setfiletype plantuml',
})

-- Plugin managers read this file before they load the plugin, so the filetype can trigger lazy
-- loading.
vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
  group = vim.api.nvim_create_augroup('preview.filetypes', {}),
  pattern = { '*.puml', '*.pu' },
  command = 'setfiletype plantuml',
})

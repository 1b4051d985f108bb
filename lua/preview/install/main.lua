-- The installer's entry. It runs in a Neovim of its own, where waiting holds up nobody.

-- Tools that require every module of a plugin must not set it off.
if ... ~= 'preview.install.main' then
  vim.o.runtimepath = vim.fn.escape(vim.fn.getcwd(), ',') .. ',' .. vim.o.runtimepath
  local request = vim.json.decode(vim.env.PREVIEW_NVIM_INSTALL)
  vim.env.PREVIEW_NVIM_INSTALL = nil
  require('preview.config').setup({ debug = request.log })
  require('preview.install.tools').tell(require('preview.install').run(request))
end

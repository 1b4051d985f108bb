-- The installer's entry point. It runs in a separate Neovim, where it may block without freezing
-- the user's editor.

-- Do nothing when loaded with `require`, as by tools that load every module of a plugin.
if ... ~= 'preview.install.main' then
  vim.o.runtimepath = vim.fn.escape(vim.fn.getcwd(), ',') .. ',' .. vim.o.runtimepath
  local request = vim.json.decode(vim.env.PREVIEW_NVIM_INSTALL)
  vim.env.PREVIEW_NVIM_INSTALL = nil
  require('preview.config').setup({ debug = request.log })
  require('preview.install.tools').report(require('preview.install').run(request))
end

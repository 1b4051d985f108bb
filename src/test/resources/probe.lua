-- The init.lua of every Neovim in the tests. It records what a user would see.
if vim.env.PLUGIN_UNDER_TEST then
  vim.opt.runtimepath:prepend(vim.env.PLUGIN_UNDER_TEST)
end

_G.probe = { events = {}, notifications = {}, opened = {} }

vim.notify = function(text)
  table.insert(probe.notifications, text)
end

vim.ui.open = function(target)
  table.insert(probe.opened, target)
end

vim.api.nvim_create_autocmd('User', {
  pattern = 'Preview*',
  callback = function(event)
    table.insert(probe.events, {
      name = event.match:gsub('^Preview', ''),
      bufnr = event.data.bufnr,
      data = event.data,
      status = require('preview').status(event.data.bufnr),
    })
  end,
})

function probe.diagnostics()
  local all = vim.diagnostic.get(nil, { namespace = vim.api.nvim_create_namespace('preview') })
  for index, diagnostic in ipairs(all) do
    diagnostic.file = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(diagnostic.bufnr), ':.')
    diagnostic.order = ('%s %9d %9d'):format(diagnostic.file, diagnostic.lnum, index)
  end
  table.sort(all, function(a, b)
    return a.order < b.order
  end)
  return all
end

function probe.marks(bufnr)
  local namespace = vim.api.nvim_create_namespace('preview.marks')
  return vim.api.nvim_buf_get_extmarks(bufnr or 0, namespace, 0, -1, { details = true })
end

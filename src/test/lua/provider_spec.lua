local presets = require('preview.presets')
local provider = require('preview.provider')
local same = require('fake').same

local T = {}

T['the automatic choice looks for the program that a user has put into a preset'] = function()
  local own, settings = presets.typst.cmd, require('preview.config').get()
  presets.typst.cmd = { vim.v.progpath }
  local chosen = provider.for_filetype('typst', settings)
  presets.typst.cmd = { 'no-such-typst' }
  local _, why_not = provider.for_filetype('typst', settings)
  presets.typst.cmd = own
  same(why_not, 'no compiler for typst: install no-such-typst')
  same(chosen.cmd, { vim.v.progpath })
end

T['snippets are drawn by a preset, with the command of a provider that it can run'] = function()
  local function chosen(ft, own)
    local bufnr = vim.api.nvim_create_buf(false, true)
    vim.bo[bufnr].filetype, vim.b[bufnr].preview = ft, own
    local found = assert(provider.for_snippets(bufnr))
    return { found.preset, found.cmd, found.dialect }
  end
  vim.g.preview = { tex = { cmd = { '/opt/xelatex', '-shell-escape' } } }
  local custom = chosen('tex')
  vim.g.preview = nil
  same(custom, { 'pdflatex', { '/opt/xelatex', '-shell-escape' } })
  same(chosen('markdown', { preset = 'markdown' }), { 'builtin_markdown', nil, 'pandoc' })
  same(chosen('rmd'), { 'builtin_markdown' })
  same(chosen('python'), { 'diagram' })
end

return T

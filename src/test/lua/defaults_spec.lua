local same = require('fake').same

local T = {}

---Returns how a file would be opened, and whether it would be built on typing.
local function settings(config, name, own)
  require('preview').setup(config)
  local bufnr = vim.fn.bufadd(vim.fn.tempname() .. name)
  vim.fn.bufload(bufnr)
  vim.bo[bufnr].filetype = vim.filetype.match({ filename = name })
  vim.b[bufnr].preview = own
  local provider = require('preview.context').of(bufnr)[1].provider
  vim.api.nvim_buf_delete(bufnr, { force = true })
  require('preview').setup({})
  return { provider.opening.name or provider.opens, provider.follows_typing }
end

T['options.open goes to each provider whose result it can show'] = function()
  local function output(extension)
    return function(ctx)
      return ctx.file .. extension
    end
  end
  for _, case in ipairs({
    { 'zathura', '.typ', nil, 'zathura' },
    { 'zathura', '.typ', { output = 'a.svg' }, true },
    { 'zathura', '.md', nil, 'browser' },
    { 'zathura', '.dot', nil, 'browser' },
    { 'zathura', '.txt', { cmd = { 'x' }, output = output('.pdf') }, 'zathura' },
    { 'zathura', '.txt', { cmd = { 'x' }, output = output('.html') }, false },
    { 'split', '.typ', { output = 'a.svg' }, 'split' },
    { 'split', '.dot', nil, 'split' },
    { 'split', '.md', nil, 'split' },
    { 'split', '.txt', { cmd = { 'x' }, output = output('.html') }, 'split' },
    { 'split', '.txt', { cmd = { 'x' }, output = output('.docx') }, false },
    { 'browser', '.typ', nil, 'browser' },
    { false, '.md', nil, false },
    { 'browser', '.typ', { open = false }, false },
  }) do
    local config = { typst = true, options = { open = case[1] } }
    same({ case, settings(config, case[2], case[3])[1] }, { case, case[4] })
  end
  local own = { typst = { open = 'okular' }, options = { open = 'split' } }
  same(settings(own, '.typ')[1], 'okular')
end

T['options.trigger goes to each provider that can honour it'] = function()
  for _, case in ipairs({
    { 'change', '.typ', nil, true },
    { 'change', '.typ', { trigger = 'save' }, false },
    { 'change', '.typ', { reload = { 'typst', 'watch' } }, false },
    { 'change', '.txt', { cmd = { 'x' } }, false },
    { 'change', '.txt', { cmd = { 'x' }, stdin = true }, true },
    { 'save', '.md', nil, false },
  }) do
    local config = { typst = true, options = { trigger = case[1] } }
    same({ case, settings(config, case[2], case[3])[2] }, { case, case[4] })
  end
  local own = { typst = { trigger = 'save' }, options = { trigger = 'change' } }
  same(settings(own, '.typ')[2], false)
end

T['a wrong value of either option is named'] = function()
  local validate, faults = require('preview.validate'), {}
  local options = validate.fields('options', { open = 'evince' }, validate.options, faults)
  validate.fields('options', { trigger = 'typing' }, validate.options, faults)
  same(options, {})
  same(faults[1]:match('^[^,]*'), 'options.open: expected a boolean or one of "browser"')
  same(faults[2], 'options.trigger: expected one of "save", "change", got "typing"')
end

return T

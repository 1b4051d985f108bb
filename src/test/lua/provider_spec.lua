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

return T

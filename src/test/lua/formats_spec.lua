local formats = require('preview.formats')
local kinds = require('preview.format_kinds')
local same = require('fake').same

local T = {}

local function refusal(construct, declared)
  declared.name = 'x'
  return select(2, pcall(construct, declared))
end

T['a format refuses a field of another kind'] = function()
  same(refusal(kinds.renderer, { cmd = { 'x' } }), 'x: a renderer format has no field `cmd`')
  same(refusal(kinds.compiler, { header = 'x' }), 'x: a compiler format has no field `header`')
  same(refusal(kinds.viewed, { input = 'saved' }), 'x: a viewed format has no field `input`')
  same(
    refusal(kinds.table, { input = 'saved', if_large = 'y' }),
    'x: a table format has no field `if_large`'
  )
end

T['a table format must say where its data comes from'] = function()
  same(refusal(kinds.table, {}), "x: `input` must be 'buffer', 'saved' or 'viewed'")
end

T['where the text is read from follows from the kind'] = function()
  local function traits(preset)
    local format = formats.of({ preset = preset })
    return { format.kind, formats.reads_buffer(format), formats.prefers_saved_file(format) }
  end
  same(traits(nil), { 'compiler', false, false })
  same(traits('builtin_markdown'), { 'renderer', true, false })
  same(traits('pdf'), { 'viewed', false, false })
  same(traits('builtin_table'), { 'table', true, true })
  same(traits('saved_table'), { 'table', false, false })
  same(traits('sqlite'), { 'table', false, false })
end

return T

-- The preset of each format: the default fields of its provider, which users may read and copy.
local formats = require('preview.formats')

---@class preview.Context
---@field bufnr integer
---@field file string an absolute path
---@field root string the nearest folder with `.git`, unless that is the home folder or above it;
---else the file's folder
---@field ft string
---@field main? string the document that is compiled
---@field output? string
---@field line? integer from 1, for `forward_search`
---@field col? integer from 1, for `forward_search`

---@class preview.Diagnostic
---@field lnum integer from 0
---@field col? integer bytes, from 0
---@field message string
---@field severity? integer
---@field end_lnum? integer
---@field end_col? integer
---@field source? string

---What `failure_summary` is told about a failed compile.
---@class preview.Failure: preview.Result
---@field output string the lines of stdout and stderr, in the order in which they arrived
---@field provider string
---@field output_file? string

---@alias preview.Words string[]|fun(ctx: preview.Context): string[]
---@alias preview.Path string|fun(ctx: preview.Context): string

---@class preview.Provider
---@field preset? string
---@field ft? string
---@field cmd? string[]
---@field args? preview.Words
---@field extra_args? preview.Words
---@field inputs? table<string, string|number>|fun(ctx: preview.Context): table
---@field dialect? string
---@field math? string
---@field preamble? string
---@field icons? string[]
---@field cwd? preview.Path
---@field env? table<string, string|number>
---@field main? preview.Path
---@field output? preview.Path
---@field stdin? boolean
---@field trigger? 'save'|'change'
---@field timeout? number
---@field resident? boolean
---@field show_failed? boolean
---@field error_parser? fun(text: string, ctx: preview.Context): preview.Diagnostic[]
---@field errorformat? string|string[]
---@field failure_summary? fun(result: preview.Failure, ctx: preview.Context): string?
---@field errors? 'diagnostic'|'quickfix'|false
---@field clean? preview.Words
---@field open? boolean|string|string[]
---@field detach? boolean
---@field reload? boolean|preview.Words
---@field forward_search? preview.Words
---@field refresh? preview.Words

---@type table<string, preview.Provider>
local presets = {}

for _, format in ipairs(formats.all) do
  presets[format.name] = {
    preset = format.name,
    ft = format.filetypes[1],
    cmd = vim.deepcopy(format.cmd),
    trigger = formats.reads_buffer(format) and 'change' or nil,
    reload = format.reload,
    open = true,
  }
end

return presets

-- Each preset's data. Its behaviour is in the host, which knows it by `preset`.

---@class preview.Context
---@field bufnr integer
---@field file string absolute
---@field root string the nearest folder with `.git`, else the file's folder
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

---@alias preview.Words string[]|fun(ctx: preview.Context): string[]
---@alias preview.Path string|fun(ctx: preview.Context): string

---@class preview.Provider
---@field preset? string
---@field ft? string
---@field cmd? string[]
---@field args? preview.Words
---@field extra_args? preview.Words
---@field cwd? preview.Path
---@field env? table<string, string|number>
---@field main? preview.Path
---@field output? preview.Path
---@field stdin? boolean
---@field trigger? 'save'|'change'
---@field timeout? number
---@field resident? boolean
---@field error_parser? fun(text: string, ctx: preview.Context): preview.Diagnostic[]
---@field errorformat? string|string[]
---@field failure_summary? fun(result: preview.Result, ctx: preview.Context): string?
---@field errors? 'diagnostic'|'quickfix'|false
---@field clean? preview.Words
---@field open? boolean|string|string[]
---@field detach? boolean
---@field reload? boolean|preview.Words
---@field forward_search? preview.Words
---@field refresh? preview.Words

---@type table<string, preview.Provider>
local presets = {
  typst = { ft = 'typst', cmd = { 'typst', 'compile' } },
  latex = { ft = 'tex', cmd = { 'latexmk' } },
  pdflatex = { ft = 'tex', cmd = { 'pdflatex' } },
  tectonic = { ft = 'tex', cmd = { 'tectonic' } },
  markdown = { ft = 'markdown', cmd = { 'pandoc' }, reload = true },
  github = { ft = 'markdown', cmd = { 'pandoc' }, reload = true },
  asciidoctor = { ft = 'asciidoc', cmd = { 'asciidoctor' }, reload = true },
  plantuml = { ft = 'plantuml', cmd = { 'plantuml' } },
  mermaid = { ft = 'mermaid', cmd = { 'mmdc' } },
  quarto = { ft = 'quarto', cmd = { 'quarto' }, reload = true },
  builtin_markdown = { ft = 'markdown', trigger = 'change' },
  builtin_plantuml = { ft = 'plantuml', trigger = 'change' },
  builtin_mermaid = { ft = 'mermaid', trigger = 'change' },
  builtin_html = { ft = 'html', trigger = 'change' },
}

for name, preset in pairs(presets) do
  preset.preset = name
  preset.open = true
end

return presets

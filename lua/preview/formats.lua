-- Declares every format. The presets, the automatic choice of a provider and the health check are
-- derived from these declarations without a JVM, and the host creates the converter that a
-- declaration names. `format_kinds.lua` explains the fields.
local kinds = require('preview.format_kinds')

local M = {}

local compiler, renderer, viewed = kinds.compiler, kinds.renderer, kinds.viewed

---Returns a constructor for formats that have the fields of `common`, unless they set their own.
---@generic F
---@param construct fun(declared: table): F
---@param common table
---@return fun(own: table): F
local function family(construct, common)
  return function(own)
    return construct(vim.tbl_extend('force', common, own))
  end
end

local tex = family(compiler, {
  filetypes = { 'tex' },
  has_parts = true,
  reads = { 'bib' },
  main_variable = 'vimtex_main',
  snippets = true,
  result = 'pdf',
})
local pandoc = family(
  compiler,
  { filetypes = { 'markdown' }, cmd = { 'pandoc' }, reload = true, process = 'waits' }
)

---The formats that have presets. A filetype gets the first of its formats that is installed.
---@type preview.Format[]
M.all = {
  renderer({
    name = 'builtin_markdown',
    converter = 'markdown.MarkdownRenderer',
    filetypes = { 'markdown' },
    extensions = { 'md', 'mdx' },
    aliases = { 'mdx' },
    snippets = true,
  }),
  renderer({
    name = 'builtin_plantuml',
    converter = 'plantuml.PlantUmlRenderer',
    filetypes = { 'plantuml' },
    extensions = { 'puml', 'pu' },
    result = 'picture',
  }),
  renderer({
    name = 'builtin_mermaid',
    converter = 'mermaid.MermaidRenderer',
    filetypes = { 'mermaid' },
    extensions = { 'mmd' },
  }),
  renderer({
    name = 'builtin_html',
    converter = 'html.HtmlRenderer',
    filetypes = { 'html', 'xhtml', 'svg' },
  }),
  renderer({
    name = 'builtin_graphviz',
    converter = 'graphviz.GraphRenderer',
    filetypes = { 'dot' },
    extensions = { 'gv', 'dot' },
    helpers = { 'dot' },
    result = 'picture',
    fallback = true,
  }),
  renderer({
    name = 'builtin_notebook',
    converter = 'notebook.NotebookRenderer',
    filetypes = { 'ipynb' },
    extensions = { 'ipynb' },
    mistaken_for = 'json',
    snippets = true,
    fallback = true,
  }),
  kinds.table({
    name = 'builtin_table',
    input = 'buffer',
    converter = 'delimited.DelimitedText',
    filetypes = { 'csv', 'tsv' },
    extensions = { 'csv' },
    -- These aliases are the filetypes that plugins which colour CSV columns give to such files.
    aliases = { 'csv_semicolon', 'csv_pipe', 'rfc_csv', 'rfc_semicolon' },
    if_large = 'saved_table',
    fallback = true,
  }),
  tex({
    name = 'latex',
    converter = 'latex.Latexmk',
    extensions = { 'tex' },
    -- 'plaintex' counts as LaTeX, because Neovim gives that filetype to a chapter that has no
    -- typical LaTeX command.
    aliases = { 'plaintex' },
    cmd = { 'latexmk' },
    launcher = { of = 'MiKTeX', needs = 'perl' },
    version_flag = '-v',
    helpers = { 'biber' },
    process = 'waits',
    leads = true,
  }),
  tex({
    name = 'pdflatex',
    converter = 'latex.Pdflatex',
    cmd = { 'pdflatex' },
    other_programs = { 'xelatex', 'lualatex' },
    process = 'waits',
  }),
  tex({ name = 'tectonic', converter = 'latex.Tectonic', cmd = { 'tectonic' } }),
  compiler({
    name = 'typst',
    converter = 'typst.Typst',
    filetypes = { 'typst' },
    extensions = { 'typ' },
    cmd = { 'typst', 'compile' },
    input_flag = '--input',
    has_parts = true,
    reads = { 'bib' },
    process = 'watches',
    snippets = true,
    result = 'pdf',
  }),
  pandoc({ name = 'markdown', converter = 'pandoc.PandocMarkdown', dialect = 'pandoc' }),
  pandoc({ name = 'github', converter = 'pandoc.GithubMarkdown', only_by_name = true }),
  pandoc({
    name = 'pandoc_rst',
    converter = 'rst.Rst',
    filetypes = { 'rst' },
    has_parts = true,
    fallback = true,
  }),
  pandoc({
    name = 'pandoc_org',
    converter = 'pandoc.LightMarkup$Org',
    filetypes = { 'org' },
    extensions = { 'org' },
    fallback = true,
  }),
  pandoc({
    name = 'pandoc_textile',
    converter = 'pandoc.LightMarkup$Textile',
    filetypes = { 'textile' },
    extensions = { 'textile' },
    fallback = true,
  }),
  pandoc({
    name = 'pandoc_djot',
    converter = 'pandoc.LightMarkup$Djot',
    filetypes = { 'djot' },
    extensions = { 'dj', 'djot' },
    fallback = true,
  }),
  compiler({
    name = 'asciidoctor',
    converter = 'asciidoc.Asciidoctor',
    filetypes = { 'asciidoc' },
    cmd = { 'asciidoctor' },
    reload = true,
    has_parts = true,
  }),
  compiler({
    name = 'plantuml',
    converter = 'plantuml.PlantUmlCompiler',
    filetypes = { 'plantuml' },
    cmd = { 'plantuml' },
    version_flag = '-version',
    result = 'picture',
  }),
  compiler({
    name = 'mermaid',
    converter = 'mermaid.Mmdc',
    filetypes = { 'mermaid' },
    cmd = { 'mmdc' },
    result = 'picture',
  }),
  compiler({
    name = 'quarto',
    converter = 'quarto.Quarto',
    filetypes = { 'quarto' },
    cmd = { 'quarto' },
    reload = true,
    has_parts = true,
  }),
}

local data = family(kinds.table, { input = 'viewed', view_option = 'data' })

---The formats of the files that `:edit` shows in a view. They have no presets.
---`plugin/preview.lua` repeats the extensions, so that Neovim's start need not load this file.
---@type (preview.ViewedFormat|preview.TableFormat)[]
M.viewed = {
  viewed({ name = 'pdf', converter = 'ViewedFile', extensions = { 'pdf' } }),
  viewed({
    name = 'office',
    converter = 'office.LibreOffice',
    extensions = { 'pptx', 'ppt', 'odp', 'docx', 'odt' },
    programs = {
      'soffice',
      'libreoffice',
      '/Applications/LibreOffice.app/Contents/MacOS/soffice',
      'C:/Program Files/LibreOffice/program/soffice.com',
    },
  }),
  viewed({
    name = 'image',
    converter = 'ViewedFile',
    extensions = { 'png', 'jpg', 'jpeg', 'gif', 'webp' },
    yields = true,
  }),
  data({
    name = 'sqlite',
    converter = 'sqlite.SqliteFile',
    extensions = { 'db', 'sqlite', 'sqlite3' },
    header = 'SQLite format 3\0',
  }),
  data({ name = 'parquet', converter = 'parquet.ParquetFile', extensions = { 'parquet' } }),
  data({ name = 'excel', converter = 'excel.Workbook', extensions = { 'xlsx' } }),
}

---The kinds of file that no view can show, by extension, with the advice that the user gets. A file
---without the header gets none: many .xls files are really HTML or TSV, which Neovim shows as text.
---`plugin/preview.lua` repeats the extensions.
---@type table<string, { header: string, view_option: string, advice: string }>
M.unsupported = {
  xls = {
    header = '\208\207\17\224',
    view_option = 'data',
    advice = "is in Excel's old format: save it as .xlsx to see its tables",
  },
}

---The values of `options.data.engine`, which answers SQL on CSV and Parquet files.
M.engines = { 'sqlite', 'duckdb' }

---The size above which a file counts as large. Its text would take too much memory, and too long to
---parse again after each key.
M.LARGE_BYTES = 8 * 1024 * 1024

---The formats that take over for large files. They read the file after each save, instead of the
---buffer after each change.
---@type preview.TableFormat[]
M.large = {
  kinds.table({ name = 'saved_table', input = 'saved', converter = 'delimited.DelimitedText' }),
}

local only_shown = family(renderer, { only_shown = true })

---Two more formats with no presets: `source` shows a buffer that has no provider as source code,
---and `diagram` shows a range of lines from any buffer as a diagram.
M.source = only_shown({ name = 'source', converter = 'sourcecode.SourceRenderer' })
M.diagram = only_shown({
  name = 'diagram',
  converter = 'sourcecode.DiagramRenderer',
  snippets = true,
  snippet_pattern = [[\c@start\|mermaid\|plantuml\|puml\|graphviz\|[`~{[ ]dot\>]],
})

---For each filetype whose formats find no snippets, the filetype whose snippets it has. In any
---other such file, the format `diagram` finds them.
M.snippets_like = { quarto = 'markdown', rmd = 'markdown', pandoc = 'markdown' }

---The groups in `options` that built-in renderers read. Each option is also a provider field of the
---same name. An option accepts one of the listed values, any string ('text'), or a list of files
---('files').
---@type table<string, table<string, string[]|'text'|'files'>>
M.options = {
  markdown = {
    dialect = {
      'auto',
      'github',
      'obsidian',
      'mkdocs',
      'vitepress',
      'docusaurus',
      'mdbook',
      'pandoc',
    },
    math = { 'latex', 'typst' },
    preamble = 'text',
  },
  mermaid = { icons = 'files' },
}

---For each extension that `:Preview export` accepts, the host's class that writes such a file. The
---class names are relative to the same package as those of converters.
M.exporters = { docx = 'pandoc.DocxExport', html = 'html.HtmlExport', pdf = 'render.PdfExport' }

---For each section of `:checkhealth` that the host fills in, its title and the host's class.
M.health_checks = { ['LaTeX watches'] = 'latex.resident.CheckpointHealth' }

---The flag that prints a helper program's version, where that is not `--version`.
M.helper_flags = { dot = '-V' }

local CUSTOM = compiler({ converter = 'Custom' })

---@type table<string, preview.Format>
local by_name = {}
---For each filetype, the formats that may be chosen automatically, in order of preference.
---@type table<string, preview.Format[]>
M.automatic = {}
---The filetype that each extension stands for, and the filetype that each alias stands for.
---@type table<string, string>, table<string, string>
M.by_extension, M.by_alias = {}, {}
---Maps the filetype of a supporting file, such as a bibliography, to the filetypes of the documents
---that read such files. It is derived from the formats' `reads` fields.
---@type table<string, string[]>
M.readers = {}

for _, format in ipairs(M.all) do
  by_name[format.name] = format
  for _, ft in ipairs(format.only_by_name and {} or format.filetypes) do
    M.automatic[ft] = vim.list_extend(M.automatic[ft] or {}, { format })
  end
  for _, extension in ipairs(format.extensions or {}) do
    M.by_extension[extension] = format.filetypes[1]
  end
  for _, ft in ipairs(format.reads or {}) do
    M.readers[ft] = M.readers[ft] or {}
    if not vim.list_contains(M.readers[ft], format.filetypes[1]) then
      table.insert(M.readers[ft], format.filetypes[1])
    end
  end
  for _, alias in ipairs(format.aliases or {}) do
    M.by_alias[alias] = format.filetypes[1]
  end
end

---@type table<string, preview.Format>
M.viewed_by_extension = {}

for _, format in ipairs({ M.source, M.diagram, unpack(M.large) }) do
  by_name[format.name] = format
end

for _, format in ipairs(M.viewed) do
  format.view_option = format.view_option or format.name
  by_name[format.name] = format
  for _, extension in ipairs(format.extensions) do
    M.viewed_by_extension[extension] = format
  end
end

---@param path string
---@return preview.Format?
function M.viewed_for(path)
  return M.viewed_by_extension[(path:match('%.(%w+)$') or ''):lower()]
end

---@param provider preview.Provider
---@return preview.Format
function M.of(provider)
  return by_name[provider.preset] or CUSTOM
end

---Whether the format takes its text from one buffer, which need not have a file. Such a format is
---built again after each key by default.
---@param format preview.Format
---@return boolean
function M.reads_buffer(format)
  return format.kind == 'renderer' or format.input == 'buffer'
end

---Whether the format reads the file instead of the buffer while the buffer is unmodified.
---@param format preview.Format
---@return boolean
function M.prefers_saved_file(format)
  return format.input == 'buffer'
end

return M

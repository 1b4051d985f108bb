-- Declares each format, once. The presets, the automatic choice and the health check come from
-- this list without a JVM, and the host makes the converter that a declaration names.
local M = {}

---@class preview.Format
---@field name? string its preset's; see doc/architecture.md before choosing one
---@field converter string a class below the host's package `dev.previewnvim.preview.format`
---@field filetypes string[] those that it may serve unasked; the first is its preset's
---@field extensions? string[] for a file with no filetype; the first is also an unnamed buffer's
---@field aliases? string[] filetypes that count as its first one
---@field mistaken_for? string the filetype that Neovim gives files with its extensions
---@field cmd? string[] its compiler
---@field input_flag? string passes each of the provider's `inputs` to the compiler
---@field version_flag? string makes the compiler print its version; '--version' by default
---@field launcher? { of: string, needs: string } that distribution's compiler needs this program
---@field helpers? string[] other programs that the health check looks for
---@field reload? boolean a watch shows its file in the page
---@field follows_typing? boolean its preset has `trigger = 'change'`
---@field reads_buffer? boolean it takes one buffer's text, which need not be a file's
---@field reads_saved? boolean it takes the file instead, where the buffer has no unsaved text
---@field writes_file? boolean false if only `:Preview compile` writes one
---@field only_shown? boolean it is no document's compiler, so it serves only a watch or an export
---@field instant? boolean a build that follows typing is too short to show as compiling
---@field has_parts? boolean a file may be a chapter, so its main file is searched for
---@field reads? string[] filetypes with no format, whose buffers act on a document of this one
---@field main_variable? string a buffer variable in which another plugin names the main file
---@field process? 'waits'|'watches' what a watch keeps running: the next build, or a rebuilder
---@field only_by_name? boolean it is never chosen unasked
---@field leads? boolean turning it off turns off the other formats of its filetype
---@field fallback? boolean a buffer with a `cmd` of its own takes nothing from it unasked
---@field viewed? boolean its files are not edited, but shown in their own buffers
---@field programs? string[] for a viewed format, the names that its one program may have
---@field kind? string a viewed format's name in `options.view`, if that is not its own
---@field header? string a viewed format's files start so, and others are left alone
---@field tables? boolean its content is tables, which only a workspace shows
---@field if_large? string the format in `M.large` that serves a large file in its place
---@field yields? boolean a viewed format leaves its files to any plugin that has a use for them

---Declares formats that have these fields in common.
---@param common table
---@return fun(own: table): preview.Format
local function family(common)
  return function(own)
    return vim.tbl_extend('force', common, own)
  end
end

local built_in =
  family({ follows_typing = true, reads_buffer = true, writes_file = false, instant = true })
local tex = family({
  filetypes = { 'tex' },
  has_parts = true,
  reads = { 'bib' },
  main_variable = 'vimtex_main',
})
local pandoc =
  family({ filetypes = { 'markdown' }, cmd = { 'pandoc' }, reload = true, process = 'waits' })

---Of those that may serve a filetype, the first that is installed is chosen.
---@type preview.Format[]
M.all = {
  built_in({
    name = 'builtin_markdown',
    converter = 'markdown.MarkdownRenderer',
    filetypes = { 'markdown' },
    extensions = { 'md', 'mdx' },
    aliases = { 'mdx' },
  }),
  built_in({
    name = 'builtin_plantuml',
    converter = 'plantuml.PlantUmlRenderer',
    filetypes = { 'plantuml' },
    extensions = { 'puml', 'pu' },
  }),
  built_in({
    name = 'builtin_mermaid',
    converter = 'mermaid.MermaidRenderer',
    filetypes = { 'mermaid' },
    extensions = { 'mmd' },
  }),
  built_in({
    name = 'builtin_html',
    converter = 'html.HtmlRenderer',
    filetypes = { 'html', 'xhtml', 'svg' },
  }),
  built_in({
    name = 'builtin_graphviz',
    converter = 'graphviz.GraphRenderer',
    filetypes = { 'dot' },
    extensions = { 'gv', 'dot' },
    helpers = { 'dot' },
    fallback = true,
  }),
  built_in({
    name = 'builtin_notebook',
    converter = 'notebook.NotebookRenderer',
    filetypes = { 'ipynb' },
    extensions = { 'ipynb' },
    mistaken_for = 'json',
    fallback = true,
  }),
  built_in({
    name = 'builtin_table',
    converter = 'delimited.DelimitedText',
    filetypes = { 'csv', 'tsv' },
    extensions = { 'csv' },
    -- Plugins that colour the columns give these.
    aliases = { 'csv_semicolon', 'csv_pipe', 'rfc_csv', 'rfc_semicolon' },
    tables = true,
    reads_saved = true,
    if_large = 'saved_table',
    fallback = true,
  }),
  tex({
    name = 'latex',
    converter = 'latex.Latexmk',
    extensions = { 'tex' },
    -- Neovim takes a chapter with no telling command for plain TeX.
    aliases = { 'plaintex' },
    cmd = { 'latexmk' },
    launcher = { of = 'MiKTeX', needs = 'perl' },
    version_flag = '-v',
    helpers = { 'biber' },
    process = 'waits',
    leads = true,
  }),
  tex({ name = 'pdflatex', converter = 'latex.Pdflatex', cmd = { 'pdflatex' }, process = 'waits' }),
  tex({ name = 'tectonic', converter = 'latex.Tectonic', cmd = { 'tectonic' } }),
  {
    name = 'typst',
    converter = 'typst.Typst',
    filetypes = { 'typst' },
    extensions = { 'typ' },
    cmd = { 'typst', 'compile' },
    input_flag = '--input',
    has_parts = true,
    reads = { 'bib' },
    process = 'watches',
  },
  pandoc({ name = 'markdown', converter = 'pandoc.PandocMarkdown' }),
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
  {
    name = 'asciidoctor',
    converter = 'asciidoc.Asciidoctor',
    filetypes = { 'asciidoc' },
    cmd = { 'asciidoctor' },
    reload = true,
    has_parts = true,
  },
  {
    name = 'plantuml',
    converter = 'plantuml.PlantUmlCompiler',
    filetypes = { 'plantuml' },
    cmd = { 'plantuml' },
    version_flag = '-version',
  },
  { name = 'mermaid', converter = 'mermaid.Mmdc', filetypes = { 'mermaid' }, cmd = { 'mmdc' } },
  {
    name = 'quarto',
    converter = 'quarto.Quarto',
    filetypes = { 'quarto' },
    cmd = { 'quarto' },
    reload = true,
    has_parts = true,
  },
}

local viewed = family({ viewed = true, filetypes = {}, writes_file = true })
local data = family(viewed({ kind = 'data', tables = true }))

---The files that `:edit` shows, by their kinds in `options.view`. They have no presets.
---`plugin/preview.lua` repeats the extensions, so that Neovim's start need not load this file.
---@type preview.Format[]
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

---A larger text would take too much memory, and too long to read again after each key.
M.LARGE_BYTES = 8 * 1024 * 1024

---These read the file on each save, where their format would read the buffer on each change.
---@type preview.Format[]
M.large = {
  {
    name = 'saved_table',
    converter = 'delimited.DelimitedText',
    filetypes = {},
    writes_file = false,
    tables = true,
  },
}

local only_shown = family(built_in({ filetypes = {}, only_shown = true }))

---These have no presets either. One serves a buffer with no provider, and one a range of any.
M.source = only_shown({ name = 'source', converter = 'sourcecode.SourceRenderer' })
M.diagram = only_shown({ name = 'diagram', converter = 'sourcecode.DiagramRenderer' })

---The tables in `options` that built-in renderers read. Each name in one is a provider's field too.
---It takes one of some values, a text, or a list of files.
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

---The class that makes each kind of file for `:Preview export`, named as a converter is.
M.exporters = { docx = 'pandoc.DocxExport', html = 'html.HtmlExport', pdf = 'render.PdfExport' }

---The programs that print a version with another flag than `--version`, besides the compilers.
M.helper_flags = { dot = '-V' }

---@type preview.Format
local CUSTOM = { converter = 'Custom', filetypes = {}, writes_file = true }

---@type table<string, preview.Format>
local by_name = {}
---The formats that may serve each filetype unasked, best first.
---@type table<string, preview.Format[]>
M.automatic = {}
---The filetype that each extension stands for, and each alias.
---@type table<string, string>, table<string, string>
M.by_extension, M.by_alias = {}, {}
---The filetypes whose documents may read each of those in `reads`.
---@type table<string, string[]>
M.readers = {}

for _, format in ipairs(M.all) do
  format.writes_file = format.writes_file ~= false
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
  format.kind = format.kind or format.name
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

return M

-- Defines the four kinds of format and their fields, with a constructor for each kind.
-- The formats themselves are declared in `formats.lua`.
local M = {}

---@alias preview.Format
---| preview.CompilerFormat
---| preview.RendererFormat
---| preview.ViewedFormat
---| preview.TableFormat

---The fields that formats of every kind have.
---@class preview.BaseFormat
---@field name? string also the name of its preset; see doc/architecture.md before choosing one
---@field converter string a class, relative to the host's package `dev.previewnvim.preview.format`
---@field filetypes string[] the filetypes it is chosen for automatically; its preset has the first
---@field extensions? string[] identify a file with no filetype; an unnamed buffer gets the first
---@field aliases? string[] other filetypes that are treated as the first of `filetypes`
---@field mistaken_for? string the wrong filetype that Neovim gives to files with these extensions
---@field helpers? string[] programs besides the compiler that the health check looks for
---@field result? 'pdf'|'picture' its usual result, if a window or a PDF viewer can show that
---@field fallback? boolean a buffer that sets its own `cmd` does not inherit this format's preset
---@field snippets? boolean whether its converter finds and draws snippets

---A format that runs a program on files and writes a file. The format of a provider that the user
---defined is of this kind, and has no name.
---@class preview.CompilerFormat: preview.BaseFormat
---@field kind 'compiler'
---@field cmd? string[] the command that runs the compiler
---@field other_programs? string[] further compilers that the converter can run as its `cmd`
---@field dialect? string the dialect in which the filetype's renderer finds the buffer's snippets
---@field input_flag? string the flag that passes each of the provider's `inputs` to the compiler
---@field version_flag? string the flag that prints the compiler's version; '--version' by default
---@field launcher? preview.Launcher
---@field reload? boolean whether a watch shows the output file in the browser page
---@field has_parts? boolean whether a file may be a chapter, whose main file must be searched for
---@field reads? string[] filetypes with no format, whose commands act on the reading document
---@field main_variable? string a buffer variable in which another plugin names the main file
---@field process? preview.ResidentProcess
---@field only_by_name? boolean whether the format is used only where the configuration names it
---@field leads? boolean whether turning the format off turns off the others of its filetype too

---Describes a distribution, such as MiKTeX, whose compiler command is only a launcher that needs
---another program, such as Perl, in order to run.
---@class preview.Launcher
---@field of string the distribution
---@field needs string the other program

---The process that a watch keeps running between builds.
---@alias preview.ResidentProcess
---| 'waits' # a compiler that is started ahead of time, and waits for the next build
---| 'watches' # a compiler that watches the files and rebuilds by itself

---A built-in format that renders the buffer's text after each key. It writes a file only for
---`:Preview compile`.
---@class preview.RendererFormat: preview.BaseFormat
---@field kind 'renderer'
---@field only_shown? boolean whether it serves only watches and exports, and refuses to compile
---@field snippet_pattern? string a Vim pattern that each of its snippets matches in its first line

---The fields of a format whose files `:edit` shows in a view, in place of their bytes.
---@class preview.ViewedFields
---@field view_option? string the key in `options.view` that turns it off; its name by default
---@field header? string the bytes that its files start with; other files are read as usual
---@field yields? boolean whether its files are left to any plugin with an autocommand for them

---A format whose files `:edit` shows as pages.
---@class preview.ViewedFormat: preview.BaseFormat, preview.ViewedFields
---@field kind 'viewed'
---@field programs? string[] the names and paths under which its converting program is looked for

---A format whose content is tables. They are shown in a workspace: a window of rows, with an SQL
---buffer below it.
---@class preview.TableFormat: preview.BaseFormat, preview.ViewedFields
---@field kind 'table'
---@field input preview.TableInput
---@field if_large? string names the format in `formats.large` that takes over for a large file

---Where a table format gets its data.
---@alias preview.TableInput
---| 'buffer' # the buffer's text after each key, or the file while the buffer is unmodified
---| 'saved' # the file, after each save
---| 'viewed' # a file that `:edit` shows in a view, and that is never loaded as text

local BASE_FIELDS = {
  'name',
  'converter',
  'filetypes',
  'extensions',
  'aliases',
  'mistaken_for',
  'helpers',
  'result',
  'fallback',
  'snippets',
}

---Returns a format of the given kind. Throws if `declared` has a field that the kind does not.
---@param kind string
---@param own_fields string[] the fields that the kind has besides `BASE_FIELDS`
---@param declared table
---@return any
local function construct(kind, own_fields, declared)
  for field in pairs(declared) do
    if not vim.list_contains(BASE_FIELDS, field) and not vim.list_contains(own_fields, field) then
      error(('%s: a %s format has no field `%s`'):format(declared.name, kind, field), 0)
    end
  end
  return vim.tbl_extend('keep', declared, { kind = kind, filetypes = {} })
end

---@param declared table
---@return preview.CompilerFormat
function M.compiler(declared)
  return construct('compiler', {
    'cmd',
    'other_programs',
    'dialect',
    'input_flag',
    'version_flag',
    'launcher',
    'reload',
    'has_parts',
    'reads',
    'main_variable',
    'process',
    'only_by_name',
    'leads',
  }, declared)
end

---@param declared table
---@return preview.RendererFormat
function M.renderer(declared)
  return construct('renderer', { 'only_shown', 'snippet_pattern' }, declared)
end

---@param declared table
---@return preview.ViewedFormat
function M.viewed(declared)
  return construct('viewed', { 'view_option', 'header', 'yields', 'programs' }, declared)
end

local TABLE_FIELDS = {
  buffer = { 'input', 'if_large' },
  saved = { 'input' },
  viewed = { 'input', 'view_option', 'header', 'yields' },
}

---@param declared table
---@return preview.TableFormat
function M.table(declared)
  local own_fields = TABLE_FIELDS[declared.input]
  if not own_fields then
    error(("%s: `input` must be 'buffer', 'saved' or 'viewed'"):format(declared.name), 0)
  end
  return construct('table', own_fields, declared)
end

return M

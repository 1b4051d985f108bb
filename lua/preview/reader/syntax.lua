-- Colours listings with Neovim's syntax files. The host runs this script in a Neovim of its own,
-- with `nvim -l`, and sends it a request in JSON. For each listing the script prints one line of
-- runs, each a highlight group and a number of characters, such as `Keyword=5 =1 Function=4`.

---The filetypes of the languages that are named neither like a filetype nor like an extension.
local FILETYPES = {
  console = 'sh',
  csharp = 'cs',
  dos = 'dosbatch',
  golang = 'go',
  ipython = 'python',
  ipython3 = 'python',
  makefile = 'make',
  objectivec = 'objc',
  powershell = 'ps1',
  protobuf = 'proto',
  pycon = 'python',
  python3 = 'python',
  shell = 'sh',
  x86asm = 'asm',
}

---The groups that leave text as it is, or that would flag a fragment of a program as an error.
local PLAIN = { Error = true, ErrorMsg = true, Ignore = true, NONE = true, Normal = true }

---@param language string
---@return string? syntax
local function syntax_of(language)
  local name = FILETYPES[language:lower()] or language:lower()
  if not name:match('^[%w_+#-]+$') then
    return nil
  elseif vim.api.nvim_get_runtime_file('syntax/' .. name .. '.{vim,lua}', false)[1] then
    return name
  end
  return (vim.filetype.match({ filename = 'listing.' .. name, contents = { '' } }))
end

---@type table<integer, string>
local groups = {}

---Returns the standard group, such as `String`, that a syntax item links to. The item's own group,
---such as `luaString`, does not exist in the editor.
---@param id integer
---@return string group empty if there is none
local function group_of(id)
  if not groups[id] then
    local name, seen = vim.fn.synIDattr(id, 'name'), {}
    while name:match('^%l') and not seen[name] do
      seen[name], name = true, vim.api.nvim_get_hl(0, { name = name }).link or ''
    end
    groups[id] = name:match('^[%u@][%w.]*$') and not PLAIN[name] and name or ''
  end
  return groups[id]
end

---@type table<string, integer>
local buffers = {}

---@param listing { language: string, lines: string[] }
---@return string runs
local function colour(listing)
  local syntax = syntax_of(listing.language)
  if not syntax then
    return ''
  end
  buffers[syntax] = buffers[syntax] or vim.api.nvim_create_buf(false, true)
  vim.api.nvim_set_current_buf(buffers[syntax])
  vim.api.nvim_buf_set_lines(0, 0, -1, false, listing.lines)
  if vim.bo.syntax == '' then
    vim.bo.syntax = syntax
  end
  vim.cmd('syntax sync fromstart')
  local runs, current, length = {}, '', 0
  ---@param group string
  local function add(group)
    if group ~= current then
      runs[#runs + 1], current, length = current .. '=' .. length, group, 0
    end
    length = length + 1
  end
  for row, line in ipairs(listing.lines) do
    if row > 1 then
      add(current)
    end
    for column in line:gmatch('()[^\128-\191]') do
      add(group_of(vim.fn.synID(row, column, 1)))
    end
  end
  return table.concat(runs, ' ') .. ' ' .. current .. '=' .. length
end

local request = vim.json.decode(io.read('*a'))
vim.o.runtimepath = request.runtimepath
vim.g.is_bash = 1
vim.cmd('syntax on')
for _, listing in ipairs(request.listings) do
  local ok, runs = pcall(colour, listing)
  io.stdout:write('colours:', ok and runs or '', '\n')
  io.stdout:flush()
end

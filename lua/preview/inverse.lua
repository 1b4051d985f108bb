-- Handles the inverse search of outside PDF viewers. A viewer runs this script in a new Neovim:
--
--   nvim --headless --clean -l inverse.lua [--to=SERVER] LINE FILE
--
-- If SERVER is missing or cannot be reached, the script finds the Neovim that has the file in the
-- registry, where each host writes an entry for its documents.

---@class preview.EditorEntry
---@field pid integer the process id of the host that wrote the entry
---@field scope string the machine or container in which `pid` and `server` have their meaning
---@field server string
---@field root string
---@field files string[]

-- The plugin is not on the 'runtimepath' of a clean Neovim, so `require` would not find the module.
local owner = dofile(vim.fs.dirname(debug.getinfo(1, 'S').source:sub(2)) .. '/system/owner.lua')

---Returns the folder of the registry. It must match the host's class EditorRegistry.
---@return string
local function registry()
  local state = vim.env.XDG_STATE_HOME or (vim.fn.has('win32') == 1 and vim.env.LOCALAPPDATA)
  return (state or vim.uv.os_homedir() .. '/.local/state') .. '/preview.nvim/editors'
end

---@param path string
---@return preview.EditorEntry? entry nil if the file is damaged, or its host does not run here
local function read_entry(path)
  local ok, entry = pcall(function()
    local decoded = vim.json.decode(table.concat(vim.fn.readfile(path)))
    assert(type(decoded.server) == 'string' and type(decoded.root) == 'string')
    assert(type(decoded.files) == 'table')
    assert(decoded.scope == owner.scope() and vim.uv.kill(decoded.pid, 0))
    return decoded
  end)
  return ok and entry or nil
end

---Returns the addresses of the Neovims that may have a file. Those with a document that reads the
---file come first, then those whose project contains it. Each group is ordered by most recent use.
---@param file string
---@return string[] servers
---@return string name the file's path as the hosts know it, which may differ from Neovim's
local function servers_for(file)
  local found, known_as = {}, file
  local folder = registry()
  local scan = vim.uv.fs_scandir(folder)
  for name in scan and vim.uv.fs_scandir_next or next, scan or {} do
    local path = folder .. '/' .. name
    local stat = vim.endswith(name, '.json') and vim.uv.fs_stat(path)
    local entry = stat and read_entry(path)
    if stat and entry then
      local listed = vim.iter(entry.files):find(function(other)
        return vim.uv.fs_realpath(other) == file
      end)
      local reads, root = listed ~= nil, vim.uv.fs_realpath(entry.root) or entry.root
      local inside = file:sub(#root + 1):match('^[/\\]') and vim.startswith(file, root)
      known_as = listed or known_as
      if reads or inside then
        local used = stat.mtime.sec + stat.mtime.nsec / 1e9
        table.insert(found, { server = entry.server, reads = reads, used = used })
      end
    end
  end
  table.sort(found, function(a, b)
    if a.reads ~= b.reads then
      return a.reads
    end
    return a.used > b.used
  end)
  local servers = vim.tbl_map(function(candidate)
    return candidate.server
  end, found)
  return servers, known_as
end

---@param server string
---@return integer? channel
local function connect(server)
  local mode = server:match('^[^/\\]+:%d+$') and 'tcp' or 'pipe'
  local ok, channel = pcall(vim.fn.sockconnect, mode, server, { rpc = true })
  return ok and channel > 0 and channel or nil
end

---@param args string[]
---@return string? failure
local function search(args)
  local server = (args[1] or ''):match('^%-%-to=(.*)')
  local first = server and 2 or 1
  local line = tonumber((args[first] or ''):match('^%-?%d+$'))
  -- Join the remaining arguments: a viewer that inserts the file name before it splits the command
  -- into words breaks the name at its spaces.
  local name = table.concat(args, ' ', first + 1)
  if not line or name == '' then
    return 'usage: nvim --headless --clean -l inverse.lua LINE FILE'
  end
  local file = vim.uv.fs_realpath(name) or vim.uv.fs_realpath(name .. '.tex')
  if not file then
    return name .. ' does not exist'
  end
  local servers, known_as = servers_for(file)
  if server then
    table.insert(servers, 1, server)
  end
  for _, candidate in ipairs(servers) do
    local channel = connect(candidate)
    if channel then
      local jump = "require('preview.jump').from_viewer(...)"
      vim.rpcrequest(channel, 'nvim_exec_lua', jump, { known_as, math.max(line - 1, 0) })
      return nil
    end
  end
  return 'no Neovim is previewing ' .. file
end

-- Do nothing when loaded with `require`, as by tools that load every module of a plugin, since a
-- failed search exits Neovim.
if ... ~= 'preview.inverse' then
  local failure = search(arg)
  if failure then
    io.stderr:write('preview.nvim: ', failure, '\n')
    os.exit(1)
  end
end

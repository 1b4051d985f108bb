-- A system with a disk and programs that exist only in a table.
local M = {}

function M.same(actual, expected)
  if not vim.deep_equal(actual, expected) then
    error(('expected %s, got %s'):format(vim.inspect(expected), vim.inspect(actual)), 2)
  end
end

-- `files` has each file's text, `links` the real path of a folder or a file, and `answers` what
-- each program prints. The system's `asked` and `signals` tell what was done to it.
function M.system(name, machine)
  local files, asked, signals = machine.files or {}, {}, {}
  local function resolve(path)
    path = name == 'windows' and path:gsub('\\', '/') or path
    for link, target in pairs(machine.links or {}) do
      if vim.startswith(path .. '/', link .. '/') then
        return target .. path:sub(#link + 1)
      end
    end
    return path
  end
  local function stat(path)
    for file in pairs(files) do
      if vim.startswith(file .. '/', resolve(path) .. '/') then
        return { type = file == resolve(path) and 'file' or 'directory' }
      end
    end
  end
  return require('preview.system'):with({
    name = name,
    arch = machine.arch or 'x64',
    env = machine.env or {},
    asked = asked,
    signals = signals,
    uv = {
      fs_stat = stat,
      fs_access = function(path)
        return files[resolve(path)] ~= 'not executable'
      end,
      fs_realpath = function(path)
        return stat(path) and resolve(path):gsub('/', name == 'windows' and '\\' or '/')
      end,
      kill = function(...)
        table.insert(signals, { ... })
      end,
    },
    read = function(path)
      return files[resolve(path)]
    end,
    ask = function(command, done)
      table.insert(asked, command[1])
      done((machine.answers or {})[command[1]] or '')
    end,
  })
end

return M

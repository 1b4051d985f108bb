-- Helpers for the installer, which run programs and send messages to the user's Neovim.
local system = require('preview.system')

local M = {}

---@param text string a pattern for `string.format`
---@param ... any
---@return any never
function M.fail(text, ...)
  error(text:format(...), 0)
end

---@type string?
local last_line

---@param content { progress: string }|{ info: string }|preview.InstallerAnswer
function M.report(content)
  local line = vim.json.encode(content)
  if line ~= last_line then
    last_line = line
    io.stdout:write(line, '\n')
    io.stdout:flush()
  end
end

---Calls an asynchronous function, and waits for the value that it passes to its callback.
---@param start fun(done: fun(answer: any))
---@return any
function M.await(start)
  local over, answer = false, nil
  start(function(value)
    over, answer = true, value
  end)
  repeat
  until vim.wait(1000, function()
    return over
  end, 10)
  return answer
end

---@class preview.ProcessResult
---@field code integer
---@field stdout string
---@field stderr string

---@class preview.RunOptions
---@field cwd? string
---@field env? table<string, string> variables to add to the environment
---@field stdin? string
---@field seconds number the time limit, after which the program is terminated
---@field on_poll? fun(so_far: preview.ProcessResult) is called several times a second

---@param command string[]
---@param options preview.RunOptions
---@return preview.ProcessResult
function M.run(command, options)
  local name = command[1]
  local program = system:find(name)
    or M.fail('%s was not found: install it, or add it to $PATH', name)
  local ended, over = { stdout = '', stderr = '' }, false
  ---@param stream string
  ---@return fun(fault?: string, text?: string)
  local function collect(stream)
    return function(_, text)
      ended[stream] = ended[stream] .. (text or '')
    end
  end
  local started, process = pcall(vim.system, { program, unpack(command, 2) }, {
    cwd = options.cwd,
    env = options.env and next(options.env) and options.env or nil,
    stdin = options.stdin,
    stdout = collect('stdout'),
    stderr = collect('stderr'),
  }, function(result)
    ended.code, over = result.signal > 0 and 128 + result.signal or result.code, true
  end)
  if not started then
    local cause = tostring(process):match('E%u+: ([^:\n(]*[^:\n( ])') or process
    M.fail('%s could not be started: %s', program, cause)
  end
  local function is_over()
    return over or options.on_poll and options.on_poll(ended) and false
  end
  if not vim.wait(options.seconds * 1000, is_over, 100) then
    process:kill('sigterm')
    M.fail('%s did not end within %d seconds', vim.fs.basename(program), options.seconds)
  end
  return ended
end

return M

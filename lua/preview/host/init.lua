-- Manages the host process: starts it on first use, and forgets it when it ends. This module knows
-- nothing of documents.
local message = require('preview.message')
local paths = require('preview.host.paths')
local system = require('preview.system')

local M = {}

local MAX_CRASHES, CRASH_WINDOW_SECONDS, GRACE_MS = 3, 60, 2000
local ABORTED = 134

---@class preview.Host
---@field channel integer
---@field pid integer
---@field ours boolean whether this Neovim started the host, which then leads a process group
---@field located? preview.Located the jar and the Java that the host was started with
---@field greeted? boolean whether the host has made its first call, the greeting
---@field sent? table[] the notifications sent before the greeting, to repeat if the start fails
---@field exited? boolean

---@type preview.Host?
local current
---Whether a start is waiting for a host to be found or installed, or for the old host to exit.
local pending = false
---@type table[]
local queue = {}
---@type fun(resumes: boolean)[]
local listeners = {}
---@type integer[]
local crashes = {}
---The process id of the last host that ended. The next host ends any compilers that it left.
---@type integer?
local predecessor

---@param resumes boolean
local function announce_down(resumes)
  for _, listener in ipairs(listeners) do
    listener(resumes)
  end
end

---@param fault string
local function give_up(fault)
  current, pending, queue = nil, false, {}
  message.error(fault)
  announce_down(false)
end

---@param host preview.Host
local function kill(host)
  if host.ours then
    system:kill_group(host.pid, host.exited)
  end
end

---Prepares a host for exiting. A suspended host is woken, so that it can end its compilers. A host
---that has not sent its first message (the greeting) yet has no compilers, and is killed.
---@param host preview.Host
local function prepare_for_exit(host)
  if not host.greeted then
    kill(host)
  elseif host.ours then
    system:wake_group(host.pid)
  end
end

---@param host preview.Host
local function crashed(host)
  current, predecessor = nil, host.pid
  kill(host)
  crashes = vim.tbl_filter(function(time)
    return os.time() - time < CRASH_WINDOW_SECONDS
  end, crashes)
  table.insert(crashes, os.time())
  if #crashes >= MAX_CRASHES then
    crashes = {}
    give_up('the host keeps crashing, and was stopped: see ' .. paths.log())
  else
    message.warn('the host ended unexpectedly; watches resume in a new one')
    announce_down(true)
  end
end

---@param host preview.Host
local function adopt(host)
  current, pending = host, false
  local waiting = queue
  queue = {}
  for _, call in ipairs(waiting) do
    M.tell(unpack(call))
  end
end

---@param located preview.Located
local function launch(located)
  local launcher = require('preview.host.launch')
  local archive = require('preview.host.archive')
  local host, stderr = { ours = true, located = located, sent = {} }, ''
  local command, options = launcher.command(located)
  if predecessor then
    table.insert(command, 2, '-Dpreview.predecessor=' .. predecessor)
  end
  local ok, job = pcall(vim.fn.jobstart, command, {
    rpc = true,
    -- Detach the job, or Neovim would wait for the host when quitting. The host exits by itself
    -- when the channel closes.
    detach = true,
    cwd = options.cwd,
    env = options.env,
    on_stderr = function(_, lines)
      stderr = (stderr .. table.concat(lines, '\n')):sub(1, 65536)
    end,
    on_exit = function(_, code)
      host.exited = true
      if host.on_exit then
        host.on_exit()
      elseif host == current and vim.v.exiting == vim.NIL then
        paths.append_to_log(('the host ended with code %d\n%s'):format(code, stderr))
        -- The JVM aborts on a damaged class-data archive, so the next start uses no archive.
        local suspect = (code == ABORTED or not host.greeted) and archive.discard(command)
        if host.greeted then
          crashed(host)
        elseif suspect then
          current = nil
          vim.list_extend(queue, host.sent)
          launch(located)
        else
          give_up(launcher.explain(code, stderr))
        end
      end
    end,
  })
  if not ok or job <= 0 then
    return give_up(
      ('%s could not be run: %s'):format(command[1], require('preview.system.java').ADVICE)
    )
  end
  host.channel, host.pid = job, vim.fn.jobpid(job)
  adopt(host)
end

---Starts a host unless there is one, and does not wait for it.
function M.start()
  if current or pending then
    return
  elseif vim.fn.has('nvim-0.10') == 0 then
    return give_up('Neovim 0.10 or newer is needed')
  end
  pending = true
  require('preview.host.locate').ensure(function(located, fault)
    if current or vim.v.exiting ~= vim.NIL then
      return
    elseif not located then
      return give_up(fault --[[@as string]])
    end
    launch(located)
  end)
end

---Closes a host's channel, which makes the host exit, and kills the host if it still runs after
---`GRACE_MS`. Calls `gone` once the host has exited, or at once if this Neovim did not start it.
---@param host preview.Host
---@param gone fun()
local function shut_down(host, gone)
  pcall(vim.fn.chanclose, host.channel)
  if not host.ours or host.exited then
    return gone()
  end
  host.on_exit = function() ---@diagnostic disable-line: inject-field
    kill(host)
    gone()
  end
  prepare_for_exit(host)
  vim.defer_fn(function()
    return host.exited or kill(host)
  end, GRACE_MS)
end

function M.restart()
  local host = current
  crashes = {}
  require('preview.host.locate').try_again()
  if host then
    current, pending, predecessor = nil, true, host.pid
    shut_down(host, function()
      pending = false
      M.start()
    end)
    announce_down(true)
  end
  M.start()
end

---Records that a host has sent its first message, the greeting, on `channel`. A host that was
---started by hand and connected to this Neovim replaces the current host.
---@param channel integer
---@param pid integer
function M.greeted(channel, pid)
  local old = current
  if old and old.channel == channel then
    old.greeted, old.sent = true, nil
    return
  end
  adopt({ channel = channel, pid = pid, ours = false, greeted = true })
  local function poll()
    M.check()
    return current and current.channel == channel and vim.defer_fn(poll, 1000)
  end
  poll()
  if old then
    shut_down(old, function() end)
    announce_down(true)
  end
end

---Checks whether a host that was started by hand has ended. Neovim has no event for the end of a
---process that it did not start.
function M.check()
  if current and not current.ours and not vim.api.nvim_get_chan_info(current.channel).id then
    crashed(current)
  end
end

---Whether a host runs, or is about to.
---@return boolean
function M.is_up()
  return current ~= nil or pending
end

---@return preview.Host?
function M.current()
  return current
end

---Sends a notification to the running host, or queues it for a host that is about to start. Drops
---the notification if there is neither.
---@param method string
---@param ... any
function M.tell(method, ...)
  if pending then
    table.insert(queue, { method, ... })
  elseif current and not current.greeted then
    table.insert(current.sent, { method, ... })
  end
  if current and not pcall(vim.rpcnotify, current.channel, method, ...) then
    M.check()
  end
end

---Sends a notification, and starts a host for it if need be.
---@param method string
---@param ... any
function M.notify(method, ...)
  M.check()
  if current then
    M.tell(method, ...)
  else
    table.insert(queue, { method, ... })
    M.start()
  end
end

---Returns the host's channel for `rpcrequest`. Starts the host if necessary, and waits if it has to
---be installed first.
---@return integer
function M.channel()
  M.check()
  M.start()
  vim.wait(600000, function()
    return not pending
  end)
  return current and current.channel or error('the Java host did not start', 0)
end

---Registers a listener that is called when the host has ended. Its argument says whether the host's
---work should resume in a new host.
---@param listener fun(resumes: boolean)
function M.on_down(listener)
  table.insert(listeners, listener)
end

vim.api.nvim_create_autocmd('VimLeavePre', {
  group = vim.api.nvim_create_augroup('preview.host', {}),
  callback = function()
    M.tell('shutdown')
    if current then
      prepare_for_exit(current)
    end
  end,
})

return M

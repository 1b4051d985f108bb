-- Defines the commands, autocommands and functions that the host's plugins declare.
local host = require('preview.host')
local paths = require('preview.host.paths')

local M = {}

local GROUP = 'preview.host.plugins'

---@class preview.Spec
---@field type 'command'|'autocmd'|'function'
---@field name string
---@field method string
---@field sync boolean
---@field own? boolean whether it is preview.nvim's, whose `eval` is nil if no host is needed
---@field opts table<string, string>

---The declarations (specs) of all commands, autocommands and functions. The generated Vimscript
---refers to a spec by its index in this list, so that the spec's method name never has to be quoted
---in code.
---@type preview.Spec[]
local specs = {}
---Whether the host has loaded any Java plugin besides preview.nvim.
local has_other_plugins = false

---@param pid integer
---@param protocol? integer
---@return table
function M.greet(pid, protocol)
  if protocol ~= require('preview.host.protocol') then
    return { refusal = 'this host is for another version of the plugin: restart Neovim' }
  end
  local channel = 0
  for _, info in ipairs(vim.api.nvim_list_chans()) do
    if vim.tbl_get(info, 'client', 'attributes', 'pid') == tostring(pid) then
      channel = math.max(channel, info.id)
    end
  end
  host.greeted(channel, pid)
  local descriptors = vim.api.nvim_get_runtime_file('rplugin/java/*.json', true)
  -- This plugin's descriptor comes first, even if the plugin was loaded from outside 'runtimepath'.
  table.insert(descriptors, 1, paths.plugin .. '/rplugin/java/preview.json')
  return {
    log = paths.log(),
    debug = require('preview.config').get().debug ~= false,
    descriptors = vim.tbl_map(vim.fn.resolve, descriptors),
  }
end

---@param id integer
---@param ... any
---@return any
function M.forward(id, ...)
  local spec = specs[id]
  if spec.sync then
    return vim.rpcrequest(host.channel(), spec.method, ...)
  elseif spec.type == 'autocmd' or (spec.own and select(-1, ...) == vim.NIL) then
    host.tell(spec.method, ...)
  else
    host.notify(spec.method, ...)
  end
end

---@param id integer
---@param args string[] Vimscript expressions
---@return string
local function call(id, args)
  args[#args + 1] = specs[id].opts.eval
  table.insert(args, 1, tostring(id))
  return ("v:lua.require'preview.host.registry'.forward(%s)"):format(table.concat(args, ', '))
end

---@type table<string, fun(spec: preview.Spec, id: integer)>
local define = {}

function define.command(spec, id)
  local opts, args = spec.opts, {}
  args[#args + 1] = opts.nargs and '[<f-args>]'
  args[#args + 1] = opts.range and '[<line1>, <line2>]'
  args[#args + 1] = opts.bang and '<bang>0'
  vim.api.nvim_create_user_command(spec.name, 'call ' .. call(id, args), {
    nargs = tonumber(opts.nargs) or opts.nargs,
    range = opts.range and (opts.range == '' or tonumber(opts.range) or opts.range),
    bang = opts.bang ~= nil,
    bar = opts.bar ~= nil,
    complete = opts.complete,
  })
end

function define.autocmd(spec, id)
  vim.api.nvim_create_autocmd(vim.split(spec.name, ','), {
    group = GROUP,
    pattern = spec.opts.pattern,
    command = 'call ' .. call(id, {}),
  })
end

define['function'] = function(spec, id)
  assert(spec.name:match('^%u[%w_]*$'), 'a function must be named by a capitalised word')
  local source = ('function! %s(...)\nreturn %s\nendfunction'):format(
    spec.name,
    call(id, { 'a:000' })
  )
  -- A function cannot be redefined while it runs, which is the case if a call to it started the
  -- host. Try again later then.
  if not pcall(vim.cmd, source) then
    vim.schedule(function()
      pcall(vim.cmd, source)
    end)
  end
end

---@param text string
function M.report(text)
  require('preview.message').error(text)
end

---@param plugins { name: string, path: string, specs: preview.Spec[] }[]
function M.define(plugins)
  vim.api.nvim_create_augroup(GROUP, {})
  has_other_plugins = #plugins > 1
  for index, plugin in ipairs(plugins) do
    if index > 1 then
      require('preview.host.manifest').drop_autocmds(plugin.path)
    end
    for _, spec in ipairs(plugin.specs) do
      spec.own = index == 1
      table.insert(specs, spec)
      local ok, fault = pcall(define[spec.type], spec, #specs)
      if not ok then
        M.report(('the Java plugin %s cannot define %s: %s'):format(plugin.name, spec.name, fault))
      end
    end
  end
end

---Defines a temporary autocommand that handles `event` while the host is starting. It is removed
---when the host defines its own autocommands.
---@param event string
---@param callback fun()
function M.listen_until_defined(event, callback)
  local group = vim.api.nvim_create_augroup(GROUP, { clear = false })
  if not vim.api.nvim_get_autocmds({ group = group, event = event })[1] then
    vim.api.nvim_create_autocmd(event, { group = group, callback = callback })
  end
end

host.on_down(function(resumes)
  vim.api.nvim_create_augroup(GROUP, {})
  if resumes and has_other_plugins then
    host.start()
  end
end)

return M

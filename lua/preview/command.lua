-- Runs the subcommands of :Preview. No subcommand waits for the host.
local buffers = require('preview.buffers')
local formats = require('preview.formats')
local held = require('preview.held')
local host = require('preview.host')
local message = require('preview.message')
local providers = require('preview.provider')
local registry = require('preview.host.registry')
local split = require('preview.view.split')
local status = require('preview.status')
local system = require('preview.system')
local views = require('preview.view.state').views

local M = {}

M.NAMES = {
  'clean',
  'compile',
  'diagram',
  'export',
  'hover',
  'inline',
  'open',
  'output',
  'page',
  'restart',
  'status',
  'stop',
  'sync',
  'toggle',
}

---The buffer that a command is saving right now. That save must not start a build, because the
---command starts one itself.
---@type integer?
local saving

---Saves the buffer if the action is going to build it from its file on disk.
---@param action string
---@param bufnr integer
local function save(action, bufnr)
  local provider = providers.of(bufnr)
  local builds = action == 'toggle'
    or action == 'watch'
    or action == 'compile'
    or action == 'export'
  if not builds or not provider or providers.reads_buffer(provider) or views[bufnr] then
    return
  end
  saving = bufnr
  local ok, fault = pcall(vim.api.nvim_buf_call, bufnr, function()
    vim.cmd('silent update')
  end)
  saving = nil
  if not ok then
    error('the buffer could not be saved: ' .. message.reason(fault), 0)
  end
end

---Returns the request that asks the host to run an action on a buffer. Throws a one-line message
---for the user if the action cannot be run there.
---@param action string a subcommand, 'show', or an action that `M.watch` takes
---@param bufnr integer
---@return table
local function request_for(action, bufnr)
  local now = status.of(bufnr)
  -- Stopping a build or a watch must work even if the buffer's provider is broken or gone.
  if action == 'stop' or (action == 'toggle' and now.watching) then
    local ends = action == 'toggle'
    local ticket = status.expect(bufnr, ends and { watching = false } or {})
    return { action = ends and 'UNWATCH' or 'STOP', bufnr = bufnr, ticket = ticket, contexts = {} }
  end
  local provider, name = providers.of(bufnr, message.warn)
  local watches = vim.list_contains({ 'toggle', 'watch', 'show', 'resume', 'move' }, action)
  local acts_on_page = now.watching and (action == 'open' or action == 'sync' or action == 'page')
  if
    provider
    and formats.of(provider).only_shown
    and not (watches or acts_on_page or action == 'export')
  then
    local _, why_not = providers.for_filetype(name, require('preview.config').get())
    why_not = action == 'page' and 'this buffer is not shown as numbered pages' or why_not
    error(providers.ranges[bufnr] and 'a diagram is shown, not compiled: use export' or why_not, 0)
  end
  local contexts = require('preview.context').of(bufnr)
  local builds = watches or action == 'compile' or action == 'export'
  if now.watching or not providers.readers(bufnr)[1] then
    save(action, bufnr)
  end
  local expected = { provider = contexts[1].provider.name, watching = watches or nil }
  expected.compiling = builds or nil
  return {
    action = action:upper(),
    bufnr = bufnr,
    ticket = status.expect(bufnr, expected),
    contexts = contexts,
  }
end

---@param action string
---@param bufnr integer
---@return table? request nil after an error, which has been shown to the user
local function try_request(action, bufnr)
  host.check()
  registry.listen_until_defined('BufWritePost', function()
    host.tell('preview:autocmd:BufWritePost:*', M.saved() or vim.NIL)
  end)
  require('preview.changes').flush()
  if vim.list_contains({ 'toggle', 'watch', 'show', 'open', 'sync', 'page' }, action) then
    split.dismissed[status.lead(bufnr)] = nil
  end
  local ok, request = pcall(request_for, action, bufnr)
  if not ok then
    message.error(tostring(request))
  end
  return ok and request or nil
end

---@param request? table
local function send(request)
  if request then
    -- Send dummy values for the command's arguments, range and bang, since `request` already holds
    -- everything that the host needs from them.
    host.notify('preview:command:Preview', {}, { 1, 1 }, false, request)
  end
end

---Returns the request for a subcommand, and records where a command modifier, such as :vertical,
---asks for the result's window. The choice lasts as long as the watch or its window does.
---@param word string
---@param bufnr integer
---@param mods string
---@return table? request
local function request_with_modifiers(word, bufnr, mods)
  local watching = status.of(bufnr).watching
  local lead = status.lead(bufnr)
  local asked = (word == 'toggle' or word == 'open' or word == 'sync') and split.parse(mods)
  local view = split.view_of(lead)
  local shown = view and vim.fn.win_findbuf(view.bufnr)[1]
  local before = split.asked(lead)
  if asked or not (watching or shown) then
    split.ask(lead, asked or nil)
  end
  -- Where the split replaces the browser, a plain :Preview also brings a closed split back.
  local wants_window = asked or (word == 'toggle' and require('preview.browser').replaced[lead])
  local opens_window = wants_window and watching and not shown
  local request = try_request(opens_window and 'open' or word, opens_window and lead or bufnr)
  if not request then
    split.ask(lead, before)
  elseif opens_window and word == 'sync' then
    send(request)
    return try_request(word, bufnr)
  end
  return request
end

---Returns the buffer that a command acts on when it is given in `bufnr`.
---@param bufnr? integer
---@return integer
local function target_buffer(bufnr)
  require('preview.changes').flush()
  bufnr = bufnr or vim.api.nvim_get_current_buf()
  -- A command in an SQL buffer acts on the table view that the SQL queries. A command in a view
  -- that shows a build's result acts on the source buffer of that result.
  bufnr = require('preview.view.state').view_of_sql[bufnr] or bufnr
  bufnr = views[bufnr] and views[bufnr].source or bufnr
  if not status.of(bufnr).watching then
    providers.ranges[bufnr] = nil
  end
  return bufnr
end

M.try_request, M.send, M.target_buffer = try_request, send, target_buffer

---Does the part of a subcommand that runs in the editor. The subcommand takes no argument.
---@param word string
---@param mods? string the command's modifiers
---@param bufnr? integer
---@return table? request what to send to the host, or nil if the host has nothing to do
function M.prepare(word, mods, bufnr)
  word, bufnr = vim.trim(word), target_buffer(bufnr)
  word = word == '' and 'toggle' or word
  if not vim.list_contains(M.NAMES, word) then
    local near = require('preview.validate').nearest(word, M.NAMES)
    message.error(('unknown subcommand "%s"; did you mean %s?'):format(word, near))
  elseif word == 'restart' then
    host.restart()
  elseif not vim.api.nvim_buf_is_loaded(bufnr) then
    message.error(('buffer %d is not loaded'):format(bufnr))
  elseif word == 'hover' then
    require('preview.snippets').hover()
  elseif word == 'inline' then
    require('preview.snippets').inline(bufnr)
  elseif word == 'status' then
    status.tell(bufnr)
  elseif word == 'output' then
    local ok, fault = pcall(require('preview.output').show, bufnr)
    if not ok then
      message.error('the output cannot be shown here: ' .. message.reason(fault))
    end
  elseif views[bufnr] and (word == 'toggle' or word == 'clean' or word == 'sync') then
    message.info('this file is shown, not compiled: ' .. views[bufnr].kind.advice)
  elseif word ~= 'stop' or host.is_up() then
    if views[bufnr] then
      return try_request(word, bufnr)
    end
    local waits = held.add(bufnr, function()
      M.run(word, bufnr, mods)
    end)
    return not waits and request_with_modifiers(word, bufnr, mods or '') or nil
  end
end

---@param word string
---@param bufnr? integer
---@param mods? string
function M.run(word, bufnr, mods)
  send(M.prepare(word, mods, bufnr))
end

---Starts a watch unless the buffer has one. The action 'resume' continues a watch in a new host,
---and does not open the result again. 'move' continues a watch under the buffer's new name. Neither
---of these two saves the buffer.
---@param action 'watch'|'resume'|'move'
---@param bufnr integer
function M.watch(action, bufnr)
  if vim.api.nvim_buf_is_loaded(bufnr) and not (action == 'move' and status.is_ending(bufnr)) then
    if action == 'watch' and not status.of(bufnr).watching then
      providers.ranges[bufnr] = nil
    end
    send(try_request(action, bufnr))
  end
end

---Returns a description of the write that triggered the running BufWritePost autocommand, or nil if
---the host should ignore the write.
---@return table?
function M.saved()
  require('preview.changes').flush()
  local bufnr = tonumber(vim.fn.expand('<abuf>')) --[[@as integer]]
  local buffer = buffers.describe(bufnr)
  if not buffer or bufnr == saving then
    return nil
  end
  local written = vim.fn.fnamemodify(vim.fn.expand('<afile>'), ':p')
  local builds = system:real(written) == buffer.real and status.of(bufnr).watching
  local ticket = builds and status.expect(bufnr, { compiling = true }) or nil
  written = buffers.is_nameable(written) and written or buffer.file
  return { buffer = buffer, written = written, ticket = ticket }
end

---Gives a buffer the provider `name`, after the host has found a document of that provider which
---reads the buffer's file. Saves the buffer if the action needs that.
---@param action string
---@param bufnr integer
---@param name string
function M.serve(action, bufnr, name)
  providers.lend(bufnr, name)
  if vim.api.nvim_buf_is_loaded(bufnr) then
    save(action, bufnr)
  end
end

---@param action string
---@param bufnr integer
---@param mains string[]
---@param export preview.Export|false
---@param page string|false
---@return string? main nil while the user is being asked; the answer repeats the command
function M.choose(action, bufnr, mains, export, page)
  return require('preview.main_choice').choose(mains, function()
    -- Run the command again with the chosen file, but as 'watch' if it was 'toggle'. The buffer may
    -- still count as watched because of the first toggle, and a second toggle would then end the
    -- watch.
    local request = try_request(action == 'toggle' and 'watch' or action, bufnr)
    local argument = { export = export or nil, page = page or nil }
    send(request and vim.tbl_extend('error', request, argument))
  end)
end

host.on_down(function(resumes)
  held.drop_all()
  local watched = status.reset()
  require('preview.diagnostics').reset()
  require('preview.quickfix').publish({}, 'success')
  require('preview.events').end_all()
  for bufnr, was_shown in vim.spairs(resumes and watched or {}) do
    M.watch(was_shown and 'resume' or 'move', bufnr)
  end
end)

return M

-- Parses and completes the command line of `:Preview`, with its range, bang and argument.
local command = require('preview.command')
local held = require('preview.held')
local message = require('preview.message')
local status = require('preview.status')
local views = require('preview.view.state').views

local M = {}

local try_request, send, target_buffer = command.try_request, command.send, command.target_buffer

---Ends every watch and every compile, and removes the pictures of snippets. A file that `:edit`
---shows in a view, such as a PDF, stays open, and only the work that is running for it stops.
local function stop_all()
  held.drop_all()
  require('preview.snippets.session').close_all()
  require('preview.host').tell('preview.snippets.stop')
  for _, bufnr in ipairs(status.leads()) do
    local now = status.of(bufnr)
    if now.watching and not views[bufnr] then
      send(try_request('toggle', bufnr))
    elseif now.compiling or views[bufnr] then
      send(try_request('stop', bufnr))
    end
  end
end

---Returns the request for a subcommand that takes an argument. If the buffer's commands are held
---back, the request is sent in its turn instead.
---@param action string
---@param bufnr integer
---@param argument table the fields to add to the request
---@return table? request
local function request_with(action, bufnr, argument)
  ---@return table?
  local function prepare()
    local request = try_request(action, bufnr)
    return request and vim.tbl_extend('error', request, argument)
  end
  local waits = held.add(bufnr, function()
    send(prepare())
  end)
  return not waits and prepare() or nil
end

---@param read fun(): preview.Export
---@param bufnr? integer
---@return table? request
function M.prepare_export(read, bufnr)
  local ok, export = pcall(read)
  if not ok then
    return message.error(tostring(export))
  end
  return request_with('export', target_buffer(bufnr), { export = export })
end

---@param label string
---@return table? request
local function prepare_page(label)
  if label == '' then
    return message.error('page needs a page number, as in :Preview page 13 or :Preview page xi')
  end
  local bufnr = target_buffer()
  -- Straight after :edit, the watch of a viewed file is only scheduled, and must start first.
  if views[bufnr] then
    require('preview.view.buffer').start(views[bufnr])
  end
  return request_with('page', bufnr, { page = label })
end

---Parses the arguments of `:Preview`, and does the part of the command that runs in the editor.
---@param words string
---@param mods string
---@param bang 0|1
---@param range 0|1|2 how many line numbers the command's range has
---@param first integer
---@param last integer the last line, from 1
---@return table? request what to send to the host, or nil if the host has nothing to do
function M.typed(words, mods, bang, range, first, last)
  local word, forced, name = vim.trim(words):match('^([^%s!]*)(!?)%s*(.*)$')
  forced = bang == 1 or forced == '!'
  if range > 0 and word ~= '' and word ~= 'diagram' and word ~= 'hover' then
    message.error('only the subcommands diagram and hover take a range')
  elseif word == 'export' then
    return M.prepare_export(function()
      return require('preview.export').typed(name, forced)
    end)
  elseif word == 'page' and not forced then
    return prepare_page(name)
  elseif name ~= '' and word ~= 'page' then
    return command.prepare(words, mods)
  elseif forced and word == 'stop' then
    stop_all()
  elseif forced then
    message.error('only stop and export take a !')
  elseif range > 0 and word == 'hover' then
    require('preview.snippets').hover_lines(first, last)
  elseif range > 0 or word == 'diagram' then
    local bufnr = target_buffer()
    if views[bufnr] or bufnr ~= vim.api.nvim_get_current_buf() then
      return message.error('a view holds no diagram')
    end
    require('preview.diagram').show(bufnr, first, last)
  else
    return command.prepare(word, mods)
  end
end

---@param lead string
---@param line? string the whole command line
---@param column? integer
---@return string[]
function M.complete(lead, line, column)
  -- The command takes a single argument, so the text being completed (`lead`) may include the
  -- subcommand before the file name.
  if (line or ''):sub(1, column):match('%sexport!?%s') then
    local word = lead:match('^export!?%s+') or ''
    return vim.tbl_map(function(file)
      return word .. vim.fn.fnameescape(file)
    end, vim.fn.getcompletion(lead:sub(#word + 1), 'file'))
  elseif (line or ''):sub(1, column):match('%spage%s') then
    return {}
  end
  return vim.tbl_filter(function(name)
    return vim.startswith(name, lead)
  end, command.NAMES)
end

return M

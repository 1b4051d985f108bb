-- Runs `:Preview diagram`. The host is first asked whether the lines hold a diagram, so that a
-- refusal leaves the buffer's watch as it is.
local buffers = require('preview.buffers')
local command = require('preview.command')
local held = require('preview.held')
local host = require('preview.host')
local message = require('preview.message')
local providers = require('preview.provider')
local status = require('preview.status')

local M = {}

---@class preview.RangeQuestion
---@field bufnr integer
---@field ticket integer
---@field first integer the first line, from 0
---@field last integer the last line, from 0

---Throws a one-line message for the user if the buffer's settings do not allow showing `range`.
---@param bufnr integer
---@param range integer[]
local function require_context(bufnr, range)
  local before = providers.ranges[bufnr]
  providers.ranges[bufnr] = range
  local ok, fault = pcall(require('preview.context').of, bufnr)
  providers.ranges[bufnr] = before
  if not ok then
    error(fault, 0)
  end
end

---Replaces the buffer's watch with one that shows only the chosen lines.
---@param question preview.RangeQuestion
local function start_watch(question)
  local bufnr, range = question.bufnr, { question.first, question.last, question.ticket }
  local ok, fault = pcall(require_context, bufnr, range)
  if not ok then
    return message.error(tostring(fault))
  elseif status.of(bufnr).watching and not providers.ranges[bufnr] then
    command.send(command.try_request('toggle', bufnr))
  end
  require('preview.view.split').ask(bufnr, nil)
  providers.ranges[bufnr] = range
  command.send(command.try_request('show', bufnr))
end

---Shows the diagram on the given lines instead of the whole buffer, if there is one.
---@param bufnr integer
---@param first integer the first line, from 1
---@param last integer the last line, from 1
function M.show(bufnr, first, last)
  if held.add(bufnr, function()
    M.show(bufnr, first, last)
  end) then
    return
  end
  local ok, text = pcall(buffers.text, bufnr)
  if not ok then
    return message.error(tostring(text))
  end
  host.check()
  held.begin(bufnr)
  local ticket = status.expect(bufnr, { compiling = true })
  local question = { bufnr = bufnr, ticket = ticket, first = first - 1, last = last - 1 }
  host.notify('preview.range', question, require('preview.formats').diagram.converter, text)
end

---Receives the host's answer.
---@param question preview.RangeQuestion
---@param refusal? string why the lines cannot be shown
function M.answered(question, refusal)
  status.settle(question.bufnr, question.ticket)
  held.release(question.bufnr, function()
    if refusal then
      message.error(refusal)
    else
      start_watch(question)
    end
  end)
end

return M

-- Caches the status that the host last reported for each document, so that reading it needs no RPC.
local M = {}

---@class preview.Status
---@field compiling boolean
---@field watching boolean
---@field provider? string
---@field output_file? string
---@field failed? boolean
---@field errors? integer
---@field warnings? integer
---@field duration_ms? integer
---@field url? string
---@field page? integer
---@field pages? integer

---@class preview.Result
---@field cmd string[]
---@field cwd string
---@field code integer
---@field stdout string
---@field stderr string

---@class preview.Document
---@field buffers integer[] starts with the lead: the buffer whose provider the document uses
---@field status preview.Status
---@field result? preview.Result
---@field slow_because? string why there are no quick pages, so that each edit needs a full build
---@field resident_note? string how a compiler is kept ready for the next edit

---@type table<integer, preview.Document>
local documents = {}
---@type table<integer, preview.Document>
local by_buffer = {}

---For each buffer, the status that its pending commands are expected to cause, and the serial
---number (ticket) of the last such command. This status is shown until the host has handled that
---command.
---@type table<integer, { ticket: integer, status: table }>
local expected = {}
local tickets = 0

---The current page and the page count of each buffer that shows pages.
---@type table<integer, { page: integer, pages: integer }>
local places = {}

local function redraw()
  pcall(vim.cmd, 'redrawstatus! | redrawtabline')
end

---@param bufnr integer
---@return preview.Status
function M.of(bufnr)
  return vim.tbl_extend(
    'force',
    { compiling = false, watching = false, failed = false, errors = 0, warnings = 0 },
    by_buffer[bufnr] and by_buffer[bufnr].status or {},
    places[bufnr] or {},
    expected[bufnr] and expected[bufnr].status or {}
  )
end

---@param bufnr integer
---@return preview.Result?
function M.result(bufnr)
  return by_buffer[bufnr] and by_buffer[bufnr].result
end

---Shows the line of `:Preview status`. If the line has more to say than the state, and does not fit
---together with the page's URL, the URL goes to the message history alone.
---@param bufnr integer
function M.tell(bufnr)
  local message = require('preview.message')
  local now = M.of(bufnr)
  local states = {}
  states[#states + 1] = now.compiling and 'compiling' or nil
  states[#states + 1] = now.watching and 'watching' or nil
  local parts = { states[1] and table.concat(states, ' and ') or 'idle' }
  parts[#parts + 1] = now.failed and 'the last compile failed' or nil
  local watch = now.watching and by_buffer[bufnr] or {}
  parts[#parts + 1] = watch.resident_note
  parts[#parts + 1] = watch.slow_because and ('no quick pages (%s)'):format(watch.slow_because)
  local words = table.concat(parts, ', ')
  local line = now.url and words .. ', ' .. now.url or words
  if now.url and #parts > 1 and not message.fits(line) then
    message.info(now.url)
    line = words .. ', URL in :messages'
  end
  message.info(line)
end

---Returns the buffers that have a document or a pending command. Of the buffers that share a watch,
---only the one whose provider the watch uses is included.
---@return integer[]
function M.leads()
  local leads = {}
  for bufnr in vim.spairs(vim.tbl_extend('force', by_buffer, expected)) do
    leads[#leads + 1] = M.lead(bufnr) == bufnr and bufnr or nil
  end
  return leads
end

---Returns the buffer whose provider the watch of `bufnr` uses, or `bufnr` if it is not watched.
---@param bufnr integer
---@return integer
function M.lead(bufnr)
  local document = by_buffer[bufnr]
  return document and document.status.watching and document.buffers[1] or bufnr
end

---@param bufnr integer
---@param page? integer
---@param pages? integer
function M.set_pages(bufnr, page, pages)
  local place = pages and { page = page, pages = pages }
  if not vim.deep_equal(place, places[bufnr]) then
    places[bufnr] = place
    vim.schedule(redraw)
  end
end

---Overrides fields of a buffer's status while a command is pending. Returns a serial number, and
---the override lasts until the host calls `M.settle` with that number.
---@param bufnr integer
---@param status table
---@return integer ticket
function M.expect(bufnr, status)
  tickets = tickets + 1
  local before = expected[bufnr] and expected[bufnr].status or {}
  expected[bufnr] = { ticket = tickets, status = vim.tbl_extend('force', before, status) }
  redraw()
  return tickets
end

---Stops showing a buffer as compiling, when its pending commands turn out to start no compile.
---@param bufnr integer
function M.expect_no_compile(bufnr)
  if expected[bufnr] then
    expected[bufnr].status.compiling = nil
    redraw()
  end
end

---Whether a request to end the buffer's watch has been sent, and the host has yet to handle it.
---@param bufnr integer
---@return boolean
function M.is_ending(bufnr)
  return expected[bufnr] ~= nil and expected[bufnr].status.watching == false
end

---@param bufnr integer
---@param ticket integer
function M.settle(bufnr, ticket)
  if expected[bufnr] and expected[bufnr].ticket <= ticket then
    expected[bufnr] = nil
    redraw()
  end
end

---@param id integer
---@param document preview.Document has no buffers if the document has ended
---@return integer? lead the buffer whose provider the document used before this update
function M.update(id, document)
  local old = documents[id]
  for _, bufnr in ipairs(old and old.buffers or {}) do
    if by_buffer[bufnr] == old then
      by_buffer[bufnr] = nil
    end
  end
  document.result = document.result or old and old.result
  documents[id] = document.buffers[1] and document or nil
  for _, bufnr in ipairs(document.buffers) do
    by_buffer[bufnr] = document
  end
  redraw()
  return old and old.buffers[1]
end

---Forgets the builds and watches of a host that has ended. Their last results stay readable.
---@return table<integer, boolean> watched for one buffer of each watch, whether it had a result
function M.reset()
  local watched = {}
  for bufnr in pairs(vim.tbl_extend('force', by_buffer, expected)) do
    local leads = expected[bufnr] or by_buffer[bufnr].buffers[1] == bufnr
    if leads and M.of(bufnr).watching and vim.api.nvim_buf_is_loaded(bufnr) then
      watched[bufnr] = (M.of(bufnr).url or M.of(bufnr).output_file) ~= nil
    end
  end

  for _, document in pairs(documents) do
    document.status = { compiling = false, watching = false }
  end
  documents, expected = {}, {}
  redraw()
  return watched
end

return M

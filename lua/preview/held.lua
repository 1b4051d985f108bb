-- Keeps a buffer's commands in order while one of them waits for an answer from the host.
local M = {}

---For each buffer that waits, the commands that were given in it since.
---@type table<integer, fun()[]>
local held = {}

---Holds back the buffer's further commands until `M.release`.
---@param bufnr integer
function M.begin(bufnr)
  held[bufnr] = {}
end

---Keeps a command for later if the buffer's commands are held back, and returns whether it did.
---@param bufnr integer
---@param run fun()
---@return boolean
function M.add(bufnr, run)
  if held[bufnr] then
    table.insert(held[bufnr], run)
  end
  return held[bufnr] ~= nil
end

---Runs `first`, and then the commands that were held back. Runs nothing after `M.drop_all`.
---@param bufnr integer
---@param first fun()
function M.release(bufnr, first)
  local waiting = held[bufnr]
  held[bufnr] = nil
  for _, run in ipairs(waiting and { first, unpack(waiting) } or {}) do
    run()
  end
end

function M.drop_all()
  held = {}
end

return M

-- One line to the user, and never a hit-enter prompt.
local M = {}

local PREFIX = '[preview] '
local GROUPS = { [vim.log.levels.ERROR] = 'ErrorMsg', [vim.log.levels.WARN] = 'WarningMsg' }

---@return boolean
local function notify_is_neovims()
  local source = type(vim.notify) == 'function' and debug.getinfo(vim.notify, 'S').source or ''
  return source:match('vim/_editor') ~= nil or source:match('vim/_core/editor') ~= nil
end

---Shows what fits on the command line. `:messages` gets all of it.
---@param line string
---@param level integer
---@param remember boolean
local function echo(line, level, remember)
  local whole = { { line, GROUPS[level] } }
  if #vim.api.nvim_list_uis() == 0 then
    vim.api.nvim_echo(whole, remember, {})
    return
  end
  local room = math.max(vim.v.echospace + (math.max(vim.o.cmdheight, 1) - 1) * vim.o.columns, 2)
  vim.cmd('redraw')
  if vim.fn.strdisplaywidth(line) <= room then
    vim.api.nvim_echo(whole, remember, {})
    return
  end
  if remember then
    local more = vim.o.more
    vim.o.more = false
    vim.api.nvim_echo(whole, true, {})
    vim.o.more = more
    vim.cmd('redraw')
  end
  local cut = vim.fn.strcharpart(line, 0, room - 1)
  while vim.fn.strdisplaywidth(cut) >= room do
    cut = vim.fn.strcharpart(cut, 0, vim.fn.strchars(cut) - 1)
  end
  vim.api.nvim_echo({ { cut .. '…', GROUPS[level] } }, false, {})
end

---@param text string
---@return string
local function one_line(text)
  return PREFIX .. vim.trim((text:sub(1, 600):gsub('%s*%c[%s%c]*', ' ')))
end

---@param text string
---@param level integer of `vim.log.levels`
function M.say(text, level)
  local line = one_line(text)
  if notify_is_neovims() then
    -- Its errors would abort the caller's command, and it does not shorten what it shows.
    vim.schedule(function()
      if notify_is_neovims() then
        pcall(echo, line, level, true)
      else
        vim.notify(line, level)
      end
    end)
  else
    pcall(vim.notify, line, level)
  end
end

---@param text string
function M.info(text)
  M.say(text, vim.log.levels.INFO)
end

---@param text string
function M.warn(text)
  M.say(text, vim.log.levels.WARN)
end

---@param text string
function M.error(text)
  M.say(text, vim.log.levels.ERROR)
end

---A passing line that is no notification.
---@param text string
function M.progress(text)
  if #vim.api.nvim_list_uis() > 0 and vim.api.nvim_get_mode().mode == 'n' then
    pcall(echo, one_line(text), vim.log.levels.INFO, false)
  end
end

return M

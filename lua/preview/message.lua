-- Shows one-line messages to the user, without ever causing a hit-enter prompt.
local M = {}

local PREFIX = '[preview] '
local GROUPS = { [vim.log.levels.ERROR] = 'ErrorMsg', [vim.log.levels.WARN] = 'WarningMsg' }

---How long a warning or an error is safe from being covered by a progress line.
local READING_MS = 3000
local covers_from = 0

---The document whose progress line is on the command line.
---@type integer?
local progress_of

---@param notify any
---@return boolean
local function is_builtin_notify(notify)
  local source = type(notify) == 'function' and debug.getinfo(notify, 'S').source or ''
  -- Accept "?" as the source file too: in some builds of Neovim, the built-in functions have it in
  -- place of the file's name.
  return (source:match('^=?%?$') or source:match('vim/_editor') or source:match('vim/_core/'))
    ~= nil
end

---Whether `vim.notify` is a wrapper, such as a filter, that may pass its text on to Neovim's own.
---@return boolean
local function wraps_builtin_notify()
  local count = type(vim.notify) == 'function' and debug.getinfo(vim.notify, 'u').nups or 0
  for index = 1, count do
    if is_builtin_notify(select(2, debug.getupvalue(vim.notify, index))) then
      return true
    end
  end
  return false
end

---@param line string
---@param width integer
---@return string
local function truncate(line, width)
  while vim.fn.strdisplaywidth(line) > width do
    line = vim.fn.strcharpart(line, 0, math.min(vim.fn.strchars(line) - 1, width))
  end
  return line
end

---@param line string
---@return boolean
local function is_too_long(line)
  return vim.fn.strdisplaywidth(line) > vim.v.echospace
end

---Returns only the URL at the end of a line that is too long for the command line, since a
---truncated URL is useless. Returns any other line unchanged.
---@param line string
---@return string
local function url_if_too_long(line)
  return is_too_long(line) and line:match('http://127%.0%.0%.1:%S+$') or line
end

---Shows as much of the line as fits on the command line, and adds all of it to `:messages`.
---@param line string
---@param level integer
local function echo(line, level)
  if vim.fn.getcmdtype() ~= '' then
    vim.api.nvim_create_autocmd('CmdlineLeave', {
      once = true,
      callback = vim.schedule_wrap(function()
        pcall(echo, line, level)
      end),
    })
    return
  elseif #vim.api.nvim_list_uis() == 0 then
    return vim.api.nvim_echo({ { line } }, true, {})
  end
  -- With 'cmdheight' at 0, Neovim does not shorten messages, so the line is cut here.
  line = vim.o.cmdheight == 0 and truncate(url_if_too_long(line), vim.o.columns - 1)
    or url_if_too_long(line)
  -- Only :echomsg shortens the text that it shows while it keeps the whole text in the history.
  local shortmess = vim.o.shortmess
  progress_of = nil
  vim.opt.shortmess:append('T')
  vim.cmd('redraw')
  vim.cmd('echohl ' .. (GROUPS[level] or 'None'))
  pcall(vim.cmd, 'echomsg ' .. vim.fn.string(line))
  vim.cmd('echohl None')
  vim.o.shortmess = shortmess
end

---@param text string
---@return string
local function one_line(text)
  return PREFIX .. vim.trim((text:sub(1, 600):gsub('%s*%c[%s%c]*', ' ')))
end

---@param text string
---@param level integer one of `vim.log.levels`
function M.say(text, level)
  local line = one_line(text)
  if GROUPS[level] then
    covers_from = vim.uv.now() + READING_MS
  end
  if is_builtin_notify(vim.notify) then
    -- Bypass Neovim's own `vim.notify`: an error shown with it would abort the caller's command,
    -- and it does not shorten long lines.
    vim.schedule(function()
      if is_builtin_notify(vim.notify) then
        pcall(echo, line, level)
      else
        vim.notify(line, level)
      end
    end)
  elseif #vim.api.nvim_list_uis() > 0 and wraps_builtin_notify() then
    vim.schedule(function()
      vim.cmd('redraw')
      vim.notify(truncate(url_if_too_long(line), math.max(vim.v.echospace, 40)), level)
    end)
  else
    pcall(vim.notify, line, level)
  end
end

---Whether a message would be shown whole.
---@param text string
---@return boolean
function M.fits(text)
  local on_command_line = is_builtin_notify(vim.notify) or wraps_builtin_notify()
  return not (on_command_line and #vim.api.nvim_list_uis() > 0 and is_too_long(one_line(text)))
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

---Returns Neovim's own message from a caught error, without the Lua file and line before it.
---@param fault any
---@return string
function M.reason(fault)
  return tostring(fault):match('E%d+: [^\n]*') or tostring(fault)
end

---Whether a line is the notice that Java prints at every start about options that it took from
---environment variables.
---@param line string
---@return boolean
function M.is_java_notice(line)
  return line:match('Picked up') ~= nil
end

---Returns the first meaningful line of a failed program's standard error, or else its exit code.
---@param ended { code: integer, stderr: string }
---@return string
function M.failure_reason(ended)
  for line in ended.stderr:gmatch('[^\r\n]+') do
    if not M.is_java_notice(line) then
      return line
    end
  end
  return 'exit code ' .. ended.code
end

---@return boolean
local function can_show_progress()
  return #vim.api.nvim_list_uis() > 0 and vim.api.nvim_get_mode().mode == 'n'
end

---Shows a temporary progress line, which goes neither to `vim.notify` nor to the message history.
---@param text string
---@param document? integer the document that the line is about, for `M.end_progress`
function M.progress(text, document)
  if can_show_progress() and (not document or vim.uv.now() >= covers_from) then
    vim.cmd('redraw')
    vim.api.nvim_echo({ { truncate(one_line(text), math.max(vim.v.echospace, 0)) } }, false, {})
    progress_of = document
  end
end

---Clears a document's progress line, unless another of the plugin's messages has replaced it.
---@param document integer
function M.end_progress(document)
  if progress_of == document then
    progress_of = nil
    if can_show_progress() then
      vim.api.nvim_echo({ { '' } }, false, {})
    end
  end
end

return M

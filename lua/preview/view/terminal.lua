-- Finds out which pictures the terminal can show. It asks the terminal itself, so the answer holds
-- over SSH. In tmux it asks tmux, since an answer from beyond that would arrive as typed keys.
local config = require('preview.config')
local tty = require('preview.view.tty')

local M = {}

---@alias preview.Graphics 'kitty'|'sixel'|'iterm'|'text'

local PATIENCE_MS = 500

---By a word in the terminal's name. WezTerm and Konsole lack kitty's placeholders.
local KNOWN = {
  { 'kitty', 'kitty' },
  { 'ghostty', 'kitty' },
  { 'wezterm', 'iterm' },
  { 'iterm', 'iterm' },
  { 'foot', 'sixel' },
  { 'konsole', 'sixel' },
  { 'mlterm', 'sixel' },
  { 'contour', 'sixel' },
  { 'mintty', 'sixel' },
}

local PANE = {
  'client_termtype',
  'client_termname',
  'client_termfeatures',
  'client_cell_width',
  'client_cell_height',
  'allow-passthrough',
  'pane_top',
  'pane_left',
  'status',
  'status-position',
}

---@class preview.Terminal
---@field name? string as it answers
---@field sixel? boolean it says that it has sixel
---@field pane? table<string, string> what tmux says, by the names in `PANE`
---@field settled? boolean no more answers are waited for
---@field asks_tmux? boolean
---@field listener? fun()

---@type preview.Terminal?
local facts

---@param known preview.Terminal
local function settle(known)
  known.settled = true
  if known.listener then
    known.listener()
  end
end

---@return boolean
function M.in_tmux()
  local name = facts and facts.name
  return name and name:match('^tmux') ~= nil or (not name and vim.env.TMUX ~= nil)
end

---@param known preview.Terminal
local function ask_tmux(known)
  local format = '#{' .. table.concat(PANE, '}\n#{') .. '}'
  local command = { 'tmux', 'display-message', '-p', '-t', vim.env.TMUX_PANE or '', format }
  ---@param ended { code: integer, stdout: string }
  local function answered(ended)
    known.pane, known.asks_tmux = ended.code == 0 and {} or nil, false
    for index, value in ipairs(known.pane and vim.split(ended.stdout, '\n') or {}) do
      known.pane[PANE[index] or ''] = value
    end
    settle(known)
  end
  known.asks_tmux = vim.env.TMUX ~= nil
    and pcall(vim.system, command, { text = true, timeout = 2000 }, vim.schedule_wrap(answered))
end

---@param known preview.Terminal
---@param answer string
local function hear(known, answer)
  local name, features = answer:match('^\27P>|([^\27]*)'), answer:match('^\27%[%?([%d;]*)c')
  local level = answer:match('^\27P1%$r(%d+)')
  if name then
    known.name = name
    if M.in_tmux() then
      ask_tmux(known)
    elseif name:match('^XTerm') then
      -- Neovim 0.10 does not pass the list of features on, but an xterm that is a VT340 has sixel.
      return tty.write('\27P$q"p\27\\')
    end
  elseif features or level then
    known.sixel = known.sixel
      or level == '63'
      or (';' .. (features or '') .. ';'):find(';4;') ~= nil
  else
    return
  end
  settle(known)
end

---@return preview.Terminal
local function ask()
  local known = {}
  vim.api.nvim_create_autocmd('TermResponse', {
    group = vim.api.nvim_create_augroup('preview.view.terminal', {}),
    callback = function(event)
      hear(known, type(event.data) == 'table' and event.data.sequence or event.data)
    end,
  })
  -- XTVERSION for its name, and DA1 for its features.
  tty.write('\27[>0q\27[c')
  vim.defer_fn(function()
    settle(known)
  end, PATIENCE_MS)
  return known
end

---@return string
local function name_of()
  local pane = facts and facts.pane
  if pane then
    return pane.client_termtype ~= '' and pane.client_termtype or pane.client_termname
  elseif M.in_tmux() then
    return vim.env.LC_TERMINAL or 'a terminal beyond tmux'
  end
  return facts and facts.name
    or vim.env.WT_SESSION and 'Windows Terminal'
    or vim.env.TERM_PROGRAM
    or vim.env.TERM
    or 'this terminal'
end

---Decides by what is known now.
---@return preview.Graphics
---@return string why
---@return string? cure for a terminal that shows text only
function M.verdict()
  local chosen = config.get().options.graphics or 'auto'
  local pane = facts and facts.pane or {}
  if chosen == 'text' then
    return 'text', '`options.graphics` says so'
  elseif not tty.exists() then
    return 'text', 'Neovim is not shown in a terminal'
  elseif pane['allow-passthrough'] == '0' or pane['allow-passthrough'] == 'off' then
    return 'text', 'tmux passes no pictures on', 'put `set -g allow-passthrough on` in tmux.conf'
  elseif chosen ~= 'auto' then
    return chosen, '`options.graphics` says so'
  end
  local name = name_of()
  local why = 'the terminal is ' .. name .. (M.in_tmux() and ', through tmux' or '')
  for _, entry in ipairs(KNOWN) do
    if name:lower():find(entry[1], 1, true) then
      return entry[2], why
    end
  end
  local sixel = facts and facts.sixel or (facts and facts.sixel == nil and vim.env.WT_SESSION)
  if M.in_tmux() then
    sixel = (pane.client_termfeatures or ''):find('sixel')
  end
  if sixel then
    return 'sixel', why
  end
  return 'text',
    why,
    "if it can show pictures, set `options.graphics` to 'kitty', 'sixel' or 'iterm'"
end

---@param listener? fun() is called when the answer may have changed
---@return preview.Graphics? graphics nil while answers are waited for
function M.graphics(listener)
  if config.get().options.graphics ~= 'text' and tty.exists() then
    facts = facts or ask()
    facts.listener = listener or facts.listener
    if not facts.settled or facts.asks_tmux then
      return nil
    end
  end
  return (M.verdict())
end

---@return string? words for a view that shows text because something could be set
function M.hint()
  return select(3, M.verdict()) and 'no pictures: :checkhealth preview' or nil
end

---The pane may have moved, or be shown in another terminal.
function M.refresh()
  if facts and M.in_tmux() then
    ask_tmux(facts)
  end
end

---Neovim is shown in another terminal now.
function M.forget()
  facts = nil
end

---Where nothing tells, it is that of a VT340, by which Windows Terminal scales sixels.
---@return integer width in pixels
---@return integer height
---@return boolean known
function M.cell_size()
  local pane = facts and facts.pane or {}
  local width, height = tonumber(pane.client_cell_width), tonumber(pane.client_cell_height)
  if not width or width == 0 or height == 0 then
    width, height = require('preview.view.device').cell_size()
  end
  return width or 10, height or 20, width ~= nil
end

---Where Neovim's screen begins in the terminal.
---@return integer row from 0
---@return integer column
function M.origin()
  local pane = facts and facts.pane or {}
  local status = tonumber(pane.status) or pane.status == 'on' and 1 or 0
  local above = pane['status-position'] == 'top' and status or 0
  return (tonumber(pane.pane_top) or 0) + above, tonumber(pane.pane_left) or 0
end

return M

-- Detects which graphics protocol the terminal supports. It queries the terminal itself, so that
-- detection also works over SSH. Under tmux it asks tmux instead, since an answer from the outer
-- terminal would arrive as typed keys.
local config = require('preview.config')
local tty = require('preview.view.tty')

local M = {}

---@alias preview.Graphics 'kitty'|'sixel'|'iterm'|'text'

local ANSWER_TIMEOUT_MS = 500

---The protocol of each known terminal, by a word in the terminal's name. WezTerm and Konsole do not
---get kitty's protocol, since they lack its Unicode placeholders.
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

---Version 0.45 as zellij reports it, which is the first to claim sixel only if its terminal has it.
local HONEST_ZELLIJ = 4500

local PANE = {
  'client_termtype',
  'client_termname',
  'client_termfeatures',
  'client_cell_width',
  'client_cell_height',
  'allow-passthrough',
  'focus-events',
  'pane_top',
  'pane_left',
  'status',
  'status-position',
}

---@class preview.Terminal
---@field name? string the name that the terminal reports
---@field sixel? boolean whether the terminal reports that it supports sixel
---@field pane? table<string, string> the values of the tmux variables in `PANE`
---@field settled? boolean whether the terminal has answered, or the wait for it has timed out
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
local function on_response(known, answer)
  local name, features = answer:match('^\27P>|([^\27]*)'), answer:match('^\27%[%?([%d;]*)c')
  local level = answer:match('^\27P1%$r(%d+)')
  if name then
    known.name = name
    if M.in_tmux() then
      ask_tmux(known)
    elseif name:match('^XTerm') then
      -- Neovim 0.10 does not pass on the terminal's list of features. So ask xterm for its
      -- conformance level instead: an xterm that emulates a VT340 supports sixel.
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
      on_response(known, type(event.data) == 'table' and event.data.sequence or event.data)
    end,
  })
  -- Send XTVERSION to ask for the terminal's name, and DA1 to ask for its features.
  tty.write('\27[>0q\27[c')
  vim.defer_fn(function()
    settle(known)
  end, ANSWER_TIMEOUT_MS)
  return known
end

---@return string
local function name_of()
  local pane = facts and facts.pane
  if pane then
    return pane.client_termtype ~= '' and pane.client_termtype or pane.client_termname
  elseif M.in_tmux() then
    return vim.env.LC_TERMINAL or 'unknown'
  end
  return facts and facts.name
    or vim.env.WT_SESSION and 'Windows Terminal'
    or vim.env.TERM_PROGRAM
    or vim.env.TERM
    or 'this terminal'
end

---Chooses the graphics protocol from the answers that have arrived so far.
---@return preview.Graphics
---@return string why
---@return string? advice what the user could set to get pictures instead of text
function M.detect()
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
  local zellij = tonumber(name:match('^Zellij%((%d+)%)'))
  if zellij and zellij < HONEST_ZELLIJ then
    return 'text',
      why .. ', which claims sixel in any terminal',
      "if the terminal around zellij has sixel, set `options.graphics` to 'sixel'"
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

---@param listener? fun() is called when the result may have changed
---@return preview.Graphics? graphics nil while the terminal or tmux has yet to answer
function M.graphics(listener)
  if config.get().options.graphics ~= 'text' and tty.exists() then
    facts = facts or ask()
    facts.listener = listener or facts.listener
    if not facts.settled or facts.asks_tmux then
      return nil
    end
  end
  return (M.detect())
end

---Calls `callback` with the graphics protocol, as soon as that is known.
---@param callback fun(graphics: preview.Graphics)
function M.when_known(callback)
  local graphics = M.graphics()
  if graphics then
    return callback(graphics)
  end
  vim.defer_fn(function()
    M.when_known(callback)
  end, 20)
end

---@return string? hint a note for a view that shows text, if a setting could enable pictures
function M.hint()
  return select(3, M.detect()) and 'no pictures: :checkhealth preview' or nil
end

---Whether tmux is known not to tell Neovim when its pane is shown again.
---@return boolean
function M.lacks_focus_events()
  local value = facts and facts.pane and facts.pane['focus-events']
  return value == '0' or value == 'off'
end

---Asks tmux again, since the pane may have moved or be shown in another terminal.
function M.refresh()
  if facts and M.in_tmux() then
    ask_tmux(facts)
  end
end

---Forgets what is known of the terminal, after Neovim was attached to another one.
function M.forget()
  facts = nil
end

---Returns the size of a terminal cell. If neither tmux nor the terminal reports it, returns the
---cell size of a VT340, which Windows Terminal assumes when it scales sixel pictures.
---@return integer width in pixels
---@return integer height
---@return boolean known
function M.cell_size()
  local chosen, pane = config.get().options.cell_size, facts and facts.pane
  if chosen then
    return chosen[1], chosen[2], true
  end
  local width, height
  if pane then
    -- The pane's own device is not asked: tmux gives it a made-up size if it knows none.
    width, height = tonumber(pane.client_cell_width), tonumber(pane.client_cell_height)
  else
    width, height = require('preview.view.device').cell_size()
  end
  if (width or 0) == 0 or (height or 0) == 0 then
    return 10, 20, false
  end
  -- A tmux beyond SSH cannot be asked, and 16 by 32 is the size that it makes up.
  return width, height, pane ~= nil or not (M.in_tmux() and width == 16 and height == 32)
end

---Returns the position of Neovim's top left cell in the terminal, which tmux may offset.
---@return integer row from 0
---@return integer column
function M.origin()
  local pane = facts and facts.pane or {}
  local status = tonumber(pane.status) or pane.status == 'on' and 1 or 0
  local above = pane['status-position'] == 'top' and status or 0
  return (tonumber(pane.pane_top) or 0) + above, tonumber(pane.pane_left) or 0
end

return M

-- Defines the keys of a kind of view. Each key goes through a <Plug> mapping, so that users can map
-- other keys to the same action.
local M = {}

---An action's name, keys and description, and whether the keys also work in Visual mode.
---@alias preview.Action { [1]: string, [2]: string, [3]: string, visual?: boolean }

---@class preview.Keymap
---@field map fun(bufnr: integer)
---@field unmap fun(bufnr: integer)
---@field help string[] a line for each action

---Returns a line of a list of keys.
---@param keys string
---@param description string
---@param width integer the width of the list's first column
---@return string
function M.help_line(keys, description, width)
  return (' %-' .. width .. 's %s'):format(keys, description)
end

---@param prefix string each action gets `<Plug>(preview-PREFIX-NAME)`
---@param actions preview.Action[]
---@param act fun(name: string)
---@param width integer the width of the column of keys in the help
---@return preview.Keymap
function M.define(prefix, actions, act, width)
  local keys, help = {}, {}
  for _, action in ipairs(actions) do
    local plug = ('<Plug>(preview-%s-%s)'):format(prefix, action[1])
    local modes = action.visual and { 'n', 'x' } or { 'n' }
    vim.keymap.set(modes, plug, function()
      act(action[1])
    end, { desc = action[3] })
    for key in action[2]:gmatch('%S+') do
      keys[key] = { modes = modes, plug = plug, desc = action[3] }
    end
    help[#help + 1] = M.help_line(action[2], action[3], width)
  end
  return {
    help = help,
    map = function(bufnr)
      local leaders = { vim.g.mapleader or '', vim.g.maplocalleader or '' }
      for key, to in pairs(keys) do
        -- If the key is the user's leader, wait for more keys, so that leader mappings still work.
        local nowait = not vim.list_contains(leaders, vim.keycode(key))
        vim.keymap.set(to.modes, key, to.plug, { buffer = bufnr, nowait = nowait, desc = to.desc })
      end
    end,
    unmap = function(bufnr)
      for key, to in pairs(keys) do
        pcall(vim.keymap.del, to.modes, key, { buffer = bufnr })
      end
    end,
  }
end

return M

local lock = require('preview.install.lock')
local owner = require('preview.system.owner')
local same = require('fake').same
local store = require('preview.host.store')
local store_writer = require('preview.install.store_writer')
local system = require('preview.system')
local tools = require('preview.install.tools')

---No system gives out this process id.
local NO_PID = '2147483644'
local ENDED = owner.ID:gsub('%d+$', NO_PID)
local ELSEWHERE = '000000000000-' .. NO_PID

---@return string
local function new_folder()
  local folder = system:join(vim.fn.tempname())
  vim.fn.mkdir(folder, 'p')
  return folder
end

---@param path string
---@param days integer
local function age(path, days)
  local time = os.time() - days * 24 * 60 * 60
  assert(vim.uv.fs_utime(path, time, time))
end

---Takes a lock that `holder` has, and returns whether it was necessary to wait for the holder.
---@param holder string
---@return boolean
local function waits_for(holder)
  local folder, report, waited = new_folder(), tools.report, false
  vim.fn.writefile({ holder }, folder .. '/lock', 'b')
  tools.report = function()
    waited = true
    vim.uv.fs_unlink(folder .. '/lock')
  end
  lock.hold(folder, function()
    tools.report = report
    return true
  end)
  same(vim.fn.readdir(folder), {})
  return waited
end

return {
  ['a host is in use unless each of its users has certainly ended or expired'] = function()
    for _, case in ipairs({
      { owner.ID, 31, true },
      { ENDED, 0, false },
      { ELSEWHERE, 29, true },
      { ELSEWHERE, 31, false },
      { NO_PID, 29, true },
      { NO_PID, 31, false },
    }) do
      local id, days, used = unpack(case)
      local folder = new_folder()
      vim.fn.writefile({}, folder .. '/user-' .. id)
      age(folder .. '/user-' .. id, days)
      same({ id, days, store.is_used(folder) }, case)
      same(vim.fn.readdir(folder), { used and 'user-' .. id or nil })
    end
  end,

  ['a Neovim that quits removes its marker'] = function()
    local folder = new_folder()
    store.use({ folder = folder })
    same(vim.fn.readdir(folder), { 'user-' .. owner.ID })
    vim.api.nvim_exec_autocmds('VimLeavePre', { group = 'preview.store' })
    same(vim.fn.readdir(folder), {})
  end,

  ['an installer removes only the temporary folders of installers that have ended'] = function()
    local home = new_folder()
    for _, id in ipairs({ ENDED, ELSEWHERE, NO_PID }) do
      vim.fn.mkdir(home .. '/part-' .. id)
    end
    same(
      pcall(store_writer.add, home, {}, nil, function()
        error('no download')
      end),
      false
    )
    same(vim.fn.readdir(home), { 'part-' .. ELSEWHERE, 'part-' .. NO_PID })
  end,

  ['a fresh lock is taken only from a holder that has certainly ended'] = function()
    same({ waits_for(ENDED), waits_for(ELSEWHERE), waits_for(NO_PID) }, { false, true, true })
  end,

  ['a holder leaves a lock that another installer has taken over'] = function()
    local folder = new_folder()
    lock.hold(folder, function()
      return vim.fn.writefile({ ELSEWHERE }, folder .. '/lock', 'b')
    end)
    same(system.read(folder .. '/lock'), ELSEWHERE)
  end,
}

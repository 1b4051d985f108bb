-- Asks git which commit the plugin is at, and where its releases are.
local message = require('preview.message')
local paths = require('preview.host.paths')
local system = require('preview.system')
local tools = require('preview.install.tools')

local M = {}

---@class preview.Checkout
---@field commit string
---@field tags string[]
---@field origin string empty if there is none

---@param ... string
---@return string[] lines
local function git(...)
  local command = { 'git', '--no-optional-locks', '--git-dir=.git', '--work-tree=.', ... }
  local ended = tools.run(command, { cwd = paths.plugin, seconds = 60 })
  -- With nothing to complain of, its failure means only that there is no answer.
  if ended.code ~= 0 and ended.stderr ~= '' then
    tools.fail('git could not read the checkout (%s)', message.complaint(ended))
  end
  return vim.split(ended.stdout, '\r?\n', { trimempty = true })
end

---Throws unless the sources are exactly those of a commit.
---@return preview.Checkout
function M.read()
  if not vim.uv.fs_stat(system:join(paths.plugin, '.git')) then
    tools.fail('the plugin is no git checkout')
  end
  -- A Neovim that git has started as its editor is told of that other repository.
  for _, name in ipairs({ 'INDEX_FILE', 'COMMON_DIR', 'OBJECT_DIRECTORY' }) do
    vim.env['GIT_' .. name] = nil
  end
  local parts = require('preview.host.sources').PARTS
  if git('status', '--porcelain', '--untracked-files=normal', '--', unpack(parts))[1] then
    tools.fail('the sources have changes of their own')
  end
  return {
    commit = git('rev-parse', 'HEAD')[1],
    tags = git('tag', '--points-at', 'HEAD'),
    origin = git('config', '--get', 'remote.origin.url')[1] or '',
  }
end

---The address below which a forge such as GitHub keeps the files of a repository's releases.
---@param origin string as git has it
---@return string? url nil for a repository on disk
function M.releases_of(origin)
  local scheme, server, path = origin:match('^([%a+]+)://([^/]+)/(.+)$')
  if not scheme then
    server, path = origin:match('^([^/\\:][^/\\:]+):/?([^/].*)$')
  end
  if not server or scheme == 'file' then
    return nil
  end
  server = server:gsub('^.*@', '')
  if scheme ~= 'http' and scheme ~= 'https' then
    scheme, server = 'https', server:gsub(':%d+$', '')
  end
  path = path:gsub('/+$', ''):gsub('%.git$', '')
  return ('%s://%s/%s/releases/download'):format(scheme, server, path)
end

return M

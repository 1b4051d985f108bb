-- Asks git which commit the plugin is at, and where its releases are.
local message = require('preview.message')
local paths = require('preview.host.paths')
local system = require('preview.system')
local tools = require('preview.install.tools')

local M = {}

---@class preview.Checkout
---@field commit string
---@field tags string[]
---@field origin string the URL of the remote `origin`, or an empty string

---@param ... string
---@return string[] lines
local function git(...)
  local command = { 'git', '--no-optional-locks', '--git-dir=.git', '--work-tree=.', ... }
  local ended = tools.run(command, { cwd = paths.plugin, seconds = 60 })
  -- If git fails with no message, the value that was asked for is merely not set.
  if ended.code ~= 0 and ended.stderr ~= '' then
    tools.fail('git could not read the checkout (%s)', message.failure_reason(ended))
  end
  return vim.split(ended.stdout, '\r?\n', { trimempty = true })
end

---Describes the plugin's git checkout. Throws if there is none, or its sources differ from HEAD.
---@return preview.Checkout
function M.read()
  if not vim.uv.fs_stat(system:join(paths.plugin, '.git')) then
    tools.fail('the plugin is no git checkout')
  end
  -- If git started Neovim as its editor, git's environment variables point at the repository that
  -- the user is working in. Unset them, so that git reads the plugin's repository.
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

---Returns the base URL under which a forge such as GitHub keeps a repository's release files.
---@param origin string the URL of a git remote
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

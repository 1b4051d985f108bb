-- Asks git which commit the plugin is at, and where its releases are.
local message = require('preview.message')
local paths = require('preview.host.paths')
local system = require('preview.system')
local tools = require('preview.install.tools')

local M = {}

---@class preview.Checkout
---@field commit string
---@field tags string[]
---@field origin string the URL of the remote `origin` as it is written, or an empty string
---@field rewritten string that URL after the user's `insteadOf` rules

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
  local origin = git('config', '--get', 'remote.origin.url')[1]
  return {
    commit = git('rev-parse', 'HEAD')[1],
    tags = git('tag', '--points-at', 'HEAD'),
    origin = origin or '',
    rewritten = origin and git('remote', 'get-url', 'origin')[1] or '',
  }
end

---Returns the server that the user's SSH configuration gives for a name. `ssh -G` only prints the
---settings, and does not connect.
---@param name string
---@return string
local function ssh_host(name)
  local ok, ended = pcall(tools.run, { 'ssh', '-G', '--', name }, { seconds = 10 })
  return ok and ('\n' .. ended.stdout):match('\nhostname (%S+)') or name
end

---Returns the base URL under which a forge such as GitHub keeps a repository's release files.
---@param origin string the URL of a git remote
---@param resolve? fun(name: string): string gives the real server for the name in an SSH URL
---@return string? url nil for a repository on disk
function M.releases_of(origin, resolve)
  local scheme, server, path = origin:match('^([%a+]+)://([^/]+)/(.+)$')
  if not scheme then
    server, path = origin:match('^([^/\\:][^/\\:]+):/?([^/].*)$')
  end
  if not server or scheme == 'file' then
    return nil
  end
  server = server:gsub('^.*@', '')
  if scheme ~= 'http' and scheme ~= 'https' then
    server = server:gsub(':%d+$', '')
    if resolve and scheme ~= 'git' then
      -- GitHub and GitLab serve SSH on port 443 under these prefixes, which have no releases.
      server = resolve(server):gsub('^ssh%.(.+%.)', '%1'):gsub('^altssh%.', '')
    end
    scheme = 'https'
  end
  path = path:gsub('/+$', ''):gsub('%.git$', '')
  return ('%s://%s/%s/releases/download'):format(scheme, server, path)
end

---Returns the base URLs that may have the checkout's releases, in the order in which to try them. A
---web address is used as it is written. Any other origin may be a short form, which `insteadOf` or
---the SSH configuration expands.
---@param checkout preview.Checkout
---@param resolve? fun(name: string): string asks ssh by default
---@return string[]
function M.release_bases(checkout, resolve)
  local written = M.releases_of(checkout.origin)
  if checkout.origin:match('^https?://') then
    return { written }
  end
  local expanded = M.releases_of(checkout.rewritten, resolve or ssh_host)
  -- A host name with a dot may be the real web host even if the SSH configuration redirects it, so
  -- that name is tried too.
  local may_be_true = written and written ~= expanded and written:match('^https://[^/]*%.')
  local bases = { may_be_true and written or nil }
  bases[#bases + 1] = expanded
  return bases
end

return M

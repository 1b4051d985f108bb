local releases_of = require('preview.install.checkout').releases_of
local same = require('fake').same

local T = {}

T["each way to write an origin leads to the forge's releases, with no password"] = function()
  for _, origin in ipairs({
    'https://forge.example/team/preview.nvim',
    'https://forge.example/team/preview.nvim.git/',
    'https://name:secret@forge.example/team/preview.nvim.git',
    'git@forge.example:team/preview.nvim.git',
    'ssh://git@forge.example:2222/team/preview.nvim.git',
    'git://forge.example/team/preview.nvim',
  }) do
    same(releases_of(origin), 'https://forge.example/team/preview.nvim/releases/download')
  end
  same(releases_of('http://127.0.0.1:81/a/b'), 'http://127.0.0.1:81/a/b/releases/download')
end

T['a short origin is expanded, and a web address is taken as it is written'] = function()
  local hosts = {
    work = 'forge.example',
    ['forge.example-work'] = 'forge.example',
    ['forge.example'] = 'ssh.forge.example',
  }
  local function servers(origin, rewritten)
    local checkout = { origin = origin, rewritten = rewritten or origin }
    local bases = require('preview.install.checkout').release_bases(checkout, function(name)
      return hosts[name] or name
    end)
    return vim.tbl_map(function(base)
      return base:match('^https://(.*)/a/b/releases/download$')
    end, bases)
  end
  same(servers('fe:a/b', 'https://forge.example/a/b'), { 'forge.example' })
  same(servers('fe:a/b', 'git@work:a/b'), { 'forge.example' })
  same(servers('git@work:a/b.git'), { 'forge.example' })
  same(servers('git@forge.example:a/b'), { 'forge.example' })
  same(servers('git@forge.example-work:a/b'), { 'forge.example-work', 'forge.example' })
  same(servers('https://forge.example/a/b', 'git@mirror.example:a/b'), { 'forge.example' })
  same(servers('/srv/a'), {})
end

T['an origin on disk has no releases'] = function()
  for _, origin in ipairs({ '', '/srv/a', '../a', 'file:///srv/a', 'C:\\a', 'C:/a', './a:b' }) do
    same({ origin, releases_of(origin) }, { origin })
  end
end

return T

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

T['an origin on disk has no releases'] = function()
  for _, origin in ipairs({ '', '/srv/a', '../a', 'file:///srv/a', 'C:\\a', 'C:/a', './a:b' }) do
    same({ origin, releases_of(origin) }, { origin })
  end
end

return T

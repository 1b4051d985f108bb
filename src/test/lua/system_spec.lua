local fake = require('fake')
local same = fake.same

local T = {}

local linux, macos, windows =
  fake.system('linux', {}), fake.system('macos', { arch = 'arm64' }), fake.system('windows', {})

T['joins paths, and keeps a share a share'] = function()
  for _, unix in ipairs({ linux, macos }) do
    same(unix:join('/a/', 'b', 'c\\d'), '/a/b/c\\d')
    same(unix:join('/', 'a'), '/a')
    same(unix:join('/'), '/')
  end
  same(windows:join('\\\\wsl$\\Debian\\home', 'a.tex'), '//wsl$/Debian/home/a.tex')
  same(windows:join('//server/share/', '.git'), '//server/share/.git')
  same(windows:join('C:\\', 'a'), 'C:/a')
end

T['knows whether a browser can be opened'] = function()
  local opener = { ['/bin/xdg-open'] = '' }
  for _, case in ipairs({
    { 'linux', { DISPLAY = ':0' }, opener, true },
    { 'linux', { DISPLAY = 'localhost:10', SSH_CONNECTION = 'a' }, opener, true },
    { 'linux', { BROWSER = '/bin/remote', SSH_CONNECTION = 'a' }, opener, true },
    { 'linux', { SSH_CONNECTION = 'a' }, opener, false },
    { 'linux', { DISPLAY = ':0' }, {}, false },
    { 'linux', { WSL_DISTRO_NAME = 'Debian' }, {}, true },
    { 'macos', {}, {}, true },
    { 'macos', { SSH_CONNECTION = 'a' }, {}, false },
    { 'windows', {}, {}, true },
  }) do
    local env = vim.tbl_extend('force', { PATH = '/bin' }, case[2])
    local system = fake.system(case[1], { env = env, files = case[3] })
    same({ case, system:opens_browser() }, { case, case[4] })
  end
end

T['stops at the root'] = function()
  same({ linux:dirname('/a/b/'), linux:dirname('/a'), linux:dirname('/') }, { '/a', '/', '/' })
  same(linux:dirname('a'), '.')
  same({ windows:dirname('C:\\a\\b'), windows:dirname('C:\\a') }, { 'C:/a', 'C:/' })
  same(windows:dirname('\\\\server\\share\\a'), '//server/share/')
  same(windows:dirname('//server/share/'), '//server/share/')
end

T['knows an absolute path'] = function()
  for _, path in ipairs({ 'C:\\a', 'c:/a', '\\\\server\\share', '\\a' }) do
    same({ windows:is_absolute(path), macos:is_absolute(path) }, { true, false })
  end
  same({ linux:is_absolute('/a'), windows:is_absolute('a\\b') }, { true, false })
end

T['finds the repository on a share'] = function()
  local system = fake.system('windows', { files = { ['//wsl$/Debian/book/.git/HEAD'] = '' } })
  same(system:folder_with('\\\\wsl$\\Debian\\book\\parts\\a.tex', '.git'), '//wsl$/Debian/book')
  same(system:folder_with('\\\\wsl$\\Debian\\other\\a.tex', '.git'), nil)
end

T['gives a file one name, before and after it exists'] = function()
  local files = { ['//server/share/book/old.tex'] = '' }
  local system = fake.system('windows', { files = files, links = { ['Z:'] = '//server/share' } })
  local before = system:real('Z:\\book\\new.tex')
  files['//server/share/book/new.tex'] = ''
  same(before, '//server/share/book/new.tex')
  same(system:real('Z:\\book\\new.tex'), before)
  same(system:real('\\\\server\\share\\book\\new.tex'), before)
end

T['finds mvn.cmd on Windows, and never its POSIX twin'] = function()
  local files = { ['C:/My Maven/mvn'] = '', ['C:/My Maven/mvn.cmd'] = '', ['C:/bin/only'] = '' }
  local env = { PATH = 'C:\\bin;;"C:\\My Maven"', PATHEXT = '.EXE;.CMD' }
  local system = fake.system('windows', { files = files, env = env })
  same(system:find('mvn'), 'C:\\My Maven\\mvn.cmd')
  same(system:find('mvn.cmd'), 'C:\\My Maven\\mvn.cmd')
  same(system:find('only'), nil)
end

T['passes over a folder and a file that may not be run'] = function()
  local files = { ['/a/tex/x'] = '', ['/b/tex'] = 'not executable', ['/c/tex'] = '' }
  same(fake.system('macos', { files = files, env = { PATH = '/a:/b:/c' } }):find('tex'), '/c/tex')
end

T["MiKTeX's launcher lacks Perl, and TeX Live's does not"] = function()
  local launcher = { of = 'MiKTeX', needs = 'perl' }
  local files = { ['C:/MiKTeX/bin/latexmk.exe'] = '', ['C:/texlive/bin/latexmk.exe'] = '' }
  local env = { PATH = 'C:/MiKTeX/bin;C:/perl' }
  local system = fake.system('windows', { files = files, env = env })
  same(system:lacks('latexmk', launcher), 'perl')
  same(system:lacks('tectonic'), 'tectonic')
  env.PATH = 'C:/texlive/bin'
  same(system:lacks('latexmk', launcher), nil)
  env.PATH, files['C:/perl/perl.exe'] = 'C:/MiKTeX/bin;C:/perl', ''
  same(system:lacks('latexmk', launcher), nil)
end

T['a variable replaces its other spelling on Windows alone'] = function()
  local cases = { [windows] = { PATH = 'b' }, [linux] = { Path = 'a', PATH = 'b' } }
  for system, expected in pairs(cases) do
    local env = { Path = 'a' }
    system:set_variable(env, 'PATH', 'b')
    same(env, expected)
  end
end

T['a host on Windows is left to end by itself, and its id is not used afterwards'] = function()
  for name, expected in pairs({
    macos = { { -7, 'sigcont' }, { -7, 'sigkill' }, { -7, 'sigkill' } },
    windows = { { 7, 'sigkill' } },
  }) do
    local system = fake.system(name, {})
    system:wake_group(7)
    system:kill_group(7)
    system:kill_group(7, true)
    same(system.signals, expected)
  end
end

T['names the bundle'] = function()
  same({ linux:bundle_name(), macos:bundle_name() }, { 'linux-x64', 'macos-arm64' })
  same(fake.system('windows', { arch = 'arm64' }):bundle_name(), 'windows-x64')
end

return T

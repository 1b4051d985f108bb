local fake = require('fake')
local javas = require('preview.system.java')
local same = fake.same

local T = {}

local KEG = '/opt/homebrew/opt/openjdk/libexec/openjdk.jdk/Contents/Home'

local function install(files, home, version, programs)
  files[home .. '/release'] = ('IMPLEMENTOR="x"\nJAVA_VERSION="%s"\n'):format(version)
  for _, program in ipairs(programs or { 'java', 'javac' }) do
    files[home .. '/bin/' .. program] = ''
  end
  return files
end

local function found(find, system, chosen)
  local answer
  find(system, chosen, function(java, why_not)
    answer = java or why_not
  end)
  return answer
end

local function mac(files, answers)
  for _, stub in ipairs({ '/usr/bin/java', '/usr/bin/javac', '/usr/libexec/java_home' }) do
    files[stub] = ''
  end
  local env = { PATH = '/usr/bin', JAVA_HOME = '/usr' }
  return fake.system('macos', { files = files, env = env, answers = answers })
end

T["Apple's stub alone is no Java, and is never run"] = function()
  local system = mac({})
  same(found(javas.find, system), 'Java was not found: ' .. javas.ADVICE)
  same(vim.list_contains(system.asked, '/usr/bin/java'), false)
end

T["the JDK behind Apple's stub is the home for Maven"] = function()
  local system = mac(install({}, '/Library/jdk', '21.0.1'), {
    ['/usr/libexec/java_home'] = '/Library/jdk\n',
  })
  same(
    found(javas.find_jdk, system),
    { program = '/Library/jdk/bin/java', home = '/Library/jdk', version = 21 }
  )
end

T["Homebrew's JDK is found though nothing links to it"] = function()
  local files = install(install({}, KEG, '25'), '/Library/old', '1.8.0_402')
  local system = mac(files, { ['/usr/libexec/java_home'] = '/Library/old\n' })
  same(found(javas.find, system).home, KEG)
  same(type(found(javas.find, fake.system('linux', { files = files }))), 'string')
end

T['an old $JAVA_HOME gives way to $PATH, and a runtime to a JDK when building'] = function()
  local files = install(install({}, '/old', '11.0.2'), '/jre', '17', { 'java' })
  local env = { JAVA_HOME = '/old', PATH = '/usr/bin' }
  local links = { ['/usr/bin/java'] = '/jre/bin/java' }
  local system = fake.system('linux', { files = files, env = env, links = links })
  same(found(javas.find, system), { program = '/usr/bin/java', home = '/jre', version = 17 })
  same(system.asked, {})
  env.JAVA_HOME = '/jdk'
  install(files, '/jdk', '21')
  same(found(javas.find_jdk, system, '/jre').home, '/jdk')
  same(found(javas.find, system, '/old'), '/old/bin/java is too old: ' .. javas.ADVICE)
  same(found(javas.find, system, '/none'), 'options.java names no Java program: /none')
end

T['a shim is asked what it stands for, and passed over if it does not say'] = function()
  local files = install({ ['C:/shims/java.exe'] = '' }, 'C:/jdk', '21', { 'java.exe' })
  local answers = {}
  local env = { PATH = 'C:\\shims' }
  local system = fake.system('windows', { files = files, env = env, answers = answers })
  same(found(javas.find, system), 'Java was not found: ' .. javas.ADVICE)
  local shim = 'C:\\shims\\java.exe'
  answers[shim] = '  java.home = C:\\jdk\r\n  java.specification.version = 21\r\n'
  same(found(javas.find, system), { program = shim, home = 'C:\\jdk', version = 21 })
end

T["no name beyond ASCII is among Java's arguments on Windows"] = function()
  local java, jar = { program = 'java' }, 'C:/Users/日本/host/a.jar'
  same(
    { javas.command(fake.system('windows', {}), java, { '-Xms1m' }, jar) },
    { { 'java', '-Xms1m', '-cp', 'a.jar', 'dev.previewnvim.host.Main' }, 'C:/Users/日本/host' }
  )
  same(
    { javas.command(fake.system('macos', {}), java, {}, jar) },
    { { 'java', '-cp', jar, 'dev.previewnvim.host.Main' } }
  )
end

T['only Linux needs a locale'] = function()
  local linux = fake.system('linux', {})
  same({ javas.locale(linux, 'C'), javas.locale(linux, 'de_DE.utf8') }, { 'C.UTF-8', 'de_DE.utf8' })
  same(javas.locale(fake.system('macos', {}), 'C'), nil)
end

return T

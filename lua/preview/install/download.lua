-- Downloads the host that was released for a commit. Nothing is unpacked or run before its checksum
-- has been verified.
local message = require('preview.message')
local store = require('preview.host.store')
local system = require('preview.system')
local tools = require('preview.install.tools')

local M = {}

local INDEX, INDEX_BYTES = 'release.json', 65536
local NO_RELEASE = "%s sent something else than the release, such as a proxy's page"
local INTERRUPTED = 'the download from %s was cut short'

---The error message for each of curl's exit codes.
local FAULTS = {
  [5] = 'the proxy for %s cannot be reached',
  [6] = '%s cannot be reached',
  [7] = '%s cannot be reached',
  [18] = INTERRUPTED,
  [28] = '%s does not answer',
  [52] = '%s does not answer',
  [56] = INTERRUPTED,
  [63] = NO_RELEASE,
  [92] = INTERRUPTED,
}
local NO_SUCH_FILE, HTTP_ERROR = 37, 22

---@class preview.Asset
---@field size integer
---@field sha256 string

---@param url string
---@return string url the URL without its user name and password
local function without_credentials(url)
  return (url:gsub('^(%a+://)[^/]*@', '%1'))
end

---@param url string
---@return string
local function server_of(url)
  return without_credentials(url):match('^https?://([^/]+)') or without_credentials(url)
end

---@param url string the URL of the release
---@param name string
---@param folder string
---@param size integer the largest size to accept, in bytes
---@param on_poll? fun() is called several times a second during the download
---@return boolean exists
local function fetch(url, name, folder, size, on_poll)
  local command = vim.split(
    'curl --config - --fail --silent --show-error --location --globoff --write-out %{http_code}'
      .. ' --connect-timeout 10 --speed-limit 1 --speed-time 30 --proto-redir',
    ' '
  )
  table.insert(command, url:match('^https:') and '=https' or '=http,https')
  vim.list_extend(command, { '--max-filesize', ('%d'):format(size), '--output', name })
  local stdin = ('url = "%s/%s"\n'):format(
    url:gsub('[\\"%s]', function(char)
      return ('%%%02X'):format(char:byte())
    end),
    name
  )
  local ended =
    tools.run(command, { cwd = folder, stdin = stdin, seconds = 7200, on_poll = on_poll })
  local status = ended.code == HTTP_ERROR and ended.stdout:match('(%d%d%d)$')
  if ended.code == NO_SUCH_FILE or status == '404' then
    return false
  elseif status then
    tools.fail('%s answered with HTTP %s', server_of(url), status)
  elseif FAULTS[ended.code] then
    tools.fail(FAULTS[ended.code], server_of(url))
  elseif ended.code ~= 0 then
    tools.fail('%s', message.failure_reason(ended))
  end
  return true
end

---Finds the release by the commit's tags, or else by the commit itself.
---@param base string
---@param checkout preview.Checkout
---@param folder string
---@return string url
---@return table<string, preview.Asset>
local function find_release(base, checkout, folder)
  local own = 'commit-' .. checkout.commit
  local names = vim.tbl_filter(function(tag)
    return tag ~= own
  end, checkout.tags)
  for _, name in ipairs(vim.list_extend(names, { own })) do
    local url = base .. '/' .. vim.uri_encode(name, 'rfc2396')
    if fetch(url, INDEX, folder, INDEX_BYTES) then
      local ok, index = pcall(vim.json.decode, system.read(system:join(folder, INDEX)))
      vim.uv.fs_unlink(system:join(folder, INDEX))
      if not (ok and type(index) == 'table' and type(index.files) == 'table') then
        tools.fail(NO_RELEASE, server_of(url))
      -- Check the commit, since the tag may have been moved after the release was made.
      elseif index.commit == checkout.commit then
        return url, index.files
      end
    end
  end
  return tools.fail('%s has no release of commit %s', server_of(base), checkout.commit:sub(1, 7))
end

---Finds the release on the first server that has it. If none does, throws the last one's error.
---@param bases string[]
---@param checkout preview.Checkout
---@param folder string
---@return string url
---@return table<string, preview.Asset>
local function find_first_release(bases, checkout, folder)
  local fault = "the checkout's origin is no server, and options.download is not set"
  for _, base in ipairs(bases) do
    local found, url_or_fault, assets = pcall(find_release, base, checkout, folder)
    if found then
      return url_or_fault, assets
    end
    fault = url_or_fault
  end
  error(fault, 0)
end

---@param folder string
---@param name string
---@return string
local function checksum(folder, name)
  local commands = system:checksum_commands(name)
  local command = vim.iter(commands):find(function(words)
    return system:find(words[1]) ~= nil
  end) or commands[1]
  local ended = tools.run(command, { cwd = folder, seconds = 300 })
  return ended.stdout:lower():match('%f[%x]' .. ('%x'):rep(64) .. '%f[%X]')
    or tools.fail('%s gave no checksum (%s)', command[1], message.failure_reason(ended))
end

---@param url string
---@param name string
---@param asset preview.Asset
---@param folder string
local function fetch_verified(url, name, asset, folder)
  local file = system:join(folder, name)
  ---@return integer
  local function size()
    return (vim.uv.fs_stat(file) or {}).size or 0
  end
  tools.report({ info = ('downloading the host, %.0f MB'):format(asset.size / 1e6) })
  local exists = fetch(url, name, folder, asset.size, function()
    tools.report({ progress = ('downloading the host: %.0f%%'):format(size() / asset.size * 100) })
  end)
  if not exists then
    tools.fail('the release at %s lacks %s', server_of(url), name)
  elseif size() < asset.size then
    tools.fail(
      (system.read(file) or ''):match('^%s*<') and NO_RELEASE or INTERRUPTED,
      server_of(url)
    )
  elseif checksum(folder, name) ~= asset.sha256 then
    tools.fail('%s from %s has the wrong checksum', name, server_of(url))
  end
end

---Extracts the jar and the Java runtime from a bundle, which is an archive of the whole plugin.
---@param folder string
---@param name string
local function unpack_bundle(folder, name)
  tools.report({ progress = 'unpacking the host' })
  local command = { 'tar', '-xzof', name, '--strip-components=2', 'preview.nvim/target' }
  local ended = tools.run(command, { cwd = folder, seconds = 600 })
  if ended.code ~= 0 then
    tools.fail('tar could not unpack it (%s)', message.failure_reason(ended))
  end
  vim.uv.fs_unlink(system:join(folder, name))
end

---@param folder string
---@param checkout preview.Checkout
---@param option? string|boolean the value of `options.download`
---@param java? preview.Java if nil, a bundle with its own Java runtime is downloaded
---@return string origin
function M.into(folder, checkout, option, java)
  local bases = type(option) == 'string' and { (option:gsub('/+$', '')) }
    or require('preview.install.checkout').release_bases(checkout)
  local url, assets = find_first_release(bases, checkout, folder)
  local name = java and store.JAR or ('preview-nvim-%s.tar.gz'):format(system:bundle_name())
  local asset = assets[name]
  if type(asset) ~= 'table' or type(asset.size) ~= 'number' then
    tools.fail('the release has no %s', name)
  end
  fetch_verified(url, name, asset, folder)
  if not java then
    unpack_bundle(folder, name)
  end
  return ('was downloaded from %s/%s'):format(without_credentials(url), name)
end

return M

local buffers = require('preview.buffers')
local system = require('preview.system')

---Runs a test in a new folder that has a repository in it, in `me`, in `me/book` and in `m`.
---@param test fun(top: string)
---@return fun()
local function with_folders(test)
  return function()
    local top, home = system:join(vim.fn.tempname()), vim.env.HOME
    for _, name in ipairs({ '.git', 'me/.git', 'me/book/.git', 'm/.git', 'me/Downloads', 'you' }) do
      vim.fn.mkdir(top .. '/' .. name, 'p')
    end
    local ok, fault = pcall(test, top)
    vim.env.HOME = home
    assert(ok, fault)
  end
end

---@param home string
---@param file string
---@param expected string
local function check(home, file, expected)
  vim.env.HOME = home
  local root = buffers.root(file)
  assert(root == expected, ('%s has the root %s'):format(file, root))
end

return {
  ['a repository in or above the home folder is no project'] = with_folders(function(top)
    check(top .. '/me', top .. '/me/Downloads/a.html', top .. '/me/Downloads')
    check(top .. '/me/', top .. '/me/Downloads/a.html', top .. '/me/Downloads')
    check(top .. '/you', top .. '/you/a.html', top .. '/you')
    check(top .. '/me', top .. '/me/book/parts/a.tex', top .. '/me/book')
    check(top .. '/me', top .. '/m/parts/a.tex', top .. '/m')
  end),

  ['the home folder is known through a link'] = with_folders(function(top)
    assert(vim.uv.fs_symlink(top .. '/me', top .. '/link', { junction = true }))
    check(top .. '/link', top .. '/me/Downloads/a.html', top .. '/me/Downloads')
    check(top .. '/me', top .. '/link/Downloads/a.html', top .. '/link/Downloads')
  end),
}

-- Runs the front's quick tests, which need nothing but Neovim:
--
--   nvim --clean -l src/test/lua/run.lua
local here = vim.fn.fnamemodify(arg[0], ':p:h')
vim.opt.runtimepath:prepend(vim.fn.fnamemodify(here, ':h:h:h'))
package.path = here .. '/?.lua;' .. package.path

local passed, failed = 0, 0
for file in vim.fs.dir(here) do
  for name, test in vim.spairs(file:match('_spec%.lua$') and dofile(here .. '/' .. file) or {}) do
    local ok, fault = pcall(test)
    passed, failed = passed + (ok and 1 or 0), failed + (ok and 0 or 1)
    io.stdout:write(ok and '' or ('%s: %s: %s\n'):format(file, name, fault))
  end
end
io.stdout:write(('%d passed, %d failed\n'):format(passed, failed))
os.exit(failed == 0 and passed > 0 and 0 or 1)

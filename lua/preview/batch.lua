-- Compiles or exports a file in the headless Neovim that the command-line tool started.
local M = {}

---@param path string
---@param export preview.Export|false false to compile the file instead of exporting it
---@return table
function M.run(path, export)
  local messages, exported = {}, false
  ---@diagnostic disable-next-line: duplicate-set-field
  vim.notify = function(text, level)
    exported = exported or vim.startswith(text, '[preview] exported ')
    if (level or 0) >= vim.log.levels.WARN or text:find('were not checked', 1, true) then
      table.insert(
        messages,
        (text:gsub('^%[preview%] ', ''):gsub(': add ! to', ': add --force to'))
      )
    end
  end
  ---@diagnostic disable-next-line: duplicate-set-field
  vim.ui.select = function(mains)
    table.insert(messages, 'compile the document itself: ' .. table.concat(mains, ' or '))
  end
  local preview = require('preview')
  local bufnr = vim.fn.bufadd(path)
  pcall(vim.fn.bufload, bufnr)
  -- Neovim reads a file with CR line ends as a single line, so read such a file again.
  local lines = vim.api.nvim_buf_get_lines(bufnr, 0, 2, false)
  if #lines == 1 and lines[1]:find('\r') then
    vim.api.nvim_buf_call(bufnr, function()
      vim.cmd('silent edit ++fileformat=mac')
    end)
  end
  local own = vim.b[bufnr].preview
  vim.b[bufnr].preview =
    vim.tbl_extend('force', type(own) == 'table' and own or {}, { errors = 'diagnostic' })
  local command, provider = require('preview.command'), require('preview.provider').of(bufnr)
  if export then
    command.send(require('preview.cmdline').prepare_export(function()
      return require('preview.export').to(export.target, export.forced)
    end, bufnr))
  else
    preview.compile(bufnr)
  end
  local function over()
    return not preview.status(bufnr).compiling
      and (exported or (preview.result(bufnr) or messages[1]) ~= nil)
  end
  repeat
  until vim.wait(60000, over, 10)

  local status, result = preview.status(bufnr), preview.result(bufnr)
  local problems = vim.diagnostic.get(nil, { namespace = vim.api.nvim_create_namespace('preview') })
  -- Add the problems that have no position. They are only in the quickfix list, and not among the
  -- diagnostics.
  for _, item in ipairs(require('preview.quickfix').items()) do
    local severity = ('EWIN'):find(item.type)
    table.insert(
      problems,
      { bufnr = item.bufnr, lnum = -1, col = -1, severity = severity, message = item.text }
    )
  end
  for _, problem in ipairs(problems) do
    problem.file = vim.api.nvim_buf_get_name(problem.bufnr)
  end
  if status.failed and status.errors > 0 and not export then
    table.remove(messages)
  elseif status.failed and status.errors == 0 and result and result.cmd[1] then
    messages[#messages] = messages[#messages]:gsub(': see :Preview output$', '')
      .. '\n'
      .. vim.trim(result.stdout .. result.stderr)
  end
  vim.api.nvim_buf_delete(bufnr, { force = true })
  vim.wait(5000, function()
    return not preview.result(bufnr)
  end, 10)
  local written = export and exported or not (export or status.failed or not result)
  local output = written and (export and export.target or status.output_file) or nil
  -- A built-in renderer writes its page even if a formula or a diagram is broken, so its errors
  -- must count as a failure too.
  local failed = not written or (status.errors > 0 and not (provider or {}).cmd)
  return { failed = failed, output = output, problems = problems, messages = messages }
end

return M

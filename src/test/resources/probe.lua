-- The init.lua of every Neovim in the tests. It records what a user would see.
if vim.env.PLUGIN_UNDER_TEST then
  vim.opt.runtimepath:prepend(vim.env.PLUGIN_UNDER_TEST)
end

_G.probe = { events = {}, notifications = {}, opened = {}, notify = vim.notify }
probe.open = vim.ui.open

local function record(text)
  table.insert(probe.notifications, text)
end
vim.notify = record

vim.ui.open = function(target)
  table.insert(probe.opened, target)
end

vim.api.nvim_create_autocmd('User', {
  pattern = { 'PreviewCompile*', 'PreviewWatchSt*' },
  callback = function(event)
    table.insert(probe.events, {
      name = event.match:gsub('^Preview', ''),
      bufnr = event.data.bufnr,
      data = event.data,
      status = require('preview').status(event.data.bufnr),
    })
  end,
})

function probe.diagnostics()
  local all = vim.diagnostic.get(nil, { namespace = vim.api.nvim_create_namespace('preview') })
  for index, diagnostic in ipairs(all) do
    diagnostic.file = vim.fn.fnamemodify(vim.api.nvim_buf_get_name(diagnostic.bufnr), ':.')
    diagnostic.order = ('%s %9d %9d'):format(diagnostic.file, diagnostic.lnum, index)
  end
  table.sort(all, function(a, b)
    return a.order < b.order
  end)
  return all
end

function probe.marks(bufnr)
  local namespace = vim.api.nvim_create_namespace('preview.marks')
  return vim.api.nvim_buf_get_extmarks(bufnr or 0, namespace, 0, -1, { details = true })
end

-- A provider that runs a shell script, with the source as $1 and the result as $2.
function probe.script(script, fields)
  return vim.tbl_extend('force', {
    cmd = { 'sh', '-c', script, 'sh' },
    args = function(ctx)
      return { ctx.file, ctx.output }
    end,
    output = function(ctx)
      return ctx.file:gsub('%.%w+$', '.out')
    end,
  }, fields or {})
end

-- Reads lines such as "3:4: text", counted from 0.
function probe.parser(text)
  local problems = {}
  for lnum, col, message in text:gmatch('(%d+):(%d+): ([^\n]+)') do
    local severity = message:match('^warn') and vim.diagnostic.severity.WARN or nil
    table.insert(
      problems,
      { lnum = tonumber(lnum), col = tonumber(col), message = message, severity = severity }
    )
  end
  return problems
end

function probe.all_ended()
  local open = 0
  for _, event in ipairs(probe.events) do
    open = open + (event.name:match('Started$') and 1 or -1)
  end
  return open == 0
end

function probe.reset(folder)
  vim.g.preview, vim.notify = nil, record
  require('preview').setup({})
  vim.api.nvim_set_current_dir(folder)
  vim.fn.setqflist({}, 'f')
  probe.events, probe.notifications, probe.opened = {}, {}, {}
end

-- Returns the hover window, if it is open.
function probe.hover()
  for _, window in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    if vim.api.nvim_win_get_config(window).focusable == false then
      return window
    end
  end
end

function probe.hover_text()
  local window = probe.hover()
  return window and vim.fn.join(vim.fn.getbufline(vim.fn.winbufnr(window), 1, '$'), '\n') or ''
end

-- Returns the texts that have a highlight group in the current view's text.
function probe.highlighted(group)
  local namespace, texts = vim.api.nvim_create_namespace('preview.view.marks'), {}
  for _, mark in ipairs(vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })) do
    local row, look = mark[2], mark[4]
    if look.hl_group == group then
      table.insert(texts, vim.api.nvim_buf_get_text(0, row, mark[3], row, look.end_col, {})[1])
    elseif look.virt_text and look.virt_text[1][2] == group then
      table.insert(texts, look.virt_text[1][1])
    end
  end
  return texts
end

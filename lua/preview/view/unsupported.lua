-- Tells the user why a file opens as bytes, although similar files open in a view.
local M = {}

---Handles BufReadPost for a file with an extension in `formats.unsupported`.
---@param bufnr integer
function M.explain(bufnr)
  local path = vim.api.nvim_buf_get_name(bufnr)
  local kind = require('preview.formats').unsupported[vim.fn.fnamemodify(path, ':e'):lower()]
  local view = require('preview.config').get().options.view
  if not kind or view == false or (type(view) == 'table' and view[kind.view_option] == false) then
    return
  end
  local stat = not vim.bo[bufnr].binary and vim.uv.fs_stat(path)
  local file = stat and stat.type == 'file' and io.open(path, 'rb')
  if not file then
    return
  end
  local head = file:read(#kind.header)
  file:close()
  if head == kind.header then
    require('preview.message').warn(vim.fs.basename(path) .. ' ' .. kind.advice)
  end
end

return M

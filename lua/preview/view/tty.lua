-- Writes to the terminal that Neovim is shown in, and asks the system for the size of its cells.
local M = {}

---Before 0.12, Neovim's core reaches the terminal only through its standard error.
local STDERR = 2

---How long Neovim's own drawing, or tmux's, is given to get ahead of a picture.
local LAG_MS = 25

---@return boolean
function M.exists()
  local shown = vim.iter(vim.api.nvim_list_uis()):any(function(ui)
    return ui.stdout_tty
  end)
  return shown and (vim.api.nvim_ui_send ~= nil or vim.uv.guess_handle(STDERR) == 'tty')
end

---@type { data: string|fun(): string?, done?: fun() }[]
local queue = {}
local busy = false

---Writes on another thread, so that a slow line holds up no key.
local function drain()
  while not busy and queue[1] do
    local item = table.remove(queue, 1)
    local data = type(item.data) == 'function' and item.data() or item.data
    if type(data) == 'string' and data ~= '' and vim.api.nvim_ui_send then
      vim.api.nvim_ui_send(data)
    elseif type(data) == 'string' and data ~= '' then
      busy = true
      return vim.uv.fs_write(
        STDERR,
        data,
        -1,
        vim.schedule_wrap(function(fault, count)
          busy = false
          local written = count or (fault:match('^EAGAIN') and 0 or #data)
          table.insert(queue, 1, { data = data:sub(written + 1), done = item.done })
          drain()
        end)
      )
    end
    if item.done then
      item.done()
    end
  end
end

---@param data string
---@param done? fun() is called once the terminal has it
function M.write(data, done)
  table.insert(queue, { data = data, done = done })
  drain()
end

---Writes a picture that must land after the text which Neovim has just drawn.
---@param latest fun(): string? gives it when its turn comes, unless it is out of date by then
---@param through_tmux boolean
function M.paint(latest, through_tmux)
  local function enqueue()
    table.insert(queue, { data = latest })
    drain()
  end
  if vim.api.nvim_ui_send and not through_tmux then
    enqueue()
  else
    vim.defer_fn(enqueue, LAG_MS)
  end
end

---For when Neovim is about to stop.
---@param data string
function M.write_now(data)
  queue = {}
  if vim.api.nvim_ui_send then
    vim.api.nvim_ui_send(data)
  else
    vim.uv.fs_write(STDERR, data)
  end
end

---@return integer? width in pixels
---@return integer? height
function M.cell_size()
  local ok, width, height = pcall(function()
    local ffi = require('ffi')
    if not pcall(ffi.typeof, 'preview_winsize') then
      ffi.cdef([[
        typedef struct { unsigned short rows, columns, width, height; } preview_winsize;
        int preview_ioctl(int, unsigned long, ...) __asm__("ioctl");
      ]])
    end
    local size = ffi.new('preview_winsize[1]')
    local TIOCGWINSZ = ffi.os == 'Linux' and 0x5413 or 0x40087468
    assert(ffi.C.preview_ioctl(STDERR, TIOCGWINSZ, size) == 0 and size[0].rows > 0)
    return math.floor(size[0].width / size[0].columns), math.floor(size[0].height / size[0].rows)
  end)
  if ok and width > 0 and width < 256 and height > 0 and height < 256 then
    return width, height
  end
end

return M

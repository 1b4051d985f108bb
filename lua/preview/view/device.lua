-- Gives access to the terminal's device, which is the standard error of Neovim's core process. Each
-- function that uses LuaJIT's FFI has a fallback for builds without it.
local M = {}

local STDERR = 2

local has_ffi, ffi = pcall(require, 'ffi')

-- The C functions are declared under prefixed names, since another plugin may have declared them
-- with other signatures.
has_ffi = has_ffi
  and pcall(
    ffi.cdef,
    [[
  typedef struct { unsigned short rows, columns, width, height; } preview_winsize;
  typedef struct { int fd; short events, revents; } preview_pollfd;
  int preview_ioctl(int, unsigned long, ...) __asm__("ioctl");
  int preview_poll(preview_pollfd *, unsigned long, int) __asm__("poll");
  const char *preview_ttyname(int) __asm__("ttyname");
]]
  )
  and ffi.os ~= 'Windows'

---@return boolean
function M.exists()
  return vim.uv.guess_handle(STDERR) == 'tty'
end

---@type integer?
local descriptor

---Returns a blocking file descriptor for the terminal. Standard error itself is non-blocking, so a
---long write to it would be split, and Neovim's own drawing could land between the pieces.
---@return integer
function M.descriptor()
  if not descriptor then
    local name = has_ffi and ffi.C.preview_ttyname(STDERR) or nil
    local flags = vim.uv.constants.O_WRONLY + (vim.uv.constants.O_NOCTTY or 0)
    descriptor = vim.uv.fs_open(name ~= nil and ffi.string(name) or '/dev/fd/2', flags, 0) or STDERR
  end
  return descriptor
end

---Whether the terminal's output buffer is full, so that a write would block.
---@return boolean
function M.is_full()
  local POLLOUT = 4
  return has_ffi
    and ffi.C.preview_poll(ffi.new('preview_pollfd[1]', { { STDERR, POLLOUT } }), 1, 0) == 0
end

---@return integer? width in pixels
---@return integer? height
function M.cell_size()
  local size = has_ffi and ffi.new('preview_winsize[1]')
  local TIOCGWINSZ = has_ffi and ffi.os == 'Linux' and 0x5413 or 0x40087468
  if size and ffi.C.preview_ioctl(STDERR, TIOCGWINSZ, size) == 0 then
    local width = math.floor(size[0].width / size[0].columns)
    local height = math.floor(size[0].height / size[0].rows)
    if width > 0 and width < 256 and height > 0 and height < 256 then
      return width, height
    end
  end
end

return M

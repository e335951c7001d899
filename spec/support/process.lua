-- Runs programs for specs, with no shell, and always with a deadline.
local pty = require "pty"

local process = {}

local DEADLINE = 20

process.build = os.getenv "VFD_BUILD" or "build"
process.vfdlua = process.build .. "/vfdlua"

-- Reads a channel until `enough(bytes)`, its end, or `seconds` of silence. Returns the bytes.
function process.read_until(channel, enough, seconds)
  local bytes = ""
  while not enough(bytes) do
    local more = channel:read(seconds or DEADLINE)
    if not more or more == "" then
      break
    end
    bytes = bytes .. more
  end
  return bytes
end

local function scratch_file(content)
  local path = os.tmpname()
  local file <close> = assert(io.open(path, "w+b"))
  assert(file:write(content or ""))
  return setmetatable({ path = path }, {
    __close = function()
      os.remove(path)
    end,
  })
end

local function content_of(scratch)
  local file <close> = assert(io.open(scratch.path, "rb"))
  return file:read "a"
end

-- Runs a program to its end. `options` are those of pty.spawn, with `input` (a string for its
-- standard input) and `timeout`. Returns a table of `status` or `signal`, `stdout` and `stderr`.
function process.run(arguments, options)
  options = options or {}
  local input <close> = scratch_file(options.input)
  local output <close> = scratch_file()
  local errors <close> = scratch_file()
  local streams = { stdin = input.path, stdout = output.path, stderr = errors.path }
  for name, value in pairs(options) do
    streams[name] = value
  end

  local child <close> = pty.spawn(arguments, streams)
  local how, number = child:wait(options.timeout or DEADLINE)
  assert(how, ("%s did not end in time\n%s"):format(arguments[1], content_of(errors)))
  return {
    [how == "exit" and "status" or "signal"] = number,
    stdout = content_of(output),
    stderr = content_of(errors),
  }
end

-- A new folder, removed with all in it when the value is closed. Its `path` names it.
function process.folder()
  local path = process.run({ "mktemp", "-d" }).stdout:match "[^\n]+"
  return setmetatable({ path = path }, {
    __close = function()
      process.run { "rm", "-rf", path }
    end,
  })
end

return process

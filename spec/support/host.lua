-- Runs scripts under vfdlua, in a folder of their own.
local process = require "spec.support.process"
local pty = require "pty"
local vfd = require "vfd"

local host = {}

host.OPEN = "local vfd = require 'vfd' local d = assert(vfd.open()) local c = d.canvas "

-- Waits until the function returns a true value, and returns that. Raises if it never does.
function host.await(fn, describe)
  local deadline = vfd.now() + 15
  while vfd.now() < deadline do
    local result = fn()
    if result then
      return result
    end
    vfd.sleep(0.02)
  end
  error("waited in vain: " .. tostring(describe and describe()), 2)
end

local Desk = {}
Desk.__index = Desk

function Desk:__close()
  local _ <close> = self.folder
end

function Desk:path(name)
  return self.folder.path .. "/" .. name
end

function Desk:write(name, content)
  local file <close> = assert(io.open(self:path(name), "wb"))
  assert(file:write(content))
end

function Desk:read(name)
  local file <close> = io.open(self:path(name), "rb")
  return file and file:read "a"
end

-- `words` are vfdlua's, with spaces between them. `source`, if given, is saved as s.lua first.
function Desk:command(words, source)
  if source then
    self:write("s.lua", source)
  end
  local arguments = { process.vfdlua }
  for word in words:gmatch "%S+" do
    arguments[#arguments + 1] = word
  end
  return arguments
end

-- Runs to the end, as process.run does.
function Desk:run(words, source, options)
  options = options or {}
  options.dir = self.folder.path
  return process.run(self:command(words, source), options)
end

-- Runs, and gives standard output, if the status is 0.
function Desk:output(words, source, options)
  local result = self:run(words, source, options)
  assert(result.status == 0, result.stderr)
  return result.stdout
end

-- Starts it, with all output going to the file "log".
function Desk:start(words, source, stdin)
  local log = self:path "log"
  local streams =
    { dir = self.folder.path, stdin = stdin or "/dev/null", stdout = log, stderr = log }
  return pty.spawn(self:command(words, source), streams)
end

function Desk:await_log(pattern)
  return host.await(function()
    return (self:read "log" or ""):match(pattern)
  end, function()
    return self:read "log"
  end)
end

-- How many dots are lit in a PBM file.
function Desk:lit_dots(name)
  return assert(vfd.image.load(self:path(name))):frame(1):count()
end

function host.desk()
  return setmetatable({ folder = process.folder() }, Desk)
end

return host

-- Runs Lua, with `vfd` loaded, in another process: one with another user, a preloaded library or
-- another kernel, or simply one that may wait while the spec plays the module.
local literal = require "spec.support.literal"
local process = require "spec.support.process"
local pty = require "pty"

local remote = {}

local Remote = {}
Remote.__index = Remote

-- Sends a chunk, which gets the other arguments as `...`, and does not wait for it.
function Remote:start(source, ...)
  local request = string.pack("<s4", literal { source, { ... } })
  assert(self.requests:write(request) == #request, "the request is too long")
end

-- Returns the results of the chunk that was started, or raises its error.
function Remote:finish()
  local function is_whole(bytes)
    return #bytes >= 4 and #bytes >= 4 + string.unpack("<I4", bytes)
  end
  local answer = process.read_until(self.answers, is_whole, self.patience)
  assert(is_whole(answer), "the other process gave no answer")
  local results = load("return " .. string.unpack("<s4", answer))()
  assert(results[1], results[2])
  return table.unpack(results, 2, results.n)
end

function Remote:run(source, ...)
  self:start(source, ...)
  return self:finish()
end

function Remote:__close()
  self.requests:close()
  self.answers:close()
  self.child:close()
end

-- For a `child` that will run the agent on these channels. Waits until it does.
function remote.attach(child, requests, answers, patience)
  local self = { child = child, requests = requests, answers = answers, patience = patience }
  setmetatable(self, Remote):finish()
  return self
end

-- `options.env` is as for pty.spawn.
function remote.spawn(options)
  local input, requests = pty.pipe()
  local answers, output = pty.pipe()
  local child = pty.spawn({ "lua5.4", "spec/support/agent.lua" }, {
    stdin = input,
    stdout = output,
    env = options and options.env,
  })
  input:close()
  output:close()
  return remote.attach(child, requests, answers)
end

return remote

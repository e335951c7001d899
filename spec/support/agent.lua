-- The other process of spec/support/remote.lua. Runs each chunk that comes on standard input, and
-- answers with its results. The chunks share their globals.
local literal = require "spec.support.literal"

local globals = setmetatable({ vfd = require "vfd" }, { __index = _G })

local function receive()
  local header = io.read(4)
  return header and io.read((string.unpack("<I4", header)))
end

local function answer(...)
  io.write(string.pack("<s4", literal(table.pack(...))))
  io.flush()
end

local function run(request)
  local source, arguments = table.unpack(load("return " .. request)())
  return assert(load(source, "=remote", "t", globals))(table.unpack(arguments))
end

answer(true)
for request in receive do
  answer(pcall(run, request))
end

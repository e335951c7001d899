-- The modem lines that spec/helpers/serial_shim.c gives to pseudo-terminals.
local process = require "spec.support.process"

local Modem = {}
Modem.__index = Modem

-- Asserts or drops "cts" or "dsr". Both begin asserted.
function Modem:set(line, asserted)
  local path = ("%s/%s_off"):format(self.folder.path, line)
  if asserted then
    os.remove(path)
  else
    assert(io.open(path, "w")):close()
  end
end

-- The changes of one output line since the last call, such as { "off", "on" }.
function Modem:changes(line)
  local path = self.folder.path .. "/log"
  local log <close> = assert(io.open(path, "a+"))
  local changes = {}
  for state in log:read("a"):gmatch(line .. " (%a+)") do
    changes[#changes + 1] = state
  end
  os.remove(path)
  return changes
end

function Modem:__close()
  local _ <close> = self.folder
end

-- A program that is started with the modem's `env` sees its lines.
return function()
  local folder = process.folder()
  local shim = process.build .. "/spec/serial_shim.so"
  local preload = (os.getenv "LD_PRELOAD" or "") .. " " .. shim
  local env = { LD_PRELOAD = preload, SERIAL_SHIM = folder.path }
  return setmetatable({ folder = folder, env = env }, Modem)
end

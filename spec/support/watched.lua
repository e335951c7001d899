-- A script for vfdlua that runs another, and then prints each of the emulator's warnings.
--
--   vfdlua [options] watched.lua SCRIPT [arguments]
local vfd = require "vfd"

local open, emulators = vfd.open, {}

function vfd.open(options)
  local d, message, code = open(options)
  emulators[#emulators + 1] = d and d.emulator
  return d, message, code
end

local _ <close> = setmetatable({}, {
  __close = function()
    for _, emulator in ipairs(emulators) do
      for _, warning in ipairs(emulator:warnings()) do
        io.stderr:write("emulator warning: ", warning, "\n")
      end
    end
  end,
})

assert(loadfile(table.remove(arg, 1)))(table.unpack(arg))

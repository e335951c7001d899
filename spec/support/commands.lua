-- What the specs of d.cmd share.
local assert = require "luassert"
local rig = require "spec.support.rig"
local vfd = require "vfd"

local core = require "vfd.core"

local commands = {
  LCD = "GU128x32F-7806AC",
  K610 = "GU256x32D-K610A8",
  GU3900B = "GU256x64C-3900B",
}

function commands.hex(bytes)
  return (
    bytes
      :gsub(".", function(byte)
        return ("%02X "):format(byte:byte())
      end)
      :sub(1, -2)
  )
end

-- The bytes of a listing as the datasheets print it: hex, with text in single quotes.
function commands.bytes(listing)
  return rig.bytes((listing:gsub("'(.-)'", commands.hex)))
end

-- A display, and its port. Once `port.reply` is set, that answers the next write.
function commands.capture(model, options)
  local port = rig.port(function(self)
    self.input, self.reply = self.input .. commands.bytes(self.reply or ""), nil
  end)
  port.paced = false
  local d = assert(vfd.open(rig.merged({ model = model, port = port }, options or {})))
  port:take()
  return d, port
end

function commands.assert_sent(listing, port)
  assert.equal(commands.hex(commands.bytes(listing)), commands.hex(port:take()))
end

-- For an interface that no Lua port can stand for: the last command that the emulator took.
function commands.assert_taken(listing, emulator)
  assert.equal(commands.hex(commands.bytes(listing)), commands.hex(core.last_command(emulator)))
end

-- Asserts that the call raises an error that holds `text` and points at a line of a spec.
function commands.assert_refused(text, call)
  local succeeded, message = pcall(call)
  assert.is_false(succeeded)
  assert.matches(text, message, 1, true)
  assert.matches("^spec/command/[%w_]+%.lua:%d+: ", message)
end

-- A picture from rows of # and . that are parted by spaces.
function commands.picture(rows)
  return vfd.image.parse((rows:gsub(" +", "\n"))):frame(1)
end

return commands

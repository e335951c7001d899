local process = require "spec.support.process"
local pty = require "pty"
local rig = require "spec.support.rig"
local vfd = require "vfd"

-- Draws for ever, so that a signal finds it in the midst of a frame.
local SCRIPT = [[
  local vfd = require "vfd"
  local d = assert(vfd.open { on_close = arg[1] })
  for frame = 1, math.huge do
    for i = 1, 500 do
      d.canvas:pixel(math.random(0, 99), math.random(0, 15), "xor")
    end
    d:flush()
    assert(arg[2] ~= "error" or frame < 2, "a slip")
  end
]]

-- An emulator that has had all the bytes of a run that was stopped in this way.
local function stopped(model, closing, how)
  local folder <close> = process.folder()
  assert(io.open(folder.path .. "/draw.lua", "w")):write(SCRIPT):close()
  local line <close>, path = pty.open()
  local baud = model:find "3900B" and 115200 or 38400
  local command = { process.vfdlua, "--model", model, "--port", path, "--set", "baud=" .. baud }
  table.move({ folder.path .. "/draw.lua", closing, how }, 1, 3, #command + 1, command)
  local child <close> = pty.spawn(command, { stderr = folder.path .. "/errors" })
  local bytes = ""
  if how ~= "error" then
    bytes = process.read_until(line, function(so_far)
      return #so_far > (model:find "3900B" and 800 or 300)
    end)
    child:signal(how)
  end
  assert(child:wait(20))
  local emulator = vfd.emulator { model = model }
  emulator:feed(bytes .. process.read_until(line, function() end, 0.01))
  return emulator
end

-- Any byte that is swallowed, or taken for a parameter, keeps this from switching on and filling.
local probes = {
  ["GU140x32F-7806A"] = "0F 0C 0F F1 00 00 8B 1F 46",
  ["GU256x32D-K610A8"] = "1B 50 11 00 00 FF 1F",
  ["GU256x64C-3900B"] = "1F 28 61 40 01 1F 28 64 11 02 01 00 00 00 00 FF 00 3F 00",
}

for _, model in ipairs(rig.families) do
  describe("a run on a " .. model, function()
    rig.use_virtual_time(setup, teardown)

    for _, case in ipairs {
      { how = "INT", closing = "keep", lit = true, brightness = 100 },
      { how = "TERM", closing = "clear", lit = false, brightness = 100 },
      { how = "error", closing = "off", lit = false, brightness = 0 },
    } do
      it(
        ("stopped by %s leaves no half command, and does '%s'"):format(case.how, case.closing),
        function()
          local emulator = stopped(model, case.closing, case.how)
          assert.equal(case.lit, emulator:picture():count() > 0)
          assert.equal(case.brightness, emulator:brightness())
          emulator:feed(rig.bytes(probes[model]))
          assert.equal(emulator.width * emulator.height, emulator:picture():count())
          assert.same({}, emulator:warnings())
        end
      )
    end
  end)
end

local rig = require "spec.support.rig"
local vfd = require "vfd"

local function assert_nothing_lost(emulator)
  assert.equal(0, emulator:stats().overruns)
  assert.equal(0, emulator:stats().deaf_bytes)
end

local function strain(d, emulator)
  assert(d.cmd:text(("The quick brown fox "):rep(20)))
  local dice = rig.dice(1)
  for i = 1, 40 do
    d.canvas:invert(i * 3, i % 9, 20, 12)
    assert(d:flush())
  end
  for _ = 1, 2 do
    rig.noise(d.canvas, dice, 0, 0, d.width, 32)
    assert(d:flush())
  end
  assert_nothing_lost(emulator)
  assert.is_true(rig.shows_canvas(d, emulator))
end

describe("with no busy line", function()
  rig.use_virtual_time(setup, teardown)

  for _, model in ipairs(rig.families) do
    for _, baud in ipairs(vfd.model(model).bauds) do
      it(("%s loses no byte at %d baud, even in clumps"):format(model, baud), function()
        for _, latency in ipairs { 0, 0.001, 0.008 } do
          strain(rig.open { model = model, baud = baud, latency = latency })
        end
      end)
    end

    for _, interface in ipairs(vfd.model(model).interfaces) do
      it(("%s loses no byte on its %s interface"):format(model, interface), function()
        strain(rig.open { model = model, interface = interface })
      end)
    end
  end

  for name, module in pairs {
    ["a K610 with its buffer"] = { model = "GU256x32D-K610A8", baud = 76800, buffer = true },
    ["a K610 in packet mode"] = { model = "GU256x32D-K610A8", baud = 76800, packet = true },
    ["a 3900B in packet mode"] = { model = "GU256x64C-3900B", baud = 115200, packet = true },
  } do
    it(name .. " loses no byte at its highest baud rate", function()
      strain(rig.open(rig.merged(module, { latency = 0.001 })))
    end)
  end

  it("a K610's characters go as fast as it takes them", function()
    -- A character takes 500 us and a scan of 100, which is longer than a byte at 19200 baud.
    local d = rig.open "GU256x32D-K610A8"
    local began = vfd.now()
    assert(d.cmd:text(("x"):rep(2000)))
    d:close()
    assert.near(2000 * 600e-6, vfd.now() - began, 0.05)
  end)

  it("text waits behind a command that holds the module up", function()
    local d, emulator = rig.open "GU256x64C-3900B"
    assert(d:raw(rig.bytes "1F 28 61 01 04" .. ("x"):rep(600)))
    assert_nothing_lost(emulator)
  end)
end)

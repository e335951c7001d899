local effects = require "spec.support.effects"
local vfd = require "vfd"

local bytes = effects.bytes
local K610, GU3900B = { model = "GU256x32D-K610A8" }, { model = "GU256x64C-3900B" }

local function with(options, more)
  for key, value in pairs(options) do
    more[key] = more[key] or value
  end
  return more
end

describe("an emulator's timing", function()
  local _, case = effects.of "GU256x32D-K610A8"

  -- Sends each byte as soon as the module is ready, and gives how long each kept it busy, in us.
  local function busy_times(e, notation)
    local times = {}
    for byte in bytes(notation):gmatch "." do
      e:receive(byte)
      local tens = 0
      while e:state().busy do
        vfd.sleep(10e-6)
        tens = tens + 1
      end
      times[#times + 1] = 10 * tens
    end
    return times
  end

  for notation, times in pairs {
    ["'A'"] = { 600 },
    ["11 00 00 01 01"] = { 150, 150, 150, 150, 1150 },
    ["18 02 00 00"] = { 150, 150, 350, 350 },
    ["60 '19'"] = { 150, 150, 600 },
    ["0E"] = { 2600 },
    ["1A 10 0D"] = { 150, 150, 200 },
  } do
    case(
      "is the K610's table and the scan period for " .. notation,
      { interface = "spi" },
      function(_, e)
        assert.same(times, busy_times(e, notation))
      end
    )
  end

  for notation, times in pairs {
    ["0F 01 'A'"] = { 40, 150, 40 },
    ["0F F1 00 00 00 00 'V' 00"] = { 40, 40, 40, 40, 40, 40, 540, 250 },
    ["0F F0 00 07 'A'"] = { 40, 40, 40, 40, 250 },
  } do
    local options = { model = "GU112x16G-7806AC", interface = "spi" }
    case("is the 7806's table for " .. notation, options, function(_, e)
      assert.same(times, busy_times(e, notation))
    end)
  end

  case("overruns a K610 with text at 19200 baud", function(m, e)
    e:receive(("B"):rep(40))
    assert.near(40 - 40 * 521 / 600, e:stats().overruns, 2)
    m:warns "overrun"
  end)

  case("does not at 9600 baud", { baud = 9600 }, function(m, e)
    e:receive(("B"):rep(40))
    m:counts { overruns = 0, commands = 40 }
  end)

  case("does not with the buffer on, until that is full", { buffer = true }, function(m, e)
    e:receive(bytes "1B 9F 64" .. ("\r"):rep(256))
    m:counts { overruns = 0 }
    m:has { busy = true }
    e:receive "\r\r"
    m:counts { overruns = 2 }
    m:after(2):counts { commands = 257 }
    m:warns "overrun"
  end)

  case("has no room at all on a clocked interface", { interface = "i2c" }, function(m, e)
    e:receive "\r\r"
    m:counts { overruns = 1 }
    m:warns "overrun"
  end)

  case(
    "charges a 3900B for the dots that it clears",
    with(GU3900B, { baud = 115200 }),
    function(m, e)
      e:receive(("\x0C"):rep(250))
      m:counts { overruns = 0 }
      e:receive(("\x0C"):rep(50))
      assert.is_true(e:stats().overruns > 30)
      m:warns "overrun"
    end
  )

  case("lets a reply take its time on the wire", function(m, e)
    e:receive(bytes "1B 43")
    m:after(0.0015):replies ""
    m:after(0.0005):replies "5E"
  end)

  describe("makes the module deaf", function()
    local function deaf_for(m, e, seconds)
      m:after(seconds * 0.9)
      e:receive "\r"
      m:counts { deaf_bytes = 1 }
      m:after(seconds * 0.1 + 0.005)
      e:receive "\r"
      m:counts { deaf_bytes = 1 }
      m:warns "bytes were lost"
    end

    for model, seconds in pairs { [K610.model] = 0.03, [GU3900B.model] = 0.5 } do
      case("after power-on: " .. model, { model = model }, function(m, e)
        e:power_cycle()
        deaf_for(m, e, seconds)
      end)
    end

    case("for 9 ms more for each byte of a K610's macros", function(m, e)
      m:send("1B 01 64" .. (" 0D"):rep(100))
      e:power_cycle()
      deaf_for(m, e, 0.93)
    end)

    case("while a K610 writes its EEPROM, buffer or not", { buffer = true }, function(m, e)
      e:receive(bytes "1B 4D")
      deaf_for(m, e, 0.25)
    end)

    case("while a 3900B writes its flash", GU3900B, function(m, e)
      e:receive(bytes "1F 28 65 18 01 00 00 31 00 00 00 00")
      deaf_for(m, e, 0.5)
    end)
  end)

  case("forgets half a command and what was held back with the power", function(m, e)
    m:send "1B 9F 64 16 11 00"
    e:power_cycle()
    m:after(2):dark()
    m:has { in_command = false }
  end)
end)

describe("an emulator in packet mode", function()
  local _, case = effects.of "GU256x32D-K610A8"
  local packets = { packet = true }

  local function module_at(address)
    return with(GU3900B, { packet = true, ack = true, address = address })
  end

  case("answers the K610's printed packet with P", packets, function(m)
    m:send "02 13 19 1B 98 0B 10 00 0F 'Packet Write' 79 03"
    m:replies "50"
    m:inked(0, 0, 96, 15)
    m:warns "proportional"
  end)

  case("undoes escapes after the framing", packets, function(m)
    m:send "02 04 10 60 60 0F DF 03"
    m:cursor(96, 15)
  end)

  case("joins a command that is cut across packets", packets, function(m)
    m:send "02 02 10 05 15 03 00 00 02 02 06 16 1C 03"
    m:lit(5, 6, 1, 1)
    m:replies "50 50"
  end)

  case("answers E to a bad sum, footer or length, and drops the data", packets, function(m)
    m:send "02 01 16 17 03 02 01 16 16 04 02 21 'x'"
    m:replies "45 45 45"
    m:dark()
    m:warns "wrong checksum or footer"
    m:warns "length is not 1 to 32"
    m:warns "outside any packet"
  end)

  case("answers at once, ahead of a reply that is not yet due", packets, function(m, e)
    e:receive(bytes "02 06 0E 0E 0E 0E 1B 52 A5 03 02 01 0D 0D 03")
    m:after(1):replies "50 50 'I' FF"
  end)

  case("answers E when the buffer has no room", packets, function(m, e)
    e:receive(bytes "02 03 1B 9F F0 AA 03" .. bytes("02 20" .. (" 0D"):rep(32) .. " A0 03"):rep(9))
    m:after(1):replies(("50"):rep(9) .. "45")
    m:counts { overruns = 32 }
    m:warns "overrun"
  end)

  case("takes the 3900B's printed packet", module_at(0), function(m)
    m:send "02 00 01 41 03 41"
    m:replies "06"
    m:cursor(6, 0)
  end)

  case("says nothing without MSW51", with(GU3900B, { packet = true }), function(m)
    m:send "02 00 01 41 03 41"
    m:replies ""
    m:cursor(6, 0)
  end)

  case("passes over another address, and what its data looks like", module_at(200), function(m, e)
    e:feed(effects.packet_3900b(199, effects.packet_3900b(200, "A")))
    m:replies ""
    m:cursor(0, 0)
  end)

  for address, answer in pairs { [0] = "06", [1] = "" } do
    case("takes a broadcast at address " .. address, module_at(address), function(m, e)
      e:feed(effects.packet_3900b(0xFF, "A"))
      m:replies(answer)
      m:cursor(6, 0)
    end)
  end

  case("does not answer a 3900B's bad packet", module_at(0), function(m)
    m:send "02 00 01 41 03 40"
    m:replies ""
    m:dark()
    m:warns "wrong checksum"
  end)
end)

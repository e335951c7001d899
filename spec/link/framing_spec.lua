local rig = require "spec.support.rig"
local vfd = require "vfd"

local bytes = rig.bytes

-- The bytes that `act(d)` puts on a wire with nothing at its other end.
local function sent(options, act)
  local port = rig.port()
  port.paced, port.read = false, nil
  local d <close> = assert(vfd.open(rig.merged(options, { port = port })))
  port:take()
  act(d)
  return port:take()
end

local function raw(options, ...)
  local strings = { ... }
  return sent(options, function(d)
    for _, hex in ipairs(strings) do
      assert(d:raw(bytes(hex)))
    end
  end)
end

describe("the K610's hex mode", function()
  local k610 = { model = "GU256x32D-K610A8" }

  it("doubles byte 60, in coordinates too", function()
    assert.equal(bytes "10 60 60 0F", raw(k610, "10 60 0F"))
  end)

  it("leaves 60 single in binary mode, until hex mode is back", function()
    assert.equal(bytes "1B 42 60 1B 48 60 60", raw(k610, "1B 42 60", "1B 48 60"))
  end)

  it("says which mode is meant before the first 60 after a reset in binary mode", function()
    assert.equal(bytes "1B 42 19 41 1B 42 60 60", raw(k610, "1B 42 19 41", "60 60"))
    assert.equal(bytes "19 10 60 60 00", raw(k610, "19 10 60 00"))
  end)

  it("says so before a command that comes in pieces, not inside it", function()
    assert.equal(bytes "1B 42 19 1B 42 10 60 0F", raw(k610, "1B 42 19 10", "60 0F"))
    assert.equal(bytes "01 1B 48 10 60 60 0F", raw(k610, "01", "10", "60 0F"))
  end)
end)

describe("K610 packets", function()
  local k610 = { model = "GU256x32D-K610A8", packet = true }

  it("give the datasheet's example, with checksum 79", function()
    local data = bytes "19 1B 98 0B 10 00 0F" .. "Packet Write"
    local wire = sent(k610, function(d)
      d:raw(data)
    end)
    assert.equal(bytes "02 13" .. data .. bytes "79 03", wire)
  end)

  it("are escaped first and framed afterwards", function()
    assert.equal(bytes "02 04 10 60 60 0F DF 03", raw(k610, "10 60 0F"))
  end)

  it("hold at most 32 bytes, and end where a command does", function()
    local wire = raw(k610, ("41"):rep(30) .. "10 01 02")
    assert.equal(bytes("02 1E" .. ("41"):rep(30) .. "9E 03 02 03 10 01 02 13 03"), wire)
  end)
end)

describe("3900B packets", function()
  local function at(address)
    return { model = "GU256x64C-3900B", packet = true, address = address }
  end

  it("give the specification's example", function()
    assert.equal(bytes "02 00 01 41 03 41", raw(at(0), "41"))
  end)

  it("carry the address, or FF for all", function()
    assert.equal(bytes "02 07 01 41 03 46", raw(at(7), "41"))
    assert.equal(bytes "02 FF 01 41 03 BE", raw(at(255), "41"))
  end)

  it("hold at most 128 bytes", function()
    local wire = raw(at(0), ("41"):rep(129))
    assert.equal(bytes("02 00 80" .. ("41"):rep(128) .. "03 81 02 00 01 41 03 41"), wire)
  end)
end)

describe("the 7806's prefix", function()
  local function reading(data_0f)
    return { model = "GU112x16G-7806AC", data_0f = data_0f }
  end

  it("goes before an instruction and not before its parameters", function()
    local wire = sent(reading "prefix", function(d)
      d:brightness(50)
    end)
    assert.equal(bytes "0F 30 02", wire)
  end)

  it("is left as raw bytes give it", function()
    assert.equal(bytes "0F F0 07 07 41", raw(reading "prefix", "0F F0 07 07 41"))
  end)
end)

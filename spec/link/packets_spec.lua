local rig = require "spec.support.rig"
local vfd = require "vfd"
local core = require "vfd.core"

-- One wire to many emulators. `spoil(bytes)` and `spoil_answer(bytes)` give what arrives instead.
local function bus(emulators, spoil, spoil_answer)
  local port = { paced = false }
  function port.write(_, bytes)
    bytes = spoil and spoil(bytes) or bytes
    port.answers = port.answers or ""
    for _, emulator in ipairs(emulators) do
      emulator:feed(bytes)
    end
    vfd.sleep(#bytes / 3840 + 0.01)
    for _, emulator in ipairs(emulators) do
      port.answers = port.answers .. emulator:read()
    end
  end
  function port.read()
    local bytes = port.answers or ""
    port.answers = ""
    return bytes ~= "" and spoil_answer and spoil_answer(bytes) or bytes
  end
  return port
end

local function lossy(dice, one_in)
  return function(bytes)
    local luck, at = dice(1, one_in), dice(1, #bytes)
    if luck == 1 then
      return ""
    elseif luck == 2 then
      return bytes:sub(1, at - 1)
        .. string.char(bytes:byte(at) ~ 1 << dice(0, 7))
        .. bytes:sub(at + 1)
    end
    return bytes
  end
end

local function addressed(address)
  return { model = "GU256x16M-3900B", packet = true, ack = true, address = address }
end

local k610 = { model = "GU256x32D-K610A8", packet = true }

describe("packet mode", function()
  rig.use_virtual_time(setup, teardown)

  it("gives 255 modules on one lossy link each their own picture", function()
    local emulators, displays, dice = {}, {}, rig.dice(3)
    local port = bus(emulators, lossy(dice, 20), lossy(dice, 20))
    for address = 0, 254 do
      emulators[address + 1] = vfd.emulator(addressed(address))
    end
    for address = 0, 254 do
      displays[address + 1] = assert(vfd.open(rig.merged(addressed(address), { port = port })))
    end
    for i, d in ipairs(displays) do
      d.canvas:text(i % 200, i % 8, "No. " .. i)
      d.canvas:invert(0, 0, i, 3)
      assert(d:flush())
    end
    local resends = 0
    for i, d in ipairs(displays) do
      assert.is_true(rig.shows_canvas(d, emulators[i]))
      resends = resends + d:stats().resends
    end
    assert.is_true(resends > 50)
    for _, d in ipairs(displays) do
      d:close()
    end
  end)

  for name, module in pairs { K610 = k610, ["3900B"] = addressed(5) } do
    it("keeps the picture of a " .. name .. " when packets arrive twice", function()
      local emulator, answers = vfd.emulator(module), 0
      local port = bus({ emulator }, nil, function(bytes)
        answers = answers + 1
        return answers % 2 == 0 and bytes or ""
      end)
      local d <close> = assert(vfd.open(rig.merged(module, { port = port })))
      local dice = rig.dice(4)
      for _ = 1, 150 do
        rig.edit(d.canvas, dice)
        assert(d:flush())
        assert.is_true(rig.shows_canvas(d, emulator))
      end
      assert.is_true(d:stats().resends > 100)
    end)

    it("keeps the picture of a " .. name .. " when bytes are corrupted", function()
      local d <close>, emulator = rig.open(module)
      local dice = rig.dice(5)
      for _ = 1, 150 do
        emulator:corrupt(dice(1, 12), 1 << dice(0, 7))
        rig.edit(d.canvas, dice)
        assert(d:flush())
        assert.is_true(rig.shows_canvas(d, emulator))
      end
      assert.is_true(d:stats().resends > 50)
      assert.equal(0, emulator:stats().store_writes)
    end)

    it("gives up on a silent " .. name .. " after ten tries, and recovers later", function()
      local emulator, silent, tries = vfd.emulator(module), false, 0
      local port = bus({ emulator }, function(bytes)
        tries = tries + (silent and bytes:byte() == 2 and 1 or 0)
        return silent and "" or bytes
      end)
      local d <close> = assert(vfd.open(rig.merged(module, { port = port })))
      silent = true
      d.canvas:text(0, 0, "late")
      assert.equal("timeout", select(3, d:flush()))
      assert.equal(10, tries)
      silent = false
      assert(d:flush())
      assert.is_true(rig.shows_canvas(d, emulator))
    end)
  end

  it("lets resync end a long command that was cut between two packets", function()
    local d <close>, emulator = rig.open(addressed(0))
    assert(d:raw(rig.bytes "1F 3A 00 20"))
    d.canvas:text(0, 0, "right again")
    assert(d:resync())
    assert.is_true(rig.shows_canvas(d, emulator))
  end)

  it("does not repeat a piece of a long command that may have arrived", function()
    local emulator, deaf = vfd.emulator(addressed(0)), false
    local port = bus({ emulator }, nil, function(bytes)
      return deaf and "" or bytes
    end)
    local d <close> = assert(vfd.open(rig.merged(addressed(0), { port = port })))
    deaf = true
    local image = rig.bytes "1F 28 66 11 00 01 02 00 01" .. ("\xFF"):rep(512)
    assert.equal("timeout", select(3, d:raw(image)))
    assert.equal(0, d:stats().resends)
    deaf = false
    d.canvas:text(0, 0, "right again")
    assert(d:flush())
    assert.is_true(rig.shows_canvas(d, emulator))
  end)

  describe("with two 3900Bs on one port", function()
    local emulators, port, first, second

    local function open(address, options)
      return vfd.open(rig.merged(addressed(address), { port = port }, options or {}))
    end

    before_each(function()
      emulators = { vfd.emulator(addressed(0)), vfd.emulator(addressed(1)) }
      port = bus(emulators)
      first, second = assert(open(0)), assert(open(1))
    end)

    after_each(function()
      first:close()
      second:close()
    end)

    it("broadcasts to both, and each can then draw its own again", function()
      first.canvas:text(0, 0, "first")
      assert(first:flush())
      local all <close> = assert(open(255))
      all.canvas:text(100, 0, "fire drill")
      assert(all:flush())
      assert.is_true(rig.shows_canvas(all, emulators[1]) and rig.shows_canvas(all, emulators[2]))
      first.canvas:pixel(200, 3)
      assert(first:flush())
      assert.is_true(rig.shows_canvas(first, emulators[1]))
      assert.is_true(rig.shows_canvas(all, emulators[2]))
    end)

    it("refuses an address that is open, and another baud rate", function()
      assert.matches("address 1 is already open", select(2, open(1)))
      assert.matches("already open at 38400 baud", select(2, open(2, { baud = 9600 })))
    end)

    it("names a module that is missing, and the others go on", function()
      assert.matches("no ACK from the display with address 9", select(2, open(9)))
      second.canvas:text(0, 0, "still here")
      assert(second:flush())
      assert.is_true(rig.shows_canvas(second, emulators[2]))
    end)

    it("gives each the readings of its own pins", function()
      emulators[1]:set_pins(0x11)
      emulators[2]:set_pins(0x22)
      for _, d in ipairs { first, second } do
        assert(core.read_pins(d, 0))
        rig.step(d, 0.2)
      end
      assert.same({ "\x22", "\x11" }, { core.reports(second), (core.reports(first)) })
    end)

    it("spends little of the link on a module that has gone", function()
      emulators[2] = nil
      second.canvas:pixel(0, 0)
      assert.is_nil(second:flush())
      local before = second:stats().bytes
      rig.step(second, 60)
      assert.is_true((second:stats().bytes - before) * 10 / second.baud < 0.08 * 60)
    end)

    it("closes the port with the last of them", function()
      port.close = spy.new(function() end)
      first:close()
      assert.spy(port.close).was.called(0)
      second:close()
      assert.spy(port.close).was.called(1)
    end)
  end)

  it("loses no display's frame to another's half packet", function()
    local module = rig.merged(addressed(1), { ack = false })
    local emulator, room = vfd.emulator(module), math.maxinteger
    local port = {
      write = function(_, bytes)
        local taken = math.min(#bytes, room)
        room = room - taken
        emulator:feed(bytes:sub(1, taken))
        return taken
      end,
    }
    local d <close> = assert(vfd.open(rig.merged(module, { port = port })))
    room = 10
    assert.is_nil(vfd.open(rig.merged(module, { port = port, address = 2 })))
    room = math.maxinteger
    d.canvas:text(0, 0, "whole")
    assert(d:flush())
    assert.is_true(rig.shows_canvas(d, emulator))
  end)

  it("lets displays that all have frames waiting take turns", function()
    local port, displays = { write = function() end }, {}
    for address = 1, 3 do
      local options = rig.merged(addressed(address), { port = port, ack = false })
      displays[address] = assert(vfd.open(options))
    end
    local dice = rig.dice(6)
    for _ = 1, 3000 do
      for _, d in ipairs(displays) do
        if core.step(d, false) then
          rig.noise(d.canvas, dice, 0, 0, 60, 16)
          core.step(d, true)
        end
      end
      vfd.sleep(0.001)
    end
    for _, d in ipairs(displays) do
      assert.near(displays[1]:stats().frames, d:stats().frames, 1)
      assert.is_true(d:stats().frames > 10)
    end
    for _, d in ipairs(displays) do
      d:close()
    end
  end)
end)

describe("a question in a packet", function()
  rig.use_virtual_time(setup, teardown)

  it("is not repeated when only its answer was lost, so no key is invented", function()
    local emulator, loses = vfd.emulator(k610), false
    local port = bus({ emulator }, nil, function(bytes)
      local rest, lost = bytes:gsub("^P", "", loses and 1 or 0)
      loses = loses and lost == 0
      return rest
    end)
    local d <close> = assert(vfd.open(rig.merged(k610, { port = port })))
    emulator:set_pins(0x12)
    loses = true
    assert.equal(0x12, d.cmd:read_port())
    rig.step(d, 1)
    assert.same({ "", 0 }, { core.reports(d), d:stats().resends })
  end)

  it("has the whole timeout for its reply when it is sent again", function()
    local module, tries, due = rig.merged(k610, { timeout = 0.5 }), 0, math.huge
    local port = rig.port(function(self, bytes)
      local asks = self.written:sub(-6) == rig.bytes "02 02 1B 43 5E 03"
      tries = tries + (asks and 1 or 0)
      if asks and tries == 5 then
        due = vfd.now() + 0.3
      end
      if bytes:byte(-1) == 3 and (not asks or tries == 5) then
        self.input = "P"
      end
    end)
    local read = port.read
    function port:read()
      if vfd.now() >= due then
        self.input, due = "C\x5E", math.huge
      end
      return read(self)
    end
    local d <close> = assert(vfd.open(rig.merged(module, { port = port })))
    assert.equal(0x5E, d.cmd:checksum())
  end)
end)

local board = require "spec.kernel.board"
local machine = require "spec.kernel.machine"
local vfd = require "vfd"
local wire = require "spec.support.wire"

local LCD, K610, GU3900B = table.unpack(wire.MODELS)
local PORT = "gpio:" .. board.CHIP
local STROBE, READ, RS, OTHER = 8, 9, 10, 11
local DATA = { [8] = "data=0,1,2,3,4,5,6,7", [4] = "data=4,5,6,7" }

local function is_at(line, wanted)
  return function(pin)
    return pin(line) == wanted
  end
end

local function enabled_with(read_level)
  return function(pin)
    return pin(STROBE) == 1 and (pin(READ) or 0) == read_level
  end
end

local BUSES = {
  m68 = { pins = "e=8 rw=9 rs=10 ", writing = enabled_with(0), reading = enabled_with(1) },
  i80 = { pins = "wr=8 rd=9 rs=10 ", writing = is_at(STROBE, 0), reading = is_at(READ, 0) },
}

-- The bus end of a 7806, which pairs nibbles and follows the function set. It may begin in 4-bit
-- mode, and with a high nibble received. Unwired data lines read as 0.
local function new_lcd(in_nibbles, high)
  local emulator = vfd.emulator { model = LCD, interface = "parallel" }
  local function take(cycle)
    local byte = cycle.value
    if in_nibbles and not high then
      high = (byte or 0) & 0xF0
      return
    end
    byte, high = byte and high and high | byte >> 4 or byte, nil
    if byte and cycle.rs == 0 and byte & 0xE0 == 0x20 then
      in_nibbles = byte & 0x10 == 0
    end
    if byte then
      emulator:feed(string.char(byte), { instruction = cycle.rs == 0 })
    end
  end
  return function(cycles)
    for _, cycle in ipairs(cycles) do
      take(cycle)
    end
    return emulator:picture():to_text()
  end
end

local function draw(seed)
  local picture = machine.run(wire.DRAW, seed)
  assert(machine.run "return d:flush()")
  return picture
end

before_each(board.events)
after_each(machine.close)

for _, kind in ipairs { "m68", "i80" } do
  for _, width in ipairs { 8, 4 } do
    describe(("a 7806 on %d bits of an %s bus"):format(width, kind), function()
      local bus = { rs = RS, data = width == 8 and 0xFF or 0xF0 }
      bus.writing, bus.reading = BUSES[kind].writing, BUSES[kind].reading
      -- A cycle is judged against the state before it, so the log is kept from the opening on.
      local log, seen

      local function open(options)
        options.model, options.port, options.bus = LCD, PORT, kind
        options.pins = BUSES[kind].pins .. DATA[width]
        log, seen = {}, 0
        return machine.open(options)
      end

      local function cycles()
        local events = board.events()
        table.move(events, 1, #events, #log + 1, log)
        local all = board.cycles(log, bus)
        local new = table.move(all, seen + 1, #all, 1, {})
        seen = #all
        return new
      end

      local function answer(bytes)
        board.answer(width == 8 and bytes or bytes:gsub(".", function(byte)
          return string.char(byte:byte() & 0xF0, byte:byte() << 4 & 0xF0)
        end))
      end

      it("gets its picture, whichever nibble it was waiting for", function()
        assert(open {})
        local picture = draw()
        local sent = cycles()
        assert.equal(picture, new_lcd(false)(sent))
        assert.equal(picture, new_lcd(true)(sent))
        for high = 0x00, 0xF0, 0x10 do
          assert.equal(picture, new_lcd(true, high)(sent))
        end
      end)

      it("is in step again after a loss of power and a resync", function()
        assert(open {})
        local picture = draw()
        cycles()
        assert(machine.run "return d:resync()")
        local sent = cycles()
        assert.equal(picture, new_lcd(false)(sent))
        assert.equal(picture, new_lcd(true, 0xF0)(sent))
      end)

      it("is in step after a pulse on its reset line", function()
        assert(open { reset = board.line(OTHER) })
        local picture = draw()
        assert.equal(picture, new_lcd(false)(cycles()))
        assert.equal("101", board.levels(log, OTHER))
      end)

      it("has its status read with RS low", function()
        assert(open {})
        cycles()
        answer "\x45"
        assert.equal(0x45, machine.run "return d.cmd:read_cursor_position()")
        local read = cycles()
        assert.equal(8 // width, #read)
        assert.same({ nil, 0 }, { read[1].value, read[1].rs })
      end)

      it("gets no byte until its busy flag is down", function()
        assert(open { busy = "flag" })
        local picture = draw()
        assert.equal(picture, new_lcd(false)(cycles()))
        answer "\x80\xFF\x7F"
        assert(machine.run "return d:raw 'A'")
        local kinds = {}
        for i, cycle in ipairs(cycles()) do
          kinds[i] = cycle.value and "w" or "r"
        end
        assert.equal(width == 8 and "rrrw" or "rrrrrrww", table.concat(kinds))
      end)

      if width == 8 then
        it("has its user port read", function()
          assert(open {})
          cycles()
          answer "\x5A"
          assert.equal(0x5A, machine.run "return d.cmd:port_in()")
          local command, read = table.unpack(cycles())
          assert.same({ 0xF7, 0, nil, 1 }, { command.value, command.rs, read.value, read.rs })
        end)

        it("has its data read with RS high", function()
          assert(open {})
          cycles()
          answer "\xC3"
          assert.equal(0xC3, machine.run "return d.cmd:read_data()")
          assert.equal(1, cycles()[1].rs)
        end)
      else
        it("is left 40 us between any two nibbles", function()
          assert(open {})
          local sent = cycles()
          for i = 2, #sent do
            assert.is_true(sent[i].time_us - sent[i - 1].time_us >= 40)
          end
        end)
      end
    end)
  end
end

describe("a 7806 with R/W tied low", function()
  it("gets its picture, and refuses a read", function()
    assert(machine.open { model = LCD, port = "gpio:0", pins = "rs=10 e=8 " .. DATA[4] })
    local picture = draw()
    local bus = { rs = RS, data = 0xF0, writing = BUSES.m68.writing }
    assert.equal(picture, new_lcd(false)(board.cycles(board.events(), bus)))
    assert.equal("unsupported", select(3, machine.run "return d.cmd:read_status()"))
  end)
end)

describe("a bus with one strobe", function()
  -- stylua: ignore
  local cases = {
    { "a K610, on the rising edge", 1, { model = K610, pins = "e=8 " } },
    { "a K610, on the falling edge", 0, { model = K610, pins = "e=8 ", edge = "falling" } },
    { "a 3900B", 0, { model = GU3900B, pins = "wr=8 ", busy = board.line(OTHER) } },
    { "a 3900B in Graphic DMA mode", 0, { model = GU3900B, pins = "wr=8 ", dma = true } },
  }
  for _, case in ipairs(cases) do
    local name, active, options = table.unpack(case)
    it("carries a picture to " .. name, function()
      board.set_input(OTHER, true)
      options.port, options.pins = PORT, options.pins .. DATA[8]
      assert(machine.open(options))
      local picture = draw()
      local setup = { model = options.model, interface = "parallel", dma = options.dma }
      local emulator, bus = vfd.emulator(setup), { data = 0xFF, writing = is_at(STROBE, active) }
      for _, cycle in ipairs(board.cycles(board.events(), bus)) do
        emulator:feed(string.char(cycle.value))
      end
      assert.equal(picture, emulator:picture():to_text())
    end)
  end
end)

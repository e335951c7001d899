-- The far side of the buses in guest/board.c. Lines 0 to 7 of its GPIO chip are D0 to D7.
local assert = require "luassert"
local machine = require "spec.kernel.machine"

local board = { CHIP = "/dev/gpiochip0", SPI = "spi:/dev/spidev0.0", I2C = "i2c:/dev/i2c-7" }

local FOLDER = "/sys/kernel/debug/board/"
local KINDS = { [0] = "gpio", "gpio_read", "spi", "i2c", "i2c_read" }
local EVENT = "<I4I4I4I4"

local function write(name, content)
  machine.run("assert(io.open(..., 'w')):write((select(2, ...))):close()", FOLDER .. name, content)
end

-- What has happened since the last call: tables of kind, value, detail and time_us.
function board.events()
  local log = machine.run("local log <close> = io.open(...); return log:read 'a'", FOLDER .. "log")
  local events = {}
  for at = 1, #log, EVENT:packsize() do
    local kind, value, detail, time_us = EVENT:unpack(log, at)
    events[#events + 1] = { kind = KINDS[kind], value = value, detail = detail, time_us = time_us }
  end
  return events
end

-- The values of the events of one kind, as a string.
function board.bytes(events, kind)
  local bytes = {}
  for _, event in ipairs(events) do
    bytes[#bytes + 1] = event.kind == kind and string.char(event.value) or nil
  end
  return table.concat(bytes)
end

-- Sets the bytes that the next reads get, on whichever bus. After them come zeros.
function board.answer(bytes)
  write("answers", bytes)
end

-- Sets one input line high or low, and the others low.
function board.set_input(line, high)
  write("inputs", tostring(high and 1 << line or 0))
end

function board.line(number)
  return ("gpio:%s:%d"):format(board.CHIP, number)
end

-- 1 or 0, or nil while the line is not driven.
local function level(event, line)
  return event.detail >> line & 1 == 1 and event.value >> line & 1 or nil
end

-- The levels that a line was driven to, in order, as a string such as "101".
function board.levels(events, line)
  local levels = {}
  for _, event in ipairs(events) do
    local now = event.kind == "gpio" and level(event, line)
    levels[#levels + 1] = now and now ~= levels[#levels] and now or nil
  end
  return table.concat(levels)
end

-- The bus cycles that a module would see, as tables of value (nil for a read), rs and time_us.
-- `bus.writing(pin)` and `bus.reading(pin)` tell from the levels whether a strobe is active.
function board.cycles(events, bus)
  local cycles, last, open = {}, nil, nil
  for _, event in ipairs(events) do
    local function pin(line)
      return level(event, line)
    end
    local reading = bus.reading and bus.reading(pin)
    local data = event.value & event.detail & 0xFF
    local now = { value = not reading and data or nil, rs = bus.rs and pin(bus.rs) }
    if event.kind == "gpio_read" then
      assert.is_true(reading, "the data lines were read outside a read strobe")
    elseif reading or bus.writing(pin) then
      assert.equal(reading and 0 or bus.data, event.detail & 0xFF, "the wrong end drives the bus")
      assert.same({ last.rs, last.data }, { now.rs, data }, "a line moved with the strobe")
      open = now
    elseif open then
      assert.same({ last.rs, last.data }, { now.rs, data }, "a line moved with the strobe")
      open.time_us = event.time_us
      cycles[#cycles + 1], open = open, nil
    end
    last = { rs = now.rs, data = data }
  end
  return cycles
end

return board

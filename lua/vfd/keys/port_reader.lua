-- Reads a module's I/O ports in turn, with one question on the wire at a time.
local core = require "vfd.core"

-- After this long the question or its answer is taken to be lost.
local LONGEST_ANSWER = 1

---@class vfd.keys.PortReader
---@field due number When to call `poll` again.
---@field private display vfd.Display
---@field private ports integer[]
---@field private turn integer
---@field private period number
---@field private asked number?
local PortReader = {}
PortReader.__index = PortReader

---Fails where the interface cannot read.
---@param d vfd.Display
---@param ports integer[]
---@param period number Each port is read this often.
---@return vfd.keys.PortReader?, string?, string?
function PortReader.new(d, ports, period)
  core.reports(d) -- Whatever is there answers none of our questions.
  local asked, message = core.read_pins(d, ports[1])
  if not asked then
    return nil, message, "unsupported"
  end
  local now = core.now()
  local reader = { display = d, ports = ports, turn = 1, period = period / #ports }
  reader.asked, reader.due = now, now + LONGEST_ANSWER
  return setmetatable(reader, PortReader)
end

---Returns false if the module has not answered in time.
---@param on_reading fun(port: integer, levels: integer, time: number)
---@return boolean
function PortReader:poll(on_reading)
  local readings, times = core.reports(self.display)
  for i = 1, #readings do
    -- A reading that nobody asked for could be of either port.
    if self.asked or #self.ports == 1 then
      on_reading(self.ports[self.turn], readings:byte(i), times[i])
    end
    if self.asked then
      self.asked, self.due = nil, self.asked + self.period
      self.turn = self.turn % #self.ports + 1
    end
  end
  local now = core.now()
  if now < self.due then
    return true
  end
  local answered = not self.asked
  core.read_pins(self.display, self.ports[self.turn])
  self.asked, self.due = now, now + LONGEST_ANSWER
  return answered
end

return PortReader

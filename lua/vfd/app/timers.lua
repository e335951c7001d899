-- Timers on the monotonic clock, in a binary heap.
local core = require "vfd.core"

---@class vfd.Handle
---@field cancel fun() Ends what the handle stands for. Harmless to repeat.

---@class vfd.app.Timers
---@field private serial integer
local Timers = {}
Timers.__index = Timers

-- Seconds are floats and the clock counts nanoseconds, so a wait may end a hair short.
Timers.SLACK = 1e-6

---@return vfd.app.Timers
function Timers.new()
  return setmetatable({ serial = 0 }, Timers)
end

local function is_before(a, b)
  return a.due < b.due or a.due == b.due and a.serial < b.serial
end

-- Puts the timer in the hole at `place`, or as far up or down from there as it belongs.
local function settle(heap, timer, place)
  local function move(from)
    heap[place], heap[from].place = heap[from], place
    place = from
  end
  while place > 1 and is_before(timer, heap[place // 2]) do
    move(place // 2)
  end
  while heap[2 * place] do
    local child = 2 * place
    if heap[child + 1] and is_before(heap[child + 1], heap[child]) then
      child = child + 1
    end
    if not is_before(heap[child], timer) then
      break
    end
    move(child)
  end
  heap[place], timer.place = timer, place
end

local function insert(heap, timer)
  heap.serial = heap.serial + 1
  timer.serial = heap.serial
  settle(heap, timer, #heap + 1)
end

local function remove(heap, timer)
  if heap[timer.place] == timer then
    local last = table.remove(heap)
    if last ~= timer then
      settle(heap, last, timer.place)
    end
  end
end

---@param seconds number
---@param action fun()
---@param period number? Repeats without drift. Ticks that were missed are left out.
---@return vfd.Handle
function Timers:after(seconds, action, period)
  local timer = { due = core.now() + seconds, action = action, period = period }
  insert(self, timer)
  return {
    cancel = function()
      remove(self, timer)
    end,
  }
end

---Runs the timers that are due. Those that they start wait for the next call.
function Timers:run()
  local now, newest = core.now() + Timers.SLACK, self.serial
  while self[1] and self[1].due <= now and self[1].serial <= newest do
    local timer = self[1]
    remove(self, timer)
    if timer.period then
      timer.due = now + timer.period - (now - timer.due) % timer.period
      insert(self, timer)
    end
    timer.action()
  end
end

---@return number
function Timers:next_due()
  return self[1] and self[1].due or math.huge
end

return Timers

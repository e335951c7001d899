-- The timing of things that scroll by themselves, all by elapsed time.
local travel = {}

-- Faster than this, a scroll takes larger steps instead of more frames.
local SHORTEST_FRAME = 1 / 50

-- Keeps a redraw that comes exactly on time from falling a rounding error short of its step.
local MARGIN = 1e-6

---Rests, then goes the whole distance; again and again.
---@param elapsed number
---@param distance integer
---@param speed number Dots a second.
---@param pause number
---@return integer offset
---@return number wait Seconds until the offset changes.
---@return number trips How many have been completed.
function travel.loop(elapsed, distance, speed, pause)
  local period = pause + distance / speed
  elapsed = elapsed + MARGIN
  local moving = elapsed % period - pause
  local offset = math.floor(math.max(moving, 0) * speed)
  return offset, math.max((offset + 1) / speed - moving + MARGIN, SHORTEST_FRAME), elapsed // period
end

---The same, but every other trip is the way back.
---@param elapsed number
---@param distance integer
---@param speed number
---@param pause number
---@return integer offset
---@return number wait
---@return number trips
function travel.bounce(elapsed, distance, speed, pause)
  local offset, wait, trips = travel.loop(elapsed, distance, speed, pause)
  return trips % 2 == 0 and offset or distance - offset, wait, trips
end

---The step that a steady animation has reached, counting from 0, and the wait for the next.
---@param elapsed number
---@param period number
---@return integer step
---@return number wait
function travel.beat(elapsed, period)
  local step = math.floor((elapsed + MARGIN) / period)
  return step, (step + 1) * period - elapsed
end

return travel

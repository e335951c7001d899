-- An animation is a value as a function of time. It holds no clock and never changes.
local check = require "vfd.check"

local USUAL_DELAY = 0.1

---@class vfd.Animation
---@field duration number Of all its rounds; `math.huge` if it loops for ever.
local Animation = {}

---The value at a time within one round, and how long it stays so (0 while it moves). `backwards`
---asks for how long it has been so instead.
---@alias vfd.anim.Sampler fun(time: number, backwards: boolean): any, number

---@class vfd.RepeatOptions
---@field loop? boolean|integer For ever, or that many times.
---@field bounce? boolean Each round goes there and back.

local animation = {}

---@type table<vfd.Animation, vfd.anim.Sampler>
animation.samplers = setmetatable({}, { __mode = "k" })

animation.kind = check.kind("an animation from vfd.anim", function(value)
  return animation.samplers[value]
end)

local ANIMATION = { __index = Animation, __name = "vfd.animation" }

---The value that many seconds after the start. From the end on, it is exactly the last one.
---@param seconds number
---@return any
function Animation:at(seconds)
  local sample = animation.samplers[animation.kind(self, "self")]
  return (sample(math.min(check.seconds(seconds, "seconds"), 1e15), false))
end

---How long a frame is shown. One with no delay, as in a sprite sheet or a careless GIF, gets what a
---browser would give it.
---@param delay number
---@return number
function animation.frame_time(delay)
  return delay > 0 and delay or USUAL_DELAY
end

---Adds the options of `vfd.RepeatOptions` to a table of kinds.
---@param kinds table
---@return table
function animation.with_repeats(kinds)
  kinds.loop = check.either(check.boolean, check.integer(1, 1000000000))
  kinds.bounce = check.boolean
  return kinds
end

local function there_and_back(sample, length)
  return function(time, backwards)
    if time < length then
      return sample(time, backwards)
    end
    return sample(2 * length - time, not backwards)
  end
end

---@param length number Of one round.
---@param sample vfd.anim.Sampler
---@param options vfd.RepeatOptions
---@return vfd.Animation
function animation.new(length, sample, options)
  if length == math.huge and (options.loop or options.bounce) then
    check.fail("an animation that never ends cannot loop or bounce")
  elseif options.bounce then
    sample, length = there_and_back(sample, length), 2 * length
  end
  local rounds = options.loop == true and math.huge or options.loop or 1
  local duration = length > 0 and length * rounds or 0
  local self = setmetatable({ duration = duration }, ANIMATION)
  animation.samplers[self] = function(time, backwards)
    if time >= duration then
      local value, stays = sample(length, backwards)
      return value, backwards and stays or math.huge
    end
    return sample(time % length, backwards)
  end
  return self
end

return animation

-- vfd.anim: tweens, sprites and sequences. app:play runs them.
local animation = require "vfd.anim.animation"
local check = require "vfd.check"
local easings = require "vfd.anim.easings"

local MOST_NESTING = 64
local DURATION = check.number(0, 1e9)

---@class vfd.anim
---@field easings table<string, vfd.Easing> "linear", "out_bounce", "in_out_sine" and so on.
local anim = { easings = easings }

local POINT = check.kind("a number or a table of numbers", function(value)
  for _, number in pairs(type(value) == "table" and value or { value }) do
    if not check.finite.test(number) then
      return false
    end
  end
  return true
end)

---@class vfd.TweenOptions : vfd.RepeatOptions
---@field from? number|table<any, number> 0 if left out.
---@field to? number|table<any, number> 1 if left out.
---@field duration? number 1 second if left out.
---@field easing? string|vfd.Easing "linear" if left out.

local TWEEN = animation.with_repeats({
  from = POINT,
  to = POINT,
  duration = DURATION,
  easing = check.either(check.word(table.unpack(check.names(easings))), check.func),
})

local function has_fields_of(a, b)
  for name in pairs(b) do
    if not a[name] then
      return false
    end
  end
  return true
end

local function blend(from, to, share)
  if type(from) == "number" then
    return share == 0 and from or share == 1 and to or from + (to + 0.0 - from) * share
  end
  local point = {}
  for name in pairs(from) do
    point[name] = blend(from[name], to[name], share)
  end
  return point
end

---A number, or a table of numbers, that moves from one value to another.
---@param options vfd.TweenOptions?
---@return vfd.Animation
function anim.tween(options)
  options = check.options(options, TWEEN, { from = 0, to = 1, duration = 1, easing = "linear" })
  local from, to, duration = options.from, options.to, options.duration
  if
    type(from) ~= type(to)
    or type(from) == "table" and not (has_fields_of(from, to) and has_fields_of(to, from))
  then
    check.fail("from and to must both be numbers, or tables with the same fields")
  end
  from, to = blend(from, from, 0), blend(to, to, 0) -- Copies.
  local ease = easings[options.easing] or options.easing
  return animation.new(duration, function(time)
    return blend(from, to, time >= duration and 1 or time <= 0 and 0 or ease(time / duration)), 0
  end, options)
end

-- Plays steps of `{ length, sample }` one after another.
local function chain(steps, options)
  local length = 0
  for _, step in ipairs(steps) do
    step.start, length = length, length + step.length
  end
  return animation.new(length, function(time, backwards)
    local low, high = 1, #steps
    while low < high do
      local middle = (low + high + 1) // 2
      if steps[middle].start <= time then
        low = middle
      else
        high = middle - 1
      end
    end
    local step = steps[low]
    local passed = time >= length and step.length or time - step.start
    local value, stays = step.sample(passed, backwards)
    return value, math.min(stays, math.max(0, backwards and passed or step.length - passed))
  end, options)
end

local function still(length, get_value)
  return {
    length = length,
    sample = function()
      return get_value(), math.huge
    end,
  }
end

local SEQUENCE = animation.with_repeats({ [check.items] = check.either(animation.kind, DURATION) })

local depths = setmetatable({}, { __mode = "k" })

---Animations one after another. A number among them is a pause of that many seconds.
---@param options vfd.RepeatOptions|(vfd.Animation|number)[]
---@return vfd.Animation
function anim.sequence(options)
  options = check.options(options, SEQUENCE)
  local steps, depth, first, last = {}, 1, nil, nil
  for i, item in ipairs(options) do
    local before = last
    if type(item) == "number" then
      steps[i] = still(item, function()
        return before and before:at(before.duration) or not before and first:at(0)
      end)
    else
      steps[i] = { length = item.duration, sample = animation.samplers[item] }
      first, last, depth = first or item, item, math.max(depth, (depths[item] or 0) + 1)
    end
  end
  if not first then
    check.fail("a sequence needs an animation")
  elseif depth > MOST_NESTING then
    check.fail("sequences nest %d deep at most", MOST_NESTING)
  end
  local sequence = chain(steps, options)
  depths[sequence] = depth
  return sequence
end

---@class vfd.SpriteOptions : vfd.RepeatOptions
---@field fps? number In place of the images' own delays.
---@field [integer] vfd.Image|vfd.Canvas|any

local SPRITE =
  animation.with_repeats({ [check.items] = check.any, fps = check.number(0.001, 1000) })

---Shows frames in turn, for ever unless `loop` says otherwise. An image stands for all its frames,
---each a canvas. Any other value, such as a canvas or a string, is one frame.
---@param options vfd.SpriteOptions
---@return vfd.Animation
function anim.sprite(options)
  options = check.options(options, SPRITE, { loop = true })
  local steps = {}
  local function add(delay, get_frame)
    delay = options.fps and 1 / options.fps or animation.frame_time(delay)
    steps[#steps + 1] = still(delay, get_frame)
  end
  for _, item in ipairs(options) do
    local is_image = getmetatable(item) == "vfd.image"
    for number = 1, is_image and item.frames or 1 do
      add(is_image and item:delay(number) or 0, function()
        return is_image and item:frame(number) or item
      end)
    end
  end
  if not steps[1] then
    check.fail("a sprite needs an image, or some frames")
  end
  return chain(steps, options)
end

return anim

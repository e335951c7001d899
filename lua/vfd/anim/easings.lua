-- Easing: from the share of the time that has passed to the share of the way, both 0 to 1.

---@alias vfd.Easing fun(t: number): number

-- Each starts slowly. The other two forms of a curve are its mirror images.
local CURVES = {}

function CURVES.quad(t)
  return t * t
end

function CURVES.cubic(t)
  return t * t * t
end

function CURVES.sine(t)
  return 1 - math.cos(t * math.pi / 2)
end

function CURVES.expo(t)
  return (2 ^ (10 * t) - 1) / (2 ^ 10 - 1)
end

-- Draws back by a tenth of the way first.
function CURVES.back(t)
  return t * t * (t + 1.7 * (t - 1))
end

-- A swing that grows, for three and a quarter turns.
function CURVES.elastic(t)
  return CURVES.expo(t) * math.sin(t * 3.25 * 2 * math.pi)
end

-- Three hops, each twice as long and four times as high as the last, and half of a fourth.
function CURVES.bounce(t)
  local time, half = t * 11, 0.5
  while time > 2 * half and half < 4 do
    time, half = time - 2 * half, 2 * half
  end
  return time * (2 * half - time) / 16
end

---@type table<string, vfd.Easing>
local easings = {}

function easings.linear(t)
  return t
end

for name, curve in pairs(CURVES) do
  easings["in_" .. name] = curve
  easings["out_" .. name] = function(t)
    return 1 - curve(1 - t)
  end
  easings["in_out_" .. name] = function(t)
    return t < 0.5 and curve(2 * t) / 2 or 1 - curve(2 - 2 * t) / 2
  end
end

return easings

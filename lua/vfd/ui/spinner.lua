-- A broken ring that turns while something takes its time.
local check = require "vfd.check"
local class = require "vfd.ui.class"
local travel = require "vfd.ui.travel"
local widget = require "vfd.ui.widget"

local STEPS = 8
local USUAL_SIZE = 7

---@class vfd.ui.Spinner: vfd.ui.Widget
---@field period? number Seconds a turn.
---@field playing? boolean|function
local Spinner = widget.Widget:extend {
  kinds = { period = check.number(0.1, 3600), playing = class.condition },
  defaults = { period = 1, playing = true },
}

function Spinner:measure(width, height)
  local size = (self.width or self.height) and math.min(width, height) or USUAL_SIZE
  return size, size
end

function Spinner:paint(c, app)
  if self:get("playing", app) then
    local step, wait = travel.beat(app:now(), self.period / STEPS)
    self.state.head = step
    app:redraw(wait)
  end
  local x, y = (c.width - 1) // 2, (c.height - 1) // 2
  local radius, angle = math.min(x, y), (self.state.head or 0) % STEPS * 2 * math.pi / STEPS
  c:circle(x, y, radius)
  if radius >= 6 then
    c:disc(x, y, radius)
    c:disc(x, y, radius - radius // 3, false)
  end
  c:disc(
    x + 0.5 + radius * math.sin(angle),
    y + 0.5 - radius * math.cos(angle),
    radius * 3 // 4,
    false
  )
end

return { spinner = Spinner:constructor() }

-- A ring of dots that turns while something takes its time.
local check = require "vfd.check"
local class = require "vfd.ui.class"
local travel = require "vfd.ui.travel"
local widget = require "vfd.ui.widget"

local DOTS = 8
local TAIL = 3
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
    local step, wait = travel.beat(app:now(), self.period / DOTS)
    self.state.head = step
    app:redraw(wait)
  end
  local size = math.min(c.width, c.height)
  local largest = size // 10
  local ring = (size - 1) // 2 - largest
  for behind = 0, DOTS - 1 do
    local angle = ((self.state.head or 0) - behind) % DOTS * 2 * math.pi / DOTS
    local x = (c.width - 1) // 2 + math.floor(ring * math.sin(angle) + 0.5)
    local y = (c.height - 1) // 2 - math.floor(ring * math.cos(angle) + 0.5)
    if largest > 0 then
      c:disc(x, y, behind < TAIL and largest or largest // 3)
    elseif behind < DOTS - TAIL then
      c:pixel(x, y)
    end
  end
end

return { spinner = Spinner:constructor() }

-- Timed rotation: a widget that shows its pages in turn.
local Timers = require "vfd.app.timers"
local Transition = require "vfd.anim.transition"
local check = require "vfd.check"
local core = require "vfd.core"
local screens = require "vfd.app.screens"
local widget = require "vfd.app.widget"

local STEPS = { right = 1, down = 1, left = -1, up = -1 }

---@class vfd.CarouselOptions : vfd.TransitionOptions
---@field seconds? number For each page: 5 if left out, `math.huge` to leave it to the keys.
---@field [integer] vfd.Screen

local OPTIONS = screens.with_transition({ [check.items] = check.widget, seconds = check.period })

local carousel = {}

---@param options vfd.CarouselOptions
---@return table
function carousel.new(options)
  local pages = check.options(options, OPTIONS, { seconds = 5, transition = "none" })
  if not pages[1] then
    check.fail("a carousel needs a page")
  end
  local self = { all_keys = true }
  local number, due, width, height, transition = 1, nil, nil, nil, nil

  local function turn(step, app)
    local old = pages[number]
    due, transition = core.now() + pages.seconds, nil
    if #pages == 1 then
      return
    elseif width and pages.transition ~= "none" then
      local from = core.canvas(width, height)
      widget.draw(old, from, app)
      transition = Transition.start(from, pages, step < 0)
    end
    number = (number - 1 + step) % #pages + 1
    widget.tell(old, "hide", app)
    widget.tell(pages[number], "show", app)
  end

  function self.draw(_, c, app)
    width, height = math.max(c.width, 1), math.max(c.height, 1)
    due = due or core.now() + pages.seconds
    if core.now() + Timers.SLACK >= due then
      -- Asked for first, so that a page that fails does not stop the round.
      app:redraw(pages.seconds)
      turn(1, app)
    end
    app:redraw(math.max(0, due - core.now()))
    if not transition then
      widget.draw(pages[number], c, app)
    elseif not transition:draw(pages[number], c, app) then
      transition = nil
    end
  end

  function self.key(_, event, app)
    due = core.now() + pages.seconds
    if widget.key(pages[number], event, app) then
      return true
    elseif STEPS[event.key] and widget.is_stroke(event) then
      turn(STEPS[event.key], app)
      return true
    end
  end

  function self.show(_, app)
    due, transition = nil, nil
    widget.tell(pages[number], "show", app)
  end

  function self.hide(_, app)
    widget.tell(pages[number], "hide", app)
  end

  return self
end

return carousel

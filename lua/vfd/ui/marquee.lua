-- A line of text that scrolls when it is too long.
local check = require "vfd.check"
local class = require "vfd.ui.class"
local style = require "vfd.ui.style"
local travel = require "vfd.ui.travel"
local widget = require "vfd.ui.widget"

---@class vfd.ui.Marquee: vfd.ui.Widget
---@field [1]? vfd.ui.Text
---@field text? vfd.ui.Text
---@field font? string|vfd.Font|function
---@field scale? integer|function
---@field align? "left"|"center"|"right"|function Where text goes that stands still.
---@field speed? number Dots a second.
---@field pause? number Seconds of rest at the start, and with `bounce` at the end too.
---@field bounce? boolean Goes to the end and back.
---@field gap? integer Dots between the end and the start that follows it.
---@field always? boolean|function Scroll even if the text fits.
---@field native? boolean Let the module do the scrolling where it can.
local Marquee = widget.Widget:extend {
  positional = { "text" },
  kinds = {
    text = class.live(check.text),
    font = style.font,
    scale = widget.scale,
    align = widget.align,
    speed = widget.speed,
    pause = widget.pause,
    bounce = check.boolean,
    gap = widget.dots,
    always = class.condition,
    native = check.boolean,
  },
  defaults = {
    text = "",
    scale = 1,
    align = "left",
    speed = 30,
    pause = 1.5,
    gap = 24,
  },
}

---@protected
---@param height integer
---@param app vfd.App
---@return string|vfd.Font, integer
function Marquee:face(height, app)
  local scale = self:get("scale", app)
  return self:get("font", app) or style.body_font(app, height // scale), scale
end

function Marquee:measure(_, height, app)
  local font, scale = self:face(height, app)
  return nil, style.line_height(font) * scale
end

---New text starts from its beginning.
---@protected
---@param font string|vfd.Font
---@param scale integer
---@param app vfd.App
function Marquee:update(font, scale, app)
  local state, text = self.state, self:get("text", app)
  if state.text ~= text or state.font ~= font or state.scale ~= scale then
    state.text, state.font, state.scale, state.since = text, font, scale, app:now()
    state.line = style.one_line(text)
    state.width = style.width(state.line, font, scale)
  end
end

---@protected
function Marquee:stop_module()
  if self.state.scroll then
    self.state.scroll:stop()
  end
end

---@protected
---@param c vfd.Canvas
---@param app vfd.App
---@return boolean
function Marquee:hand_over(c, app)
  if not self.native or self.bounce or self:get("invert", app) then
    return false
  end
  local state = self.state
  state.scroll = state.scroll or require("vfd.ui.native_scroll").new()
  local height = style.line_height(state.font) * state.scale
  return state.scroll:run(c, app, state.line, height, self.speed)
end

function Marquee:paint(c, app)
  local font, scale = self:face(c.height, app)
  self:update(font, scale, app)
  local line, width, elapsed = self.state.line, self.state.width, app:now() - self.state.since
  local moves = width > c.width or width > 0 and self:get("always", app)
  if moves and self:hand_over(c, app) then
    return
  end
  self:stop_module()
  if not moves or self.bounce and width == c.width then
    style.write(c, style.offset(self:get("align", app), c.width, width), line, font, scale)
  elseif self.bounce then
    local offset, wait = travel.bounce(elapsed, math.abs(width - c.width), self.speed, self.pause)
    style.write(c, width > c.width and -offset or offset, line, font, scale)
    app:redraw(wait)
  else
    local lap = math.max(width + self.gap, c.width)
    local offset, wait = travel.loop(elapsed, lap, self.speed, self.pause)
    style.write(c, -offset, line, font, scale)
    if lap - offset < c.width then
      style.write(c, lap - offset, line, font, scale)
    end
    app:redraw(wait)
  end
end

function Marquee:hide()
  self:stop_module()
  self.state.text = nil
end

return { marquee = Marquee:constructor() }

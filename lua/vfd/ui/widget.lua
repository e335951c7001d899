-- What all widgets share: size, padding, border, inversion, visibility and a key handler.
-- A subclass writes `paint(c, app)` and may write `measure(width, height, app)` and `handle`.
local check = require "vfd.check"
local class = require "vfd.ui.class"
local is_stroke = require("vfd.app.widget").is_stroke

local LARGEST = 32767

local dots = check.integer(0, LARGEST)

local padding = check.kind(
  dots.expected .. ", { vertical, horizontal } or { top, right, bottom, left }",
  function(value)
    if type(value) ~= "table" then
      return dots.test(value)
    end
    for i = 1, #value == 2 and 2 or 4 do
      if not dots.test(value[i]) then
        return false
      end
    end
    return #value <= 4
  end
)

---@class vfd.ui.Widget: vfd.ui.Object
---@field width? integer|function A fixed width in dots, padding and border included.
---@field height? integer|function
---@field grow? number|function The share that it takes of the room left in a row or column.
---@field padding? integer|integer[]|function
---@field border? boolean|function
---@field invert? boolean|function
---@field visible? boolean|function
---@field on_key? fun(event: vfd.KeyEvent, app: vfd.App): boolean? Sees a key first.
---@field all_keys? true Of a widget that holds others, which may want every event. Read only.
---@field protected paint fun(self: vfd.ui.Widget, c: vfd.Canvas, app: vfd.App)
local Widget = class.Object:extend {
  kinds = {
    width = class.live(dots),
    height = class.live(dots),
    grow = class.live(check.number(0, LARGEST)),
    padding = class.live(padding),
    border = class.condition,
    invert = class.condition,
    visible = class.condition,
    on_key = check.func,
  },
  defaults = { padding = 0, visible = true },
  exposed = class.methods("draw", "size", "key", "show", "hide"),
}

local function insets(self, app)
  local room, line = self:get("padding", app), self:get("border", app) and 1 or 0
  if type(room) == "number" then
    room = room + line
    return room, room, room, room
  end
  local top, right = room[1] + line, room[2] + line
  return top, right, room[3] and room[3] + line or top, room[4] and room[4] + line or right
end

local function paint(c, self, app)
  self:paint(c, app)
end

---@param c vfd.Canvas
---@param app vfd.App
function Widget:draw(c, app)
  if not self:get("visible", app) then
    return self:hide(app)
  end
  local top, right, bottom, left = insets(self, app)
  local width, height = c.width - left - right, c.height - top - bottom
  if width == c.width and height == c.height then
    self:paint(c, app)
  elseif width > 0 and height > 0 then
    c:within(left, top, width, height, paint, self, app)
  end
  if self:get("invert", app) then
    c:invert(0, 0, c.width, c.height)
  end
  if self:get("border", app) then
    c:box(0, 0, c.width, c.height)
  end
end

---The size of its content, given the room. Nil stands for as much as there is.
---@param width integer
---@param height integer
---@param app vfd.App
---@return integer? width
---@return integer? height
function Widget:size(width, height, app)
  local top, right, bottom, left = insets(self, app)
  local across, down = left + right, top + bottom
  width, height = self:measure(math.max(width - across, 0), math.max(height - down, 0), app)
  return width and width + across, height and height + down
end

---@param event vfd.KeyEvent
---@param app vfd.App
---@return boolean handled
function Widget:key(event, app)
  if not self:read("visible", app) then
    return false
  end
  local taken = self.on_key and is_stroke(event) and self.on_key(event, app)
  return (taken or self:handle(event, app)) and true or false
end

---As `size`, within the padding and the border.
---@protected
function Widget:measure() end

---As `key`, for what `on_key` has left.
---@protected
function Widget:handle() end

---Called as it comes into sight.
function Widget:show() end

---Called as it goes out of sight.
function Widget:hide() end

return {
  Widget = Widget,
  LARGEST = LARGEST,
  dots = dots,
  align = class.live(check.word("left", "center", "right")),
  valign = class.live(check.word("top", "middle", "bottom")),
  scale = class.live(check.integer(1, 16)),
  speed = check.number(0.1, 10000),
  pause = check.number(0, 3600),
}

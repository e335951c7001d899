-- How a container treats what it holds, which may be a widget of ours, a user's table with a draw
-- function, a plain function or a piece of text.
local check = require "vfd.check"
local class = require "vfd.ui.class"
local is_stroke = require("vfd.app.widget").is_stroke
local widget = require "vfd.ui.widget"

local DEEPEST = 32

local child = {}

---@class (private) vfd.ui.Slot
---@field widget table The object itself, if it is one of ours.
---@field is_ours boolean
---@field shown boolean? Whether it has had `show` since its last `hide`.

child.kind = check.kind("a widget, a function or text", function(value)
  return check.widget.test(value) or check.text.test(value)
end)

local function as_table(content)
  if type(content) == "function" then
    return {
      draw = function(_, c, app)
        content(c, app)
      end,
    }
  end
  return type(content) == "table" and content or require("vfd.ui.label").label(content)
end

---Gives a container its children, as the list `container.state.slots`.
---@param container vfd.ui.Widget
---@param contents any[]
function child.adopt(container, contents)
  local slots, depth = {}, 1
  for i, content in ipairs(contents) do
    local held = as_table(content)
    local object = class.objects[held]
    slots[i] = { widget = object or held, is_ours = object ~= nil }
    depth = math.max(depth, object and (object.state.depth or 0) + 1 or 1)
  end
  if depth > DEEPEST then
    check.fail("layouts may be nested %d deep, not %d", DEEPEST, depth)
  end
  container.state.slots, container.state.depth = slots, depth
end

---One of the properties by which a child is placed: width, height, grow or visible.
---@param slot vfd.ui.Slot
---@param name string
---@param app vfd.App
---@return any
function child.get(slot, name, app)
  local held = slot.widget
  if slot.is_ours then
    return held:get(name, app)
  end
  local value = held[name]
  if value == nil then
    return widget.Widget.defaults[name]
  elseif type(value) == "function" then
    app:redraw(widget.Widget.defaults.refresh)
    value = value(app)
  end
  return value and widget.Widget.kinds[name].result(value, name)
end

local function whole(size, name)
  return size and math.max(math.ceil(check.finite(size, name)), 0)
end

---The child's fixed size, or else that of its content. Nil stands for as much as there is.
---@param slot vfd.ui.Slot
---@param room_width integer
---@param room_height integer
---@param app vfd.App
---@return integer? width
---@return integer? height
function child.size(slot, room_width, room_height, app)
  local width, height = child.get(slot, "width", app), child.get(slot, "height", app)
  if width and height or not slot.widget.size then
    return width, height
  end
  local across, down = slot.widget:size(width or room_width, height or room_height, app)
  return width or whole(across, "a widget's width"), height or whole(down, "a widget's height")
end

---Calls the child's `show` or `hide`, if this is a change.
---@param slot vfd.ui.Slot
---@param shown boolean
---@param app vfd.App
function child.set_shown(slot, shown, app)
  if shown ~= (slot.shown or false) then
    slot.shown = shown
    local notify = slot.widget[shown and "show" or "hide"]
    if notify then
      notify(slot.widget, app)
    end
  end
end

local function draw(c, held, app)
  held:draw(c, app)
end

---Draws the child in a box. One that has no room counts as hidden.
---@param slot vfd.ui.Slot
---@param c vfd.Canvas
---@param app vfd.App
---@param x integer
---@param y integer
---@param width integer
---@param height integer
function child.draw(slot, c, app, x, y, width, height)
  child.set_shown(slot, width > 0 and height > 0, app)
  if slot.shown then
    c:within(x, y, width, height, draw, slot.widget, app)
  end
end

---Offers a key to the child.
---@param slot vfd.ui.Slot
---@param event vfd.KeyEvent
---@param app vfd.App
---@return boolean? handled
function child.key(slot, event, app)
  local held = slot.widget
  local wanted = held.all_keys or is_stroke(event)
  return held.key and wanted and child.get(slot, "visible", app) and held:key(event, app)
end

---The base of the widgets that hold others. A child is shown when it is first drawn.
child.Container = widget.Widget:extend {
  rest = child.kind,
  all_keys = true,
  exposed = { all_keys = true },
  init = child.adopt,
}

---@param app vfd.App
function child.Container:hide(app)
  for _, slot in ipairs(self.state.slots) do
    child.set_shown(slot, false, app)
  end
end

return child

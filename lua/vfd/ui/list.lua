-- A scrolling list with a selection. Only the rows in view are looked at, so it may be very long.
local check = require "vfd.check"
local class = require "vfd.ui.class"
local rows = require "vfd.ui.rows"
local style = require "vfd.ui.style"
local widget = require "vfd.ui.widget"

local LONGEST = 1000000

local item_list = check.kind(("a list of at most %d items"):format(LONGEST), function(value)
  return type(value) == "table" and #value <= LONGEST
end)

---@class vfd.ui.List: vfd.ui.Widget
---@field [integer] any The items, or one list or function that gives them.
---@field items? any[]|function
---@field format? fun(item: any, index: integer): string The text for an item.
---@field selected? integer The selected item's index.
---@field font? string|vfd.Font|function
---@field empty? vfd.ui.Text Shown when there are no items.
---@field loop? boolean Going past the last item leads to the first.
---@field on_change? fun(item: any, index: integer, app: vfd.App) The selection has moved.
---@field on_select? fun(item: any, index: integer, app: vfd.App) Enter was pressed.
local List = widget.Widget:extend {
  positional = { "items" },
  rest = check.text,
  gathers = "items",
  kinds = {
    items = class.live(item_list),
    format = check.func,
    selected = check.integer(1, LONGEST),
    font = style.font,
    empty = class.live(check.text),
    loop = check.boolean,
    on_change = check.func,
    on_select = check.func,
  },
  defaults = { selected = 1, empty = "" },
}

local NONE = {}

function List:init()
  self.state.rows = rows.new()
end

---The script may have changed the items or the selection since the last look.
---@protected
---@param items any[]?
function List:update(items)
  self.state.items = items or NONE
  self.state.rows:select(math.tointeger(self.selected), #self.state.items)
  return self.state.items, self.state.rows
end

function List:draw_row(c, index, app, view)
  local item = self.state.items[index]
  local text = style.one_line(self.format and self.format(item, index) or item)
  view:label(c, app, index, text, rows.MARGIN, c.width - rows.MARGIN)
end

function List:paint(c, app)
  local items, view = self:update(self:get("items", app))
  local font = self:get("font", app) or style.body_font(app, c.height)
  if #items == 0 then
    style.line(c, 0, 0, c.width, c.height, style.one_line(self:get("empty", app)), font, "center")
  end
  view:draw(c, app, self, #items, font)
end

local pages = { left = -1, right = 1 }

function List:handle(event, app)
  local items, view = self:update(self:read("items", app))
  local before = view.selected
  if #items == 0 then
    return false
  elseif event.key == "enter" and self.on_select then
    if event.type == "press" then
      self.on_select(items[before], before, app)
    end
    return true
  elseif pages[event.key] then
    view:select(before + pages[event.key] * view.page, #items)
  elseif not view:key(event, #items, self.loop) then
    return false
  end
  self.selected = view.selected
  if view.selected ~= before and self.on_change then
    self.on_change(items[view.selected], view.selected, app)
  end
  return true
end

return { list = List:constructor() }

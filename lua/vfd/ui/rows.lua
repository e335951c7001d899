-- Rows with a selection that stays in view: the part that lists, menus and choices share.
local style = require "vfd.ui.style"
local travel = require "vfd.ui.travel"

-- A selected label that is too long goes to its end and back twice, then lets the loop sleep.
local SPEED, PAUSE, TRIPS = 30, 1, 4

local POINTER = 5 -- its width, with a gap

local rows = {}

---The gap between a row's edges and what it holds.
rows.MARGIN = 2

---@class (private) vfd.ui.Rows
---@field selected integer
---@field top integer The first row in view.
---@field page integer How many rows were in view at the last draw.
---@field since number? When the selected row was first drawn.
local Rows = {}
Rows.__index = Rows

---@param selected integer?
---@return vfd.ui.Rows
function rows.new(selected)
  return setmetatable({ selected = selected or 1, top = 1, page = 1 }, Rows)
end

---Selects the row, or the nearest that there is.
---@param index integer
---@param count integer
function Rows:select(index, count)
  index = math.max(math.min(index, count), 1)
  if index ~= self.selected then
    self.selected, self.since = index, nil
  end
end

local steps = { up = -1, down = 1 }

---Follows up and down. A held key stops at the ends even if the rows loop.
---@param event vfd.KeyEvent
---@param count integer
---@param loop boolean?
---@return boolean handled
function Rows:key(event, count, loop)
  local step = steps[event.key]
  if not step or count == 0 then
    return false
  end
  local index = math.min(self.selected, count) + step
  self:select(loop and event.type == "press" and (index - 1) % count + 1 or index, count)
  return true
end

local function draw_row(c, self, source, index, app)
  source:draw_row(c, index, app, self)
end

---Marks a row or a button as selected. The lit band needs a dot of room above the text, which a box
---as low as a line takes from the gap under the line before.
---@param c vfd.Canvas
---@param x integer
---@param y integer
---@param width integer
---@param height integer
---@param font string|vfd.Font
function rows.highlight(c, x, y, width, height, font)
  c:invert(x, y, width, height)
  if height <= style.line_height(font) then
    c:fill(x, y - 1, width, 1)
  end
end

local function draw_pointer(c, y)
  for column = 0, POINTER - 2 do
    c:fill(column, y + column, 1, 2 * (POINTER - 1 - column) - 1)
  end
end

---Calls `source:draw_row(c, index, app, rows)` for the rows in view, and for no others.
---@param c vfd.Canvas
---@param app vfd.App
---@param source table
---@param count integer
---@param font string|vfd.Font
function Rows:draw(c, app, source, count, font)
  local line = style.line_height(font)
  -- Where two lines leave no dot for the band, dark letters would run into the dark around them.
  local pointed = c.height == line or c.height == 2 * line
  local room = pointed and c.height or c.height - 1
  self.font, self.page = font, math.max(room // line, 1)
  -- Spare dots go to the rows, up to a point.
  local height = math.min(room // self.page, line + 2)
  self:select(self.selected, count)
  local top = math.min(math.max(self.top, self.selected - self.page + 1), self.selected)
  self.top = math.max(math.min(top, count - self.page + 1), 1)
  local width = count > self.page and c.width - style.SCROLL_BAR or c.width
  local x, y = pointed and POINTER or 0, math.min((c.height - height * self.page + 1) // 2, 1)
  for index = self.top, math.min(self.top + self.page - 1, count) do
    c:within(x, y, math.max(width - x, 0), height, draw_row, self, source, index, app)
    if index == self.selected and pointed then
      draw_pointer(c, y + (height - 2 * POINTER + 3) // 2)
    elseif index == self.selected then
      rows.highlight(c, 0, y, width, height, font)
    end
    y = y + height
  end
  if width < c.width then
    style.scroll_bar(c, self.top - 1, self.page, count)
  end
end

---Draws a row's text between two columns.
---@param c vfd.Canvas
---@param app vfd.App
---@param index integer
---@param text string
---@param left integer
---@param right integer
function Rows:label(c, app, index, text, left, right)
  local room = right - left
  local excess = index == self.selected and room > 0 and style.width(text, self.font) - room or 0
  if excess > 0 then
    self.since = self.since or app:now()
    local offset, wait, trips = travel.bounce(app:now() - self.since, excess, SPEED, PAUSE)
    if trips < TRIPS then
      app:redraw(wait)
      if offset > 0 then
        c:within(left, 0, room, c.height, style.write, -offset, text, self.font)
        return
      end
    end
  end
  style.line(c, left, 0, room, c.height, text, self.font)
end

return rows

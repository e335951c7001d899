-- The look that the widgets share: fonts chosen by the room, lines of text and scroll bars.
local check = require "vfd.check"
local class = require "vfd.ui.class"
local vfd = require "vfd"

local style = {}

---The room that a scroll bar takes at the right, with its gap.
style.SCROLL_BAR = 4

local SHORTEST_THUMB = 3

local font_name = check.word(table.unpack(vfd.font.list()))

style.font = class.live(check.kind("a font, or " .. font_name.expected, function(value)
  return font_name.test(value) or type(value) == "userdata" and pcall(vfd.font.get, value)
end))

local heights = {}

---@param font string|vfd.Font
---@return integer
function style.line_height(font)
  if type(font) ~= "string" then
    return font.height
  end
  heights[font] = heights[font] or vfd.font.get(font).height
  return heights[font]
end

local smaller = { medium = "normal", normal = "small", small = "mini" }

---The font for ordinary text on this display, or a smaller one if `height` has no room for it.
---@param app vfd.App
---@param height integer
---@return string
function style.body_font(app, height)
  local d = app.display
  local font = d.width >= 200 and d.height >= 96 and "medium"
    or d.width >= 128 and d.height >= 64 and "normal"
    or "small"
  while smaller[font] and style.line_height(font) > height + 1 do
    font = smaller[font]
  end
  return font
end

local function face(font, scale)
  return { font = font, scale = scale or 1, digits = font:find("^digits") }
end

-- From the largest down, but with the fonts of digits before the coarser, enlarged letters.
local faces = {
  face("digits32", 4),
  face("digits32", 3),
  face("digits32", 2),
  face("digits16", 3),
  face("digits32"),
  face("large", 4),
  face("large", 3),
  face("large", 2),
  face("digits16"),
  face("large"),
  face("bold"),
  face("normal"),
  face("small"),
  face("mini"),
}

---Whether the fonts of digits have all of the text.
---@param text string
---@return boolean
function style.is_figure(text)
  return not text:gsub("°", ""):find("[^%d:.+%% -]")
end

local function fits(candidate, text, width, height, wrap)
  local options = { font = candidate.font, scale = candidate.scale }
  if wrap then
    for word in text:gmatch("%S+") do
      if vfd.measure(word, options) > width then
        return false
      end
    end
    options.wrap, options.width = true, width
  end
  local across, down = vfd.measure(text, options)
  return across <= width and down <= height
end

---The largest built-in font in which the text fits a box; failing all, one that is still easy to
---read. `memo` keeps the answer for as long as the question is the same.
---@param memo table
---@param text string
---@param width integer
---@param height integer
---@param mode? "wrap"|"letters" With "letters", the text stands for others that may have some.
---@return string font
---@return integer scale
function style.fit(memo, text, width, height, mode)
  if memo.text ~= text or memo.width ~= width or memo.height ~= height or memo.mode ~= mode then
    memo.text, memo.width, memo.height, memo.mode = text, width, height, mode
    memo.font, memo.scale = height >= style.line_height("small") - 1 and "small" or "mini", 1
    local numeric = mode ~= "letters" and style.is_figure(text)
    for _, candidate in ipairs(faces) do
      local able = numeric or not candidate.digits
      if able and fits(candidate, text, width, height, mode == "wrap") then
        memo.font, memo.scale = candidate.font, candidate.scale
        break
      end
    end
  end
  return memo.font, memo.scale
end

local shares = { center = 0.5, middle = 0.5, right = 1, bottom = 1 }

---Where something of this size starts in the room.
---@param align string
---@param room integer
---@param size integer
---@return integer
function style.offset(align, room, size)
  return math.floor((room - size) * (shares[align] or 0))
end

---Text for a place that has one line.
---@param text string|number|nil
---@return string
function style.one_line(text)
  text = tostring(text or "")
  return text:find("[\r\n]") and text:gsub("[\r\n]+", " ") or text
end

-- These are filled in again for each call, so that a frame makes no garbage.
local plain, boxed = {}, { ellipsis = true }

---@param text string
---@param font string|vfd.Font
---@param scale integer?
---@return integer
function style.width(text, font, scale)
  plain.font, plain.scale = font, scale
  return (vfd.measure(text, plain))
end

---The y at which a line of the font sits in the middle of `height`.
---@param font string|vfd.Font
---@param height integer
---@param scale integer?
---@return integer
function style.top(font, height, scale)
  return (height - style.line_height(font) * (scale or 1) + 1) // 2
end

---Draws one line in the middle of the area's height, from x on, however long it is.
---@param c vfd.Canvas
---@param x integer
---@param text string
---@param font string|vfd.Font
---@param scale integer?
function style.write(c, x, text, font, scale)
  plain.font, plain.scale = font, scale
  c:text(x, style.top(font, c.height, scale), text, plain)
end

---Draws one line in a box, cut short with an ellipsis if need be.
---@param c vfd.Canvas
---@param x integer
---@param y integer
---@param width integer
---@param height integer
---@param text string
---@param font string|vfd.Font
---@param align string?
function style.line(c, x, y, width, height, text, font, align)
  if width > 0 then
    boxed.font, boxed.width, boxed.align = font, width, align
    c:text(x, y + style.top(font, height), text, boxed)
  end
end

---Draws a scroll bar down the right edge, for `shown` of `total` things with `skipped` above them.
---@param c vfd.Canvas
---@param skipped number
---@param shown number
---@param total number
function style.scroll_bar(c, skipped, shown, total)
  local thumb = math.min(math.max(c.height * shown // total, SHORTEST_THUMB), c.height)
  local y = math.floor((c.height - thumb) * skipped / math.max(total - shown, 1) + 0.5)
  c:shade(c.width - 1, 0, 1, c.height, 0.5)
  c:fill(c.width - 2, y, 2, thumb)
end

---Where a reading lies between two bounds, from 0 to 1. A missing reading gives 0.
---@param value number?
---@param least number
---@param most number
---@return number
function style.fraction(value, least, most)
  local fraction = value and (value + 0.0 - least) / (most + 0.0 - least) or 0
  return fraction > 0 and math.min(fraction, 1) or 0
end

return style

---@meta

---true lights a dot, false darkens it, and "xor" flips it.
---@alias vfd.Pen boolean|"xor"

---A one-bit picture. Dots count from 0 at the top left, and drawing outside is never an error.
---@class vfd.Canvas
---@field width integer Inside `within`, that of the box.
---@field height integer
local Canvas = {}

---@class vfd
local vfd = {}

---A dark canvas of its own, off the screen.
---@param width number
---@param height number
---@return vfd.Canvas
function vfd.canvas(width, height) end

function Canvas:clear() end

---@param x number
---@param y number
---@param pen? vfd.Pen
function Canvas:pixel(x, y, pen) end

---@param x number
---@param y number
---@return boolean lit
function Canvas:get(x, y) end

---@param x1 number
---@param y1 number
---@param x2 number
---@param y2 number
---@param pen? vfd.Pen
function Canvas:line(x1, y1, x2, y2, pen) end

---The outline of a box.
---@param x number
---@param y number
---@param width number
---@param height number
---@param pen? vfd.Pen
function Canvas:box(x, y, width, height, pen) end

---@param x number
---@param y number
---@param width number
---@param height number
---@param pen? vfd.Pen
function Canvas:fill(x, y, width, height, pen) end

---@param x number
---@param y number
---@param width number
---@param height number
---@overload fun(self: vfd.Canvas)
function Canvas:invert(x, y, width, height) end

---Draws a share of a box's dots, in an even pattern that is fixed to the canvas.
---@param x number
---@param y number
---@param width number
---@param height number
---@param level number 0 to 1.
---@param pen? vfd.Pen
function Canvas:shade(x, y, width, height, level, pen) end

---@param x number Of the centre.
---@param y number
---@param radius number
---@param pen? vfd.Pen
function Canvas:circle(x, y, radius, pen) end

---@param x number Of the centre.
---@param y number
---@param radius number
---@param pen? vfd.Pen
function Canvas:disc(x, y, radius, pen) end

---@class vfd.DrawImageOptions
---@field pen? vfd.Pen For the image's lit dots.
---@field opaque? boolean Draws the dark dots too, with the opposite pen.
---@field frame? integer From 1.
---@field scale? integer 1 to 64.

---@param x number
---@param y number
---@param image vfd.Image|vfd.Canvas
---@param options? vfd.DrawImageOptions
function Canvas:image(x, y, image, options) end

---@param x number
---@param y number
---@param text string|number
---@param options? vfd.TextOptions
---@return integer width Before any clipping.
---@return integer height
function Canvas:text(x, y, text, options) end

---Calls `fn` with the canvas clipped to the box and its origin moved there. `fn` cannot yield.
---@param x number
---@param y number
---@param width number
---@param height number
---@param fn fun(c: vfd.Canvas, ...: any): ...
---@param ... any
---@return any ... What `fn` returns.
function Canvas:within(x, y, width, height, fn, ...) end

---Where the box of `within` lies on the whole canvas, and then the part of it that shows.
---@return integer x
---@return integer y
---@return integer visible_x
---@return integer visible_y
---@return integer visible_width
---@return integer visible_height
function Canvas:origin() end

---@param x number
---@param y number
---@param width number
---@param height number
---@return vfd.Canvas
---@overload fun(self: vfd.Canvas): vfd.Canvas
function Canvas:copy(x, y, width, height) end

---@param other vfd.Canvas|vfd.Image A canvas or a still image.
---@return boolean
function Canvas:equals(other) end

---@return integer lit_dots
function Canvas:count() end

---Rows of `#` and `.`, with line breaks between them.
---@return string
function Canvas:to_text() end

---The bytes of a P4 file, in which a set bit is lit.
---@return string
function Canvas:to_pbm() end

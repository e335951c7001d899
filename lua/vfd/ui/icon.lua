-- A built-in picture, by name.
local Image = require("vfd.ui.image").Image
local pictures = require "vfd.ui.pictures"

---@class vfd.ui.Icon: vfd.ui.Image
---@field [1]? string|function
---@field image? string|vfd.Image|function One of the names from `ui.icons()`, or an image.
local Icon = Image:extend { kinds = { image = pictures.icon } }

function Icon:picture(app)
  return pictures.get(self:get("image", app))
end

return { icon = Icon:constructor(), icons = pictures.names }

---@meta

---One or more one-bit frames of one size, which never change.
---@class vfd.Image
---@field width integer
---@field height integer
---@field frames integer
local Image = {}

---@param n? integer From 1.
---@return vfd.Canvas copy
function Image:frame(n) end

---@param n? integer From 1.
---@return number seconds
function Image:delay(n) end

---@class vfd.ImageOptions
---@field threshold? number The brightness, 0 to 1, from which a dot is lit. 0.5 by default.
---@field dither? boolean|"diffuse"|"ordered"
---@field invert? boolean
---@field fit? { width: integer?, height: integer? }|integer[]|vfd.Canvas|vfd.Display
---@field frame_width? integer Of the cells of a sprite sheet.
---@field frame_height? integer
---@field delay? number Seconds, for frames that have none of their own. 0.1 by default.

---@class vfd
local vfd = { image = {} }

---Reads a PNG, GIF, JPEG, BMP, PBM, XBM or text picture.
---@param path string
---@param options? vfd.ImageOptions
---@return vfd.Image? image
---@return string? message
---@return string? code
function vfd.image.load(path, options) end

---Like `load`, from the bytes of a file.
---@param bytes string
---@param options? vfd.ImageOptions
---@return vfd.Image? image
---@return string? message
---@return string? code
function vfd.image.decode(bytes, options) end

---Reads a picture typed as rows of `#` and `.`. A fault in it raises.
---@param picture string
---@param options? vfd.ImageOptions
---@return vfd.Image
function vfd.image.parse(picture, options) end

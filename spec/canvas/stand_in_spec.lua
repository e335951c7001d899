local pictures = require "spec.support.pictures"
local vfd = require "vfd"

-- The glass of a 3900B after text in font size 1 to 4: cells of 6x8, 8x16, 12x24 and 16x32.
local function glass(size, text)
  local e = vfd.emulator { model = "GU256x64C-3900B" }
  e:feed("\x1F\x28\x67\x01" .. string.char(size) .. text)
  return e:picture()
end

local function cropped(canvas)
  local left, top, right, bottom = table.unpack(pictures.ink(canvas))
  return canvas:copy(left, top, right - left + 1, bottom - top + 1):to_text()
end

describe("the stand-in for a module's glyph", function()
  it("comes whole from the built-in font that suits the cell", function()
    local fonts = { {}, { font = "bold" }, { font = "large" }, { font = "bold", scale = 2 } }
    for size, options in ipairs(fonts) do
      for letter in ("AMgi,8"):gmatch "." do
        assert.equal(cropped(pictures.of_text(letter, options)), cropped(glass(size, letter)))
      end
    end
  end)

  it("is centred in its cell", function()
    assert.same({ 2, 0, 2, 6 }, pictures.ink(glass(1, "i")))
  end)

  it("is squeezed into a cell that is too narrow", function()
    local AE = "\x92" -- In code page 437, the default.
    assert.same({ 0, 0, 5, 6 }, pictures.ink(glass(1, AE)))
  end)
end)

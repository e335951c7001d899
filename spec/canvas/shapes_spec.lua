local pictures = require "spec.support.pictures"
local vfd = require "vfd"
local shows = pictures.shows

local function drawn(width, height, method, ...)
  local c = vfd.canvas(width, height)
  c[method](c, ...)
  return c
end

describe("a canvas", function()
  it("starts dark and knows its size", function()
    local c = vfd.canvas(3, 2)
    shows("... ...", c)
    assert.same({ 3, 2, 0, "vfd.canvas (3x2)" }, { c.width, c.height, c:count(), tostring(c) })
    assert.equal("", vfd.canvas(0, 0):to_text())
  end)

  it("lights, darkens and flips dots", function()
    local c = vfd.canvas(4, 1)
    c:fill(0, 0, 2, 1)
    c:pixel(0, 0, false)
    c:pixel(1, 0, "xor")
    c:pixel(2, 0, "xor")
    c:pixel(3, 0, true)
    shows("..##", c)
    assert.same({ false, true, false }, { c:get(1, 0), c:get(2, 0), c:get(4, 0) })
    c:invert()
    shows("##..", c)
    c:invert(1, 0, 2, 1)
    shows("#.#.", c)
    c:clear()
    shows("....", c)
  end)

  it("floors fractions", function()
    shows(".#.", drawn(3, 1, "pixel", 1.9, 0.9))
    shows("...", drawn(3, 1, "pixel", -0.1, 0))
  end)

  it("draws outlines, and nothing for an empty box", function()
    shows(".#### .#..# .####", drawn(5, 3, "box", 1, 0, 4, 3))
    shows("... ...", drawn(3, 2, "box", 2, 0, -2, 2))
    shows("... ...", drawn(3, 2, "fill", 0, 0, 3, 0))
  end)

  it("draws lines with both ends", function()
    shows("##.... ..##.. ....##", drawn(6, 3, "line", 0, 0, 5, 2))
    shows(".# .# #. #.", drawn(2, 4, "line", 0, 3, 1, 0))
    shows(".## ...", drawn(3, 2, "line", 2, 0, 1, 0))
  end)

  it("draws circles and discs", function()
    shows(".###. #...# #...# #...# .###.", drawn(5, 5, "circle", 2, 2, 2))
    shows(".###. ##### ##### ##### .###.", drawn(5, 5, "disc", 2, 2, 2))
    shows(".#. #.# .#.", drawn(3, 3, "circle", 1, 1, 1))
    shows("... .#. ...", drawn(3, 3, "circle", 1, 1, 0))
    shows("... ... ...", drawn(3, 3, "disc", 1, 1, -1))
  end)

  it("draws a circle the same across as down", function()
    for r = 2, 20 do
      local c = drawn(41, 41, "circle", 20, 20, r)
      local turned = vfd.canvas(41, 41)
      for i = 0, 41 * 41 - 1 do
        turned:pixel(i // 41, i % 41, c:get(i % 41, i // 41))
      end
      assert.is_true(c:equals(turned))
    end
  end)

  it("shades by level, in a pattern that is fixed to the canvas", function()
    shows("#.#. .#.#", drawn(4, 2, "shade", 0, 0, 4, 2, 0.5))
    shows("..#. .#.#", drawn(4, 2, "shade", 1, 0, 3, 2, 0.5))
    for dots = 0, 64 do
      assert.equal(dots, drawn(20, 20, "shade", 3, 5, 8, 8, dots / 64):count())
    end
  end)

  it("draws shapes of any size where they cross it", function()
    shows("#.. .#. ..#", drawn(3, 3, "line", -1e15, -1e15, 1e15, 1e15))
    shows("... ### ...", drawn(3, 3, "line", -math.huge, 1, math.maxinteger, 1))
    shows("... .## .##", drawn(3, 3, "fill", 1, 1, math.huge, math.maxinteger))
    shows("... ### ...", drawn(3, 3, "circle", 1, 1e6 + 1, 1e6))
    shows("### ### ###", drawn(3, 3, "disc", 0, 0, math.huge))
    shows("... ... ...", drawn(3, 3, "box", -1e12, -1e12, 2e12, 2e12))
  end)

  it("draws any shape alike when clipped, moved or drawn with the XOR pen", function()
    math.randomseed(1)
    local methods = { "line", "box", "fill", "circle", "disc" }
    for i = 1, 1000 do
      local method = methods[i % #methods + 1]
      local x, y = math.random(-20, 40), math.random(-20, 40)
      local a, b = math.random(-20, 40), math.random(-20, 40)
      local large, small = vfd.canvas(160, 160), vfd.canvas(21, 19)
      if method == "line" then
        large:line(a + 61, b + 67, x + 61, y + 67)
      else
        large[method](large, x + 61, y + 67, a, i % #methods < 3 and b or nil)
      end
      small[method](small, x, y, a, i % #methods < 3 and b or "xor", "xor")
      assert.equal(large:copy(61, 67, 21, 19):to_text(), small:to_text())
    end
  end)

  it("writes itself as a PBM in which a set bit is lit", function()
    assert.equal("P4\n9 2\n\xF0\x00\x0F\x80", drawn(9, 2, "line", 0, 0, 8, 1):to_pbm())
  end)

  it("equals only a picture of the same size and dots", function()
    assert.is_true(drawn(2, 1, "pixel", 0, 0):equals(vfd.image.parse "#."))
    assert.is_false(drawn(2, 1, "pixel", 1, 0):equals(vfd.image.parse "#."))
    assert.is_false(vfd.canvas(2, 1):equals(vfd.canvas(2, 2)))
  end)
end)

describe("drawing a picture", function()
  local arrow = vfd.image.parse "#.\n##"

  it("leaves the ground under dark dots, unless opaque", function()
    local c = drawn(3, 2, "fill", 0, 0, 3, 1)
    c:image(0, 0, arrow)
    shows("### ##.", c)
    c:image(0, 0, arrow, { opaque = true })
    shows("#.# ##.", c)
    c:image(1, 0, arrow, { opaque = true, pen = false })
    shows("#.# #..", c)
    c:image(0, 0, arrow, { pen = "xor" })
    shows("..# .#.", c)
  end)

  it("may take the canvas itself", function()
    local c = drawn(4, 1, "pixel", 0, 0)
    c:image(1, 0, c)
    shows("##..", c)
  end)

  it("matches a dot-by-dot copy at any place and scale", function()
    math.randomseed(2)
    for _ = 1, 300 do
      local source = vfd.canvas(math.random(12), math.random(26))
      local x, y, scale =
        math.random(-12, 12), math.random(-26, 26), math.max(math.random(-2, 3), 1)
      local expected = vfd.canvas(13, 27)
      for _ = 1, 60 do
        local column, row = math.random(source.width) - 1, math.random(source.height) - 1
        source:pixel(column, row)
        expected:fill(x + column * scale, y + row * scale, scale, scale)
      end
      assert.is_true(expected:equals(drawn(13, 27, "image", x, y, source, { scale = scale })))
    end
  end)
end)

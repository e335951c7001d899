local vfd = require "vfd"

describe("a mistake in drawing", function()
  local c, image = vfd.canvas(8, 8), vfd.image.parse "#"

  -- stylua: ignore
  local mistakes = {
    { "x must be a number, not nil", c.pixel, c },
    { "y must be a number, not %-?nan", c.pixel, c, 0, 0 / 0 },
    { "pen must be true, false or 'xor', not 0", c.pixel, c, 0, 0, 0 },
    { "level must be a number from 0 to 1", c.shade, c, 0, 0, 1, 1, 2 },
    { "vfd.canvas expected", c.fill, 0, 0, 1, 1 },
    { "use fill", c.clear, c, 0, 0, 1, 1 },
    { "fn must be a function", c.within, c, 0, 0, 1, 1 },
    { "text must be a string or a number, not nil", c.text, c, 0, 0 },
    { "did you mean 'align'", c.text, c, 0, 0, "", { aling = "left" } },
    { "font must be 'mini', .*not 'huge'", vfd.measure, "", { font = "huge" } },
    { "font must be a font or the name of one", vfd.font.get, 8 },
    { "scale must be a whole number from 1 to 64", c.image, c, 0, 0, image, { scale = 0 } },
    { "frame must be a whole number from 1 to 1, not 2", image.frame, image, 2 },
    { "image must be an image or a canvas", c.image, c, 0, 0, "logo.png" },
    { "text must be .*, not a vfd.image$", c.text, c, 0, 0, image },
    { "not 'x" .. ("é"):rep(19) .. "%.%.%.'$", c.pixel, c, "x" .. ("é"):rep(30) },
    { "a canvas or a still image", c.equals, c, vfd.image.parse("##", { frame_width = 1 }) },
    { "0 to 32768 dots a side .* not 40000x1", vfd.canvas, 40000, 1 },
    { "at most 67108864 in all, not 9000x9000", c.copy, c, 0, 0, 9000, 9000 },
    { "fit must be", vfd.image.parse, "#", { fit = true } },
    { "fit's height must be a number from 1", vfd.image.parse, "#", { fit = { 1, 0 } } },
    { "'diffuse' or 'ordered', not 'yes'", vfd.image.parse, "#", { dither = "yes" } },
    { "line 2, column 2 is no dot", vfd.image.parse, "##\n#?" },
    { "it has no dots", vfd.image.parse, " \n" },
    { "path must not hold a NUL", vfd.image.load, "a\0b" },
  }
  for _, mistake in ipairs(mistakes) do
    it("raises at the caller's line: " .. mistake[1], function()
      local _, message = pcall(function()
        mistake[2](table.unpack(mistake, 3))
      end)
      assert.matches("^spec/canvas/misuse_spec.lua:%d+: .*" .. mistake[1], message)
    end)
  end

  it("never spoils the canvas, whatever the arguments", function()
    math.randomseed(3)
    local numbers =
      { 0, 1, -1, 7, 0.5, 300, 2 ^ 31, -2 ^ 53, math.mininteger, math.huge, -math.huge }
    local others = { 0 / 0, "", "a\n\xFF b", "xor", "center", true, false, {}, c, image, error }
    local names = { "scale", "width", "height", "wrap", "ellipsis", "align", "frame", "fit", "pen" }
    local function any()
      local from = math.random(4) == 1 and others or numbers
      return from[math.random(#from)]
    end
    local function options()
      return { [names[math.random(#names)]] = any(), [names[math.random(#names)]] = any() }
    end
    local methods = { c.line, c.box, c.fill, c.shade, c.circle, c.disc, c.get, c.copy, c.invert }
    local function attempt()
      pcall(
        methods[math.random(#methods)],
        c,
        any(),
        any(),
        any(),
        any(),
        (math.random(2) == 1 and 1) or nil
      )
      pcall(c.text, c, any(), any(), "a\n\xFF b", options())
      pcall(c.image, c, any(), any(), image, options())
      pcall(vfd.wrap, any(), any(), options())
    end
    c = vfd.canvas(8, 5)
    for _ = 1, 3000 do
      attempt()
      pcall(c.within, c, any(), any(), any(), any(), attempt)
    end
    assert.same({ 8, 5 }, { c.width, c.height })
    assert.is_true(c:equals(vfd.image.parse(c:to_text())))
  end)
end)

local pictures = require "spec.support.pictures"
local vfd = require "vfd"
local shows, ink, of_text = pictures.shows, pictures.ink, pictures.of_text

local function alike(a, b, options)
  assert.equal(of_text(a, options):to_text(), of_text(b, options):to_text())
end

-- In the small font an H is 5 dots wide, a space 2 and an ellipsis 5, with 1 between glyphs.
describe("text", function()
  it("has capitals of 5x7 in a line of 8", function()
    shows(
      [[
        #...#.#
        #...#..
        #...#.#
        #####.#
        #...#.#
        #...#.#
        #...#.#
        .......
      ]],
      of_text "Hi"
    )
  end)

  it("takes numbers", function()
    alike(21.5, "21.5")
  end)

  it("measures each line, and an empty text as one", function()
    assert.same({ 11, 24 }, { vfd.measure "H\nHH\n" })
    assert.same({ 0, 8 }, { vfd.measure "" })
  end)

  it("is drawn just as wide as it measures, in every font and scale", function()
    for _, font in ipairs(vfd.font.list()) do
      for scale = 1, 3 do
        local c, options = vfd.canvas(900, 100), { font = font, scale = scale }
        local width, height = c:text(3, 0, "8 é漢:0", options)
        assert.same({ width, height }, { vfd.measure("8 é漢:0", options) })
        assert.same({ 3, 3 + width - 1 }, { ink(c)[1], ink(c)[3] })
        assert.equal(vfd.font.get(font).height * scale, height)
      end
    end
  end)

  it("scales each dot to a square", function()
    local c = vfd.canvas(vfd.measure("Hi\n漢", { scale = 3 }))
    c:image(0, 0, of_text "Hi\n漢", { scale = 3 })
    assert.is_true(c:equals(of_text("Hi\n漢", { scale = 3, pen = "xor" })))
  end)

  it("is aligned in its box, line by line", function()
    local c = vfd.canvas(40, 40)
    c:text(2, 3, "H", { width = 21, height = 20, align = "center", valign = "middle" })
    assert.same({ 10, 9, 14, 15 }, ink(c))
    c:clear()
    c:text(2, 3, "HH\nH", { width = 21, height = 20, align = "right", valign = "bottom" })
    assert.same({ 12, 7, 22, 21 }, ink(c))
    assert.same({ 18, 0, 22, 6 }, ink(c:copy(0, 15, 40, 8)))
  end)

  it("is aligned about the point where it has no box", function()
    local c = vfd.canvas(40, 40)
    c:text(40, 40, "H", { align = "right", valign = "bottom" })
    assert.same({ 35, 32, 39, 38 }, ink(c))
    c:clear()
    c:text(20, 20, "H", { align = "center", valign = "middle" })
    assert.same({ 18, 16, 22, 22 }, ink(c))
  end)

  it("is clipped to its box", function()
    local c = vfd.canvas(40, 40)
    assert.same({ 17, 16 }, { c:text(1, 1, "HHH\nH", { width = 8, height = 10 }) })
    assert.same({ 1, 1, 8, 10 }, ink(c))
  end)

  it("changes nothing but its own box on the glass, whatever bytes it holds", function()
    local title = "\0\27@\x60\x0F\xFF%s\r\n\x1F(a"
    for _, model in ipairs { "GU140x32F-7806A", "GU256x32D-K610A8", "GU256x64C-3900B" } do
      local d <close> = assert(vfd.open { model = model, port = "emu" })
      d.canvas:invert()
      d.canvas:text(9, 5, title, { pen = false, width = 30, height = 12 })
      assert(d:flush())
      local glass = d.emulator:picture()
      assert.is_true(glass:equals(d.canvas))
      glass:invert()
      assert.same({ 9, 5, 38, 16 }, ink(glass))
    end
  end)

  it("shows the right part when it starts outside the canvas", function()
    local text = ("The quick brown fox. "):rep(20) .. "\n" .. ("jumps "):rep(70)
    local whole = of_text(text)
    for x = -30, whole.width, 97 do
      local c = vfd.canvas(33, 9)
      c:text(-x, -5, text)
      assert.is_true(c:equals(whole:copy(x, 5, 33, 9)))
    end
  end)
end)

describe("wrapping", function()
  it("breaks at spaces and drops them", function()
    assert.same({ "H H", "HH", "", " H" }, vfd.wrap("H H   HH\r\n\n H", 14))
    assert.same({ "HH", "H" }, vfd.wrap("HH     \nH", 11))
  end)

  it("breaks after a hyphen, but not after a minus sign or at a no-break space", function()
    assert.same({ "H-", "HH" }, vfd.wrap("H-HH", 17))
    assert.same({ "H", "-5" }, vfd.wrap("H -5", 14))
    assert.same({ "H", "H\u{A0}H" }, vfd.wrap("H H\u{A0}H", 20))
  end)

  it("breaks a long word, between whole characters, and at least one to a line", function()
    assert.same({ "HH", "HH", "H" }, vfd.wrap("HHHHH", 11))
    assert.same({ "e\u{301}", "H" }, vfd.wrap("e\u{301}H", 0))
  end)

  it("breaks between Chinese characters, but not before a full stop", function()
    assert.same({ "H 漢", "字。" }, vfd.wrap("H 漢字。", 20))
  end)

  it("reaches to the canvas's edge if it is given no width", function()
    assert.same({ 11, 16 }, { vfd.canvas(22, 16):text(5, 0, "HH HH", { wrap = true }) })
  end)

  it("stays aligned about x if it is given no width", function()
    for align, x in pairs { left = 3, center = 20, right = 37 } do
      for _, option in ipairs { "wrap", "ellipsis" } do
        local plain, bounded = vfd.canvas(40, 8), vfd.canvas(40, 8)
        plain:text(x, 0, "Hi!", { align = align })
        bounded:text(x, 0, "Hi!", { align = align, [option] = true })
        assert.equal(plain:to_text(), bounded:to_text())
      end
    end
    local c = vfd.canvas(60, 16)
    assert.same({ 11, 16 }, { c:text(17, 0, "HH HH", { wrap = true, align = "right" }) })
    assert.same({ 11, 16 }, { c:text(51, 0, "HH HH", { wrap = true, align = "center" }) })
  end)

  it("loses no letter, overflows no line, and draws the lines that it lists", function()
    math.randomseed(4)
    local pieces = { "a", "W", "é", " ", " ", "-", "\n", "漢", "\xFF", "i" }
    for _ = 1, 300 do
      local text, width = "", math.random(6, 50)
      for _ = 1, 30 do
        text = text .. pieces[math.random(#pieces)]
      end
      text = text:gsub("^ +", ""):gsub("\n +", "\n")
      local lines = table.concat(vfd.wrap(text, width), "\n")
      assert.equal(text:gsub("[ \n]", ""), (lines:gsub("[ \n]", "")))
      assert.is_true(vfd.measure(lines) <= width)
      assert.is_true(of_text(lines):equals(of_text(text, { wrap = true, width = width })))
    end
  end)
end)

describe("an ellipsis", function()
  local function cut(text, width)
    return of_text(text, { width = width, ellipsis = true }):to_text()
  end

  it("ends only a line that is too wide", function()
    assert.equal(of_text("HHHH"):to_text(), cut("HHHH", 23))
    assert.equal(of_text("HH…\nH"):to_text(), cut("HHHH\nH", 22))
    assert.equal(of_text("H…"):to_text(), cut("H HHH", 15))
  end)

  it("finds each kind of line break in what it hides", function()
    for _, line_break in ipairs { "\n", "\r\n", "\r", "\f", "\u{85}", "\u{2028}", "\u{200B}\n" } do
      assert.equal(of_text("HH…\nH"):to_text(), cut("HHHHHH°€\xE2" .. line_break .. "H", 22))
    end
  end)

  it("is left out where even it does not fit", function()
    assert.equal(0, (vfd.measure("HH", { width = 4, ellipsis = true })))
  end)

  it("ends the last line that fits the height", function()
    local two_lines = { height = 23, ellipsis = true }
    assert.same({ "HHH", "HH…" }, vfd.wrap("HHH HHH HHH", 17, two_lines))
    assert.same({ "H", "H…" }, vfd.wrap("H\nH\nH", 17, two_lines))
    assert.same({ "H", "H" }, vfd.wrap("H\nH\n", 17, two_lines))
  end)
end)

describe("Unicode", function()
  it("draws composed and decomposed accents alike", function()
    for _, font in ipairs { "mini", "small", "large" } do
      alike(
        "éÅйệệΩ",
        "e\u{301}\u{212B}и\u{306}e\u{323}\u{302}e\u{302}\u{323}\u{2126}",
        { font = font }
      )
    end
    assert.is_false(of_text("é"):equals(of_text "e"))
  end)

  it("gives no room to marks of byte order, joiners and accents that do not compose", function()
    alike("\u{FEFF}a\u{200B}\u{200D}\u{AD}b\u{FE0F}q" .. ("\u{301}"):rep(100), "abq")
  end)

  it("draws every kind of space as a space and every line break as one", function()
    alike("a\u{A0}b\tc\u{2009}d\u{202F}e", "a b c d e")
    alike("a\r\nb\rc\u{2028}d\u{85}e", "a\nb\nc\nd\ne")
  end)

  it("draws something plainer for what the font lacks", function()
    alike("ǖ ﬁ Ａ ℃ ガひ ㎏", "ü fi A °C ｶﾞﾋ kg")
    alike("straße é", "STRASSE E", { font = "mini" })
  end)

  it("draws a box for each control character, invalid byte and unknown character", function()
    shows("##### #...# #...# #...# #...# #...# ##### .....", of_text "\0")
    for _, text in ipairs {
      "\27",
      "\15",
      "\127",
      "\u{9B}",
      "\xFF",
      "\xC3",
      "漢",
      "한",
      "😀",
      "∉",
    } do
      alike("a" .. text .. "b", "a\0b")
    end
    alike("\xED\xA0\x80\xC0\x80", "\0\0\0\0\0")
  end)

  it("measures any code point", function()
    local codes = {}
    for code = 0x20, 0x33FF do
      codes[#codes + 1] = utf8.char(code) .. utf8.char(code + 0xF000)
    end
    assert.is_true(vfd.measure(table.concat(codes), { font = "mini" }) > #codes)
  end)
end)

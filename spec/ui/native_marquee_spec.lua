local apps = require "spec.support.app"
local support = require "spec.support.ui"
local testing = require "vfd.testing"
local ui = require "vfd.ui"

local TEXT = ("A long title, à la carte. "):rep(4)

local function screen(properties)
  properties = properties or {}
  properties.text, properties.native, properties.pause = properties.text or TEXT, true, 0
  local marquee = ui.marquee(properties)
  return ui.column { "Above", marquee, "Below" }, marquee
end

local function bytes_in(t, seconds)
  local before = t.display:stats().bytes
  t:advance(seconds)
  return t.display:stats().bytes - before
end

local function start(column, options)
  options = options or {}
  options.repair = options.repair or false
  local t = testing.start(column, options)
  t:advance(2)
  return t
end

-- The module is scrolling if the glass moves while nothing is sent.
local function module_scrolls(t)
  local before = t.display.emulator:picture()
  return bytes_in(t, 1) == 0 and not before:equals(t.display.emulator:picture())
end

local function assert_glass_is_canvas(t)
  t:advance(2)
  assert.equal(t:picture():to_text(), t.display.canvas:to_text())
  assert.same({}, t.display.emulator:warnings())
end

describe("a native marquee", function()
  it("moves on a K610 with no bytes sent, and leaves its neighbours alone", function()
    local t <close> = start((screen()))
    assert.is_true(module_scrolls(t))
    local glass = t:picture()
    assert.is_true(glass:copy(0, 8, 256, 8):count() > 0)
    glass:fill(0, 8, 256, 8, false)
    assert.equal(t.display.canvas:to_text(), glass:to_text())
    assert.same({}, t.display.emulator:warnings())
  end)

  it("goes on while the rest of the picture changes, and through idle repair", function()
    local _, marquee = screen()
    local label = ui.label "One"
    local t <close> = start(ui.column { marquee, label }, { repair = true })
    label.text = "Two"
    support.canvas(t)
    t:advance(20)
    assert.is_true(t:shows("Two"))
    assert.is_true(t.display:stats().repairs > 0)
    assert.is_true(t:picture():copy(0, 0, 256, 8):count() > 100)
  end)

  it("starts again with new text, and stops for text that fits", function()
    local column, marquee = screen()
    local t <close> = start(column)
    marquee.text = ("I"):rep(200)
    support.canvas(t)
    t:advance(9)
    local row = t:picture():copy(0, 11, 256, 1):count()
    assert.is_true(row == 42 or row == 43)
    marquee.text = "Short"
    support.canvas(t)
    assert_glass_is_canvas(t)
    assert.is_true(t:shows("Short"))
  end)

  it("stops when it is hidden or covered, and comes back", function()
    local column, marquee = screen()
    local t <close> = start(column)
    marquee.visible = false
    support.canvas(t)
    assert_glass_is_canvas(t)
    marquee.visible = true
    support.canvas(t)
    local cover = t.app:push(ui.label "Cover", { transition = "slide" })
    assert_glass_is_canvas(t)
    cover:cancel()
    t:advance(3)
    assert.is_true(module_scrolls(t))
  end)

  it("stops when the app ends", function()
    local t <close> = start((screen()))
    t.app:close()
    local before = t.display.emulator:picture()
    require("vfd").sleep(1)
    assert.is_true(before:equals(t.display.emulator:picture()))
  end)

  it("is started afresh after a resync, and in time after a loss of power", function()
    local t <close> = start((screen()))
    assert(t.display:resync())
    t:advance(3)
    assert.is_true(module_scrolls(t))
    t.display.emulator:power_cycle()
    t:advance(90)
    assert.is_true(module_scrolls(t))
  end)

  it("outlasts a link that is unplugged, with the text that came meanwhile", function()
    local reports <close> = apps.reports()
    local _ <close> = apps.virtual_time()
    local emulator = require("vfd").emulator { model = support.USUAL }
    local wire = apps.wire_to(emulator)
    local column, marquee = screen()
    local t <close> = start(column, { port = wire })
    wire.cut, marquee.text = true, ("I"):rep(200)
    t:advance(30)
    assert.is_true(wire.writes < 100)
    emulator:power_cycle()
    t:advance(3)
    wire.cut = false
    t:advance(30)
    local before = emulator:picture()
    assert.near(42.5, before:copy(0, 11, 256, 1):count(), 0.5)
    assert.equal(0, bytes_in(t, 1))
    assert.is_false(before:equals(emulator:picture()))
    assert.same({ 2, {} }, { #reports, emulator:warnings() })
  end)

  it("leaves a second marquee to be drawn", function()
    local t <close> = start(ui.column { screen(), (select(2, screen())) })
    assert.equal(0, t.display.canvas:copy(0, 8, 256, 8):count())
    assert.is_true(t.display.canvas:copy(0, 24, 256, 8):count() > 0)
  end)

  for name, case in pairs({
    ["on a 7806"] = { open = { model = support.SMALLEST } },
    ["on a 3900B"] = { open = { model = "GU256x64C-3900B" } },
    ["on the A4 firmware"] = { open = { model = "GU126x64D-K610A4" } },
    ["on a rotated display"] = { open = { rotate = 180 } },
    ["for text that the module's font lacks"] = { text = ("Чайковский "):rep(9) },
    ["for text that is too long for the module"] = { text = ("x"):rep(256) },
    ["to bounce"] = { bounce = true },
  }) do
    it("is drawn as usual " .. name, function()
      local t <close> = start(screen { text = case.text, bounce = case.bounce }, case.open)
      assert.is_true(t.display.canvas:copy(0, 10, 112, 5):count() > 20)
      assert.is_true(bytes_in(t, 1) > 0)
      assert.same({}, t.display.emulator:warnings())
    end)
  end
end)

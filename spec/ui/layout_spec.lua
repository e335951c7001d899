local support = require "spec.support.ui"
local ui = require "vfd.ui"
local vfd = require "vfd"

local probe, start = support.probe, support.start

local function content(width, height)
  return probe {
    size = function()
      return width, height
    end,
  }
end

describe("a row", function()
  it("serves fixed and content sizes, and shares out the rest to the last dot", function()
    local fixed, sized, one, two = probe { width = 20 }, content(31, 5), probe(), probe { grow = 2 }
    local _ <close> = start(ui.row { fixed, one, sized, two, gap = 2 })
    assert.same({ 0, 0, 20, 32 }, fixed.box)
    assert.same({ 22, 0, 66, 32 }, one.box)
    assert.same({ 90, 0, 31, 32 }, sized.box)
    assert.same({ 123, 0, 133, 32 }, two.box)
  end)

  it("aligns children that do not fill it", function()
    local small = probe { width = 10, height = 6 }
    local _ <close> = start(ui.row { small, align = "right", valign = "bottom" })
    assert.same({ 246, 26, 10, 6 }, small.box)
  end)

  it("cuts the child that passes its end, and hides those after it", function()
    local first, second, third = probe { width = 200 }, probe { width = 200 }, probe { width = 9 }
    local _ <close> = start(ui.row { first, second, third })
    assert.same({ 200, 0, 56, 32 }, second.box)
    assert.is_nil(third.box)
  end)

  it("makes labels of strings, and pushes them apart with a spacer", function()
    local t <close> = start(ui.row { "Left", ui.spacer(), "End" })
    assert.equal(0, t:find("Left"))
    assert.equal(256 - vfd.measure("End"), (t:find("End")))
  end)

  it("is as tall as a wrapped label needs in its share of the width", function()
    local below, text = probe(), ui.label { "aaaa bbbb cccc", wrap = true, grow = 1 }
    local _ <close> = start(ui.column { ui.row { probe { width = 226, height = 1 }, text }, below })
    assert.same({ 0, 24, 256, 8 }, below.box)
  end)
end)

describe("a column", function()
  it("counts padding and border inside a size", function()
    local inner, after = probe(), probe()
    local framed = ui.stack { inner, height = 20, border = true, padding = { 1, 2, 3, 4 } }
    local t <close> = start(ui.column { framed, after })
    assert.same({ 5, 2, 248, 14 }, inner.box)
    assert.same({ 0, 20, 256, 12 }, after.box)
    assert.equal(2 * 256 + 2 * 18, t:picture():count())
  end)

  it("gives a hidden child no room, no gap and no keys, and tells it", function()
    local top, rest = probe { height = 10, key = error }, probe()
    local t <close> = start(ui.column { top, rest, gap = 2 })
    top.key, top.visible = error, false
    t:press("enter")
    assert.same({ 0, 0, 256, 32 }, rest.box)
    assert.same({ "show", "hide" }, top.events)
  end)

  it("draws a divider across itself", function()
    local t <close> = start(ui.column { probe { height = 3 }, ui.divider() })
    assert.equal(256, t:picture():copy(0, 3, 256, 1):count())
    assert.equal(256, t:picture():count())
  end)
end)

describe("a stack", function()
  it("lets what is beneath show while a child's border is off", function()
    local t <close> = support.start(ui.stack { "Beneath", ui.label { border = function() end } })
    t:assert_shows "Beneath"
  end)

  local function lit(c)
    c:fill(0, 0, c.width, c.height)
  end

  it("centres a child of fixed size, which hides what is beneath", function()
    local dialog = probe { width = 56, height = 12 }
    local t <close> = start(ui.stack { lit, dialog })
    assert.same({ 100, 10, 56, 12 }, dialog.box)
    assert.equal(256 * 32 - 56 * 12, t:picture():count())
  end)

  it("offers a key to on_key, then from the top down, until one takes it", function()
    local seen = {}
    local function taker(name, key)
      return function(first, second)
        seen[#seen + 1] = name
        return (name == "own" and first or second).key == key
      end
    end
    local under, over = probe { key = taker("under", "up") }, probe { key = taker("over", "down") }
    local t <close> = start(ui.stack { under, over, on_key = taker("own", "enter") })
    t:press("enter", "down", "up")
    assert.same({ "own", "own", "over", "own", "over", "under" }, seen)
  end)

  it("passes releases only to children that ask for all keys", function()
    local function note(self, event)
      self.last = event.type
    end
    local plain, eager = probe { key = note }, probe { key = note, all_keys = true }
    local t <close> = start(ui.stack { ui.row { plain, eager } })
    t:hold("enter", 0.1)
    assert.same({ "press", "release" }, { plain.last, eager.last })
  end)

  it("passes on hiding and showing as another screen comes and goes", function()
    local inner = probe()
    local t <close> = start(ui.stack { ui.row { inner } })
    t.app:alert("Hello", { seconds = 1 })
    t:advance(2)
    assert.same({ "show", "hide", "show" }, inner.events)
  end)
end)

describe("a viewport", function()
  it("scrolls tall content by keys, as far as its ends", function()
    local tall = content(nil, 50)
    local t <close> = start(ui.viewport { tall })
    t:press("up", "down")
    assert.same({ 0, -8, 252, 50 }, tall.box)
    t:press("down", "down", "down", "up")
    assert.equal(-10, tall.box[2])
  end)

  it("scrolls wide content with up and down too", function()
    local wide = content(300, nil)
    local t <close> = start(ui.viewport { wide, step = 30 })
    t:press("down", "right")
    assert.same({ -44, 0, 300, 32 }, wide.box)
  end)

  it("goes to and fro by itself", function()
    local tall = content(nil, 52)
    local t <close> = start(ui.viewport { tall, speed = 10, pause = 1 })
    for _, step in ipairs({ { 0.9, 0 }, { 1.15, -10 }, { 1.5, -20 }, { 1, -15 } }) do
      t:advance(step[1])
      assert.equal(step[2], tall.box[2])
    end
  end)
end)

describe("nesting", function()
  local function nest(inner, depth)
    for level = 1, depth do
      inner = (level % 2 == 0 and ui.row or ui.column) { inner, grow = level % 3 }
    end
    return inner
  end

  it("measures a child no more often than it is deep", function()
    local calls = 0
    local inner = probe {
      size = function()
        calls = calls + 1
      end,
    }
    local _ <close> = start(nest(inner, 32))
    assert.same({ 0, 0, 256, 32 }, inner.box)
    assert.is_true(calls <= 32 * inner.draws)
  end)

  it("is refused past its limit", function()
    local message = support.mistake(function()
      nest("x", 33)
    end)
    assert.equal("layouts may be nested 32 deep, not 33", message)
  end)
end)

local support = require "spec.support.app"
local testing = require "vfd.testing"
local vfd = require "vfd"

local anim = vfd.anim

local function samples(animation, ...)
  local values = {}
  for i, seconds in ipairs({ ... }) do
    values[i] = animation:at(seconds)
  end
  return values
end

describe("animations", function()
  it("tween numbers and tables, and land exactly", function()
    assert.same(
      { 10, 15, 30, 30 },
      samples(anim.tween { from = 10, to = 30, duration = 2 }, 0, 0.5, 2, 9)
    )
    local path =
      anim.tween { from = { x = 0, y = 0.1 }, to = { x = 8, y = 0.3 }, easing = "in_quad" }
    assert.equal(2, path:at(0.5).x)
    assert.same({ x = 8, y = 0.3 }, path:at(math.huge))
    assert.equal(1, anim.tween { duration = 0, loop = true }:at(0))
  end)

  it("ease from 0 to 1 without a jump", function()
    for name, ease in pairs(anim.easings) do
      assert.near(0, ease(0), 1e-9, name)
      assert.near(1, ease(1), 1e-9, name)
      for i = 1, 200 do
        assert(math.abs(ease(i / 200) - ease((i - 1) / 200)) < 0.1, name)
      end
    end
  end)

  it("loop and bounce", function()
    local swing = anim.tween { to = 4, bounce = true, loop = 2 }
    assert.equal(4, swing.duration)
    assert.same({ 2, 4, 1, 0, 4, 0 }, samples(swing, 0.5, 1, 1.75, 2, 3, 5))
  end)

  it("follow each other in a sequence, holding still in a pause", function()
    local up, down = anim.tween { from = 2, to = 4 }, anim.tween { from = 8, to = 0, duration = 2 }
    local sequence = anim.sequence { 1, up, 1, anim.sequence { down } }
    assert.equal(5, sequence.duration)
    assert.same({ 2, 3, 4, 4, 0 }, samples(sequence, 0.5, 1.5, 2.5, 4, 7))
  end)

  it("show a sprite's frames in turn", function()
    assert.same(
      { "a", "b", "c", "a" },
      samples(anim.sprite { "a", "b", "c", fps = 2 }, 0, 0.5, 1.2, 1.5)
    )
    assert.equal("b", anim.sprite { "a", "b", loop = false }:at(60))
    assert.equal(3, anim.sprite { vfd.image.parse "##\n#." }:at(0):count())
  end)

  it("refuse what cannot be played", function()
    for expected, make in pairs({
      ["from and to must both be"] = { anim.tween, { from = { x = 1 }, to = { y = 1 } } },
      ["to must be a number or a table of numbers"] = { anim.tween, { to = 0 / 0 } },
      ["a sequence needs an animation"] = { anim.sequence, { 1 } },
      ["never ends cannot loop"] = { anim.sequence, { anim.sprite { 1 }, loop = true } },
      ["a sprite needs"] = { anim.sprite, {} },
    }) do
      assert.matches(
        expected,
        support.refusal(function()
          make[1](make[2])
        end)
      )
    end
  end)
end)

describe("a playback", function()
  it("asks only for the frames in which it changes", function()
    local t <close> = testing.start()
    local sprite, drawn =
      t.app:play(anim.sprite { "a", "b", "c", fps = 2, bounce = true, loop = false }), {}
    t.app:push(function()
      drawn[#drawn + 1] = sprite.value()
    end)
    t:advance(10)
    assert.equal("abccbaa", table.concat(drawn))
  end)

  it("updates at the frame rate, ends on the last value, and wakes a task", function()
    local t <close> = testing.start(nil, { app = { fps = 4 } })
    local story = {}
    local playback = t.app:play(anim.tween { to = 100, duration = 0.9 }, {
      on_update = function(value)
        table.insert(story, math.floor(value))
      end,
      on_done = function()
        table.insert(story, "done")
      end,
    })
    t.app:task(function()
      playback:wait()
      table.insert(story, playback.done())
    end)
    t:advance(2)
    assert.same({ 0, 27, 55, 83, 100, "done", true }, story)
  end)

  it("stays where it is cancelled", function()
    local t <close> = testing.start()
    local playback = t.app:play(anim.tween { to = 10 }, { on_done = error })
    t:advance(0.5)
    playback:cancel()
    t:advance(1)
    assert.near(5, playback.value(), 0.01)
  end)
end)

describe("transitions", function()
  local function lit(c)
    c:fill(0, 0, c.width, c.height)
  end
  local function dark() end

  -- The canvas when half of the time is over.
  local function halfway(t, change)
    t:picture()
    change()
    vfd.sleep(5)
    t:press "any"
    return t.display.canvas
  end

  for _, style in ipairs({ "slide", "wipe" }) do
    it(style .. " brings the new screen in from the right, and takes it out again", function()
      local t <close> = testing.start(dark, { app = { transition = style, duration = 10 } })
      local c = halfway(t, function()
        t.app:push(lit)
      end)
      assert.same({ false, true, 128 * 32 }, { c:get(127, 0), c:get(128, 0), c:count() })
      t:advance(6)
      assert.equal(256 * 32, t:picture():count())
      c = halfway(t, function()
        t.app:pop()
      end)
      assert.same({ false, true }, { c:get(127, 0), c:get(128, 0) })
    end)
  end

  it("slide moves the pictures, and wipe does not", function()
    for style, x in pairs({ slide = 72, wipe = 100 }) do
      local t <close> = testing.start(function(c)
        c:pixel(style == "slide" and 200 or 100, 0)
      end)
      local c = halfway(t, function()
        t.app:push(dark, { transition = style, duration = 10 })
      end)
      assert.is_true(c:get(x, 0))
    end
  end)

  it("fade changes half the dots that differ, and no others", function()
    local t <close> = testing.start(function(c)
      c:fill(0, 0, 128, 32)
    end)
    local c = halfway(t, function()
      t.app:push(lit, { transition = "fade", duration = 10 })
    end)
    assert.equal(128 * 32, c:copy(0, 0, 128, 32):count())
    assert.equal(64 * 32, c:copy(128, 0, 128, 32):count())
  end)
end)

local support = require "spec.support.ui"
local ui = require "vfd.ui"
local vfd = require "vfd"

local dots = support.dots

local function runner()
  return vfd.image.parse("#..\n.#.\n..#", { frame_height = 1, delay = 1 })
end

describe("an image", function()
  it("is aligned and scaled", function()
    local image = ui.image { vfd.image.parse("#."), scale = 2, align = "right", valign = "top" }
    local _ <close>, picture = support.boxed(image, 5, 3)
    assert.equal(dots(".##..\n.##..\n....."), picture())
  end)

  it("plays by elapsed time, with one frame drawn for each of its own", function()
    local t <close>, picture = support.boxed(ui.image(runner()), 3, 1)
    t:advance(1.5)
    assert.equal(dots(".#."), picture())
    t:advance(31)
    assert.equal(dots("..#"), picture())
    assert.equal(20, support.count_frames(ui.image { runner(), speed = 2 }, 0.75, 10))
  end)

  it("holds its frame while it is not playing, and goes on from there", function()
    local image = ui.image(runner())
    local t <close>, picture = support.boxed(image, 3, 1)
    t:advance(1.5)
    image.playing = false
    picture()
    t:advance(10)
    image.playing = true
    assert.equal(dots(".#."), picture())
    t:advance(0.6)
    assert.equal(dots("..#"), picture())
  end)

  it("rests on its last frame if it does not loop, or on the one that is named", function()
    local image = ui.image { runner(), loop = false }
    local t <close>, picture = support.boxed(image, 3, 1)
    t:advance(9.5)
    assert.equal(dots("..#"), picture())
    assert.equal(0, support.count_frames(image, 1, 5))
    image.frame = 2
    assert.equal(dots(".#."), picture())
  end)
end)

describe("an icon", function()
  it("has a picture of its own for each name", function()
    local icon, seen = ui.icon "play", {}
    local _ <close>, picture = support.boxed(icon, 7, 7)
    assert.equal(dots(".#.....\n.##....\n.###...\n.####..\n.###...\n.##....\n.#....."), picture())
    for _, name in ipairs(ui.icons()) do
      icon.image = name
      assert.is_nil(seen[picture()], name)
      assert.matches("#", picture())
      seen[picture()] = name
    end
  end)
end)

describe("a spinner", function()
  it("comes round in its period, and rests when it is not playing", function()
    local t <close>, picture = support.boxed(ui.spinner { period = 2 }, 7, 7)
    t:advance(2.1 - vfd.now() % 2)
    local first = picture()
    t:advance(1)
    assert.not_equal(first, picture())
    t:advance(1)
    assert.equal(first, picture())
    assert.equal(0, support.count_frames(ui.spinner { playing = false }, 1, 5))
  end)
end)

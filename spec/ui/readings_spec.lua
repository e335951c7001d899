local support = require "spec.support.ui"
local ui = require "vfd.ui"

local function assert_draws(expected, widget)
  local image = require("vfd").image.parse(expected)
  local _ <close>, picture = support.boxed(widget, image.width, image.height)
  assert.equal(support.dots(expected), picture())
end

describe("a progress bar", function()
  it("fills its share of the range", function()
    assert_draws("##########\n###......#\n##########", ui.progress { 15, min = 10, max = 30 })
    assert_draws("###\n#.#\n#.#\n###\n###\n###", ui.progress { 0.5, vertical = true })
  end)

  it("is full above the range, and empty below it, for NaN and for no range", function()
    assert_draws("####", ui.progress(math.huge))
    for _, properties in ipairs({ { -3 }, { 0 / 0 }, {}, { 0, max = 0 } }) do
      assert_draws("####\n#..#\n####", ui.progress(properties))
    end
  end)
end)

describe("a level", function()
  it("lights whole segments, and marks the others", function()
    assert_draws("##.##......\n##.##.#..#.\n##.##......", ui.level(0.5))
  end)

  it("holds its peak, lets it fall, and then sleeps", function()
    local level = ui.level { 1, peak = true, segment = 1 }
    local t <close>, picture = support.boxed(level, 19, 1)
    t:advance(5)
    level.value = 0.1
    picture()
    t:advance(0.7)
    assert.equal(support.dots("#.................#"), picture())
    t:advance(0.52)
    assert.equal(support.dots("#.......#.........."), picture())
    t:advance(1)
    assert.equal(support.dots("#.................."), picture())
    assert.equal(0, support.count_frames(level, 1, 5))
  end)
end)

describe("a spectrum", function()
  it("draws a bar for each band, on a floor", function()
    assert_draws("......##\n......##\n...##.##\n##.##.##", ui.spectrum { 0, 0.5, 1 })
  end)

  it("draws segments", function()
    assert_draws("..#\n..#\n...\n#.#\n#.#", ui.spectrum { values = { 0.5, 1 }, segment = 2 })
  end)

  it("shows the highest of the bands that share a bar", function()
    assert_draws("#..\n#.#", ui.spectrum { values = { 0, 0, 1, 0, 0.5, 0 } })
  end)
end)

describe("a sparkline", function()
  it("scales to the readings in view, with the newest at the right", function()
    assert_draws("..#.\n.#.#\n#...", ui.sparkline { values = { 900, 10, 20, 30, 20 } })
  end)

  it("leaves gaps for missing readings", function()
    local line = ui.sparkline { min = 0, max = 2, style = "bars" }
    line:add(2)
    line:add(nil)
    line:add(0 / 0)
    line:add(1)
    assert_draws("#...\n#..#\n#..#", line)
  end)

  it("draws a steady reading in the middle, after a dotted floor", function()
    assert_draws(".......\n.....##\n#..#...", ui.sparkline { values = { 7, 7 } })
  end)

  it("shades the area under its line", function()
    assert_draws(
      "####\n.#.#\n#.#.",
      ui.sparkline { values = { 1, 1, 1, 1 }, min = 0, style = "area" }
    )
  end)
end)

local support = require "spec.support.app"
local testing = require "vfd.testing"
local vfd = require "vfd"

local text = support.text

local function telling(name, story)
  return {
    draw = function(_, c)
      c:text(0, 0, name)
    end,
    show = function()
      table.insert(story, "+" .. name)
    end,
    hide = function()
      table.insert(story, "-" .. name)
    end,
  }
end

describe("the stack of screens", function()
  it("shows the top one, and back pops all but the last", function()
    local t <close> = testing.start(text "First")
    t.app:push(text "Second")
    assert.is_true(t:shows "Second" and not t:shows "First")
    t:press("back", "back")
    assert.is_true(t:shows "First")
    assert.equal(1, t.app:depth())
  end)

  it("pairs each show with a hide", function()
    local story = {}
    local t <close> = testing.start(telling("a", story))
    local b = t.app:push(telling("b", story))
    t.app:push(telling("c", story))
    b:cancel()
    t.app:replace(telling("d", story))
    t.app:alert(telling("!", story)):cancel()
    t.app:pop()
    t:close()
    assert.equal("+a -a +b -b +c -c +d -d +! -! +d -d +a -a", table.concat(story, " "))
  end)

  it("lets a screen push another as it is shown", function()
    local t <close> = testing.start {
      draw = function() end,
      show = function(_, app)
        app:push(text "Inner")
      end,
    }
    assert.is_true(t:shows "Inner")
  end)

  it("gives a key to the handlers, the screen and the fallbacks, until one takes it", function()
    local story = {}
    local function taking(name)
      return function(event)
        table.insert(story, name)
        return event.key == name
      end
    end
    local screen = { draw = function() end }
    function screen.key(_, event)
      return taking "screen"(event)
    end
    local t <close> = testing.start(screen)
    t.app:on_key(taking "last", { fallback = true })
    t.app:on_key(taking "first")
    t:press("first", "screen", "other")
    assert.equal("first first screen first screen last", table.concat(story, " "))
  end)

  it("has a limit", function()
    local t <close> = testing.start()
    local message = support.refusal(function()
      for _ = 1, 257 do
        t.app:push(text "")
      end
    end)
    assert.equal("the stack holds 256 screens at most", message)
  end)
end)

describe("alerts", function()
  it("go by priority, and each has all its time in front", function()
    local t <close> = testing.start(text "Home")
    t.app:alert("Mail", { seconds = 4 })
    t.app:alert("News", { seconds = 4 })
    t:advance(1)
    t.app:alert("Fire", { seconds = 10, priority = 1 })
    t.app:push(text "Pushed")
    local seen = {}
    for _, seconds in ipairs({ 9, 2, 3, 4 }) do
      t:advance(seconds)
      for _, word in ipairs({ "Fire", "Mail", "News", "Pushed" }) do
        seen[#seen + 1] = t:shows(word) and word or nil
      end
    end
    assert.same({ "Fire", "Mail", "News", "Pushed" }, seen)
  end)

  it("keep keys from the screen, and say why they closed", function()
    local reasons = {}
    local options = { seconds = math.huge }
    function options.on_close(reason)
      table.insert(reasons, reason)
    end
    local t <close> = testing.start { draw = function() end, key = error }
    t.app:alert("One", options)
    t:press("down", "enter")
    t.app:alert("Two", options):cancel()
    t.app:alert({
      draw = function() end,
      key = function(_, _, app)
        return app:pop()
      end,
    }, options)
    t:press "x"
    options.seconds = 1
    t.app:alert("Four", options)
    t:advance(2)
    assert.same({ "key", "cancel", "key", "timeout" }, reasons)
  end)

  it("drop the oldest unimportant one when too many wait", function()
    local reports <close> = support.reports()
    local t <close> = testing.start()
    local dropped = {}
    for i = 1, 67 do
      t.app:alert(tostring(i), {
        priority = i <= 3 and 1 or 0,
        on_close = function()
          table.insert(dropped, i)
        end,
      })
    end
    assert.same({ 4, 5, 6 }, dropped)
    assert.equal(1, #reports)
  end)

  it("take a number, and refuse a duration that was meant as their seconds", function()
    local t <close> = testing.start()
    t.app:alert(21.5)
    t:assert_shows "21.5"
    assert.matches(
      "did you mean 'seconds'",
      support.refusal(function()
        t.app:alert("Saved", { duration = 10 })
      end)
    )
  end)

  it("show any text on the smallest display", function()
    local t <close> = testing.start(nil, { model = "GU112x16G-7806AC" })
    t.app:alert("Saved")
    assert.is_true(t:shows "Saved")
    t.app:alert("\0\27\x60\x0F\xFF%s\n" .. ("long "):rep(500), { priority = 1 })
    assert.is_true(t:picture():equals(t.display.canvas) and t:shows "long")
  end)
end)

describe("a carousel", function()
  it("turns by time and by key, telling its pages", function()
    local story = {}
    local pages = { telling("a", story), telling("b", story), telling("c", story), seconds = 2 }
    local t <close> = testing.start(vfd.ui.carousel(pages))
    t:advance(5)
    t:press "left"
    t:advance(1.9)
    assert.equal("+a -a +b -b +c -c +b", table.concat(story, " "))
    t:advance(2.3)
    assert.equal("-b +c -c +a", table.concat(story, " ", 8))
  end)

  it("ends a transition on the next page", function()
    local t <close> =
      testing.start(vfd.ui.carousel { text "One", text "Two", transition = "slide" })
    t:advance(6)
    assert.is_true(t:shows "Two" and not t:shows "One")
  end)

  it("takes text and the properties of any widget, and skips hidden pages", function()
    local second = vfd.ui.label { "Two", visible = false }
    local t <close> = testing.start(vfd.ui.carousel { "One", second, "Three", padding = { 0, 20 } })
    t:advance(6)
    assert.equal(20, (t:find "Three"))
    second.visible = true
    t:press "up"
    t:assert_shows "Two"
    second.visible = false
    t:assert_shows "Three"
  end)
end)

describe("against burn-in", function()
  for _, model in ipairs(support.FAMILIES) do
    it("the " .. model .. " shifts, dims and goes dark, and a key restores it exactly", function()
      local options =
        { model = model, brightness = 75, app = { idle = { shift = 3, dim = 5, off = 10 } } }
      local t <close> = testing.start(function(c)
        c:text(2, 2, "Ready")
      end, options)
      local emulator, keys = t.display.emulator, support.record_keys(t.app)
      local picture, x, brightness = t:picture(), t:find "Ready", emulator:brightness()

      t:advance(4)
      assert.equal(x + 1, (t:find "Ready"))
      assert.equal(brightness, emulator:brightness())
      t:advance(2)
      assert.near(25, emulator:brightness(), 5)
      t:advance(5)
      assert.equal(0, emulator:picture():count())

      t:hold("down", 1)
      assert.same({}, keys)
      assert.is_true(emulator:picture():equals(picture))
      assert.equal(brightness, emulator:brightness())
      t:press "down"
      assert.same({ "down" }, keys)
    end)
  end

  for _, model in ipairs(support.FAMILIES) do
    it("the " .. model .. " stays dark as the app ends, until it is woken", function()
      local _ <close> = support.virtual_time()
      local d <close> = assert(vfd.open { model = model, port = "emu", brightness = 75 })
      local app, emulator = vfd.app(d, { idle = { dim = 1, off = 2 } }), d.emulator
      local brightness = emulator:brightness()
      app:after(3, app.quit)
      assert(app:run(text "Ready"))
      assert.equal(0, emulator:picture():count())
      app:wake()
      assert.is_true(emulator:picture():equals(d.canvas) and d.canvas:count() > 0)
      assert.equal(brightness, emulator:brightness())
    end)
  end

  it("a key on a dimmed display counts, and a brightness set meanwhile stays", function()
    local t <close> = testing.start(text "Ready", { app = { idle = { dim = 1 } } })
    local keys = support.record_keys(t.app)
    t:advance(2)
    t.display:brightness(50)
    t:press "up"
    assert.same({ "up" }, keys)
    assert.equal(50, t.display:brightness())
  end)

  it("nothing is drawn in the dark, and an alert lights the display while it waits", function()
    local draws = 0
    local t <close> = testing.start(function(_, app)
      draws = draws + 1
      app:redraw(0.5)
    end, { app = { idle = { off = 2 } } })
    t:advance(3)
    draws = 0
    t:advance(10)
    assert.equal(0, draws)
    t.app:alert("Door", { seconds = 5 })
    t:advance(4)
    assert.is_true(t:shows "Door")
    t:advance(4)
    assert.is_false(t.display:power())
  end)
end)

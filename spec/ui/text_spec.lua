local support = require "spec.support.ui"
local ui = require "vfd.ui"
local vfd = require "vfd"

local start = support.start

local function drawn(width, height, x, text, options)
  local c = vfd.canvas(width, height)
  c:text(x, 0, text, options)
  return c:to_text()
end

describe("a label", function()
  it("ends in an ellipsis where it does not fit", function()
    local t <close> = start(ui.row { ui.label { "Much too long for this", width = 50 } })
    assert.is_true(t:shows("Much") and t:shows("…"))
    assert.equal(0, t:picture():copy(50, 0, 206, 32):count())
  end)

  it("takes its font from the display, or the largest that fits", function()
    for _, case in ipairs({
      { support.SMALLEST, "small", "digits16" },
      { "GU256x32D-K610A8", "small", "digits32" },
      { "GU256x64C-3900B", "normal" },
      { "GU256x128E-3900B", "medium" },
    }) do
      local label = ui.label "21.5°"
      local t <close> = start(label, case[1])
      assert.is_true(t:shows("21.5°", { font = case[2] }))
      label.font = case[3] and "fit"
      support.canvas(t)
      assert.is_true(t:shows("21.5°", { font = case[3] or case[2] }))
    end
  end)

  it("does not fit letters into a font of digits", function()
    local t <close> = start(ui.label { "21°C", font = "fit" })
    assert.is_true(t:shows("21°C", { font = "large" }))
  end)

  for _, model in ipairs(support.MAIN_MODELS) do
    it("leaves no remnant of a longer number on " .. model, function()
      local label = ui.label "1000"
      local t <close> = start(ui.column { label }, model)
      local before = t:picture()
      label.text = "100"
      support.canvas(t)
      before:fill(
        vfd.measure("100", { font = t.display.height > 32 and "normal" or "small" }),
        0,
        99,
        99,
        false
      )
      t:assert_picture(before)
    end)
  end
end)

describe("a marquee", function()
  local TEXT = "The quick brown fox"
  local WIDTH = vfd.measure(TEXT)

  it("stands still, and lets the loop sleep, while its text fits", function()
    assert.equal(0, support.count_frames(ui.marquee(TEXT), 1, 10))
    assert.is_true(support.count_frames(ui.marquee { TEXT, always = true }, 1, 2) > 5)
  end)

  it("pauses, moves at its speed, and comes round to its start", function()
    local t <close>, picture =
      support.boxed(ui.marquee { TEXT, speed = 10, pause = 2, gap = 8 }, 40, 8)
    t:advance(1.9)
    assert.equal(drawn(40, 8, 0, TEXT), picture())
    t:advance(1.15)
    assert.equal(drawn(40, 8, -10, TEXT), picture())
    t:advance((WIDTH - 10) / 10)
    assert.equal(drawn(40, 8, 8, TEXT), picture())
    t:advance(2)
    assert.equal(drawn(40, 8, 0, TEXT), picture())
  end)

  it("bounces, with a pause at its end", function()
    local marquee = ui.marquee { TEXT, bounce = true, speed = WIDTH - 40, pause = 1 }
    local t <close>, picture = support.boxed(marquee, 40, 8)
    t:advance(2.5)
    assert.equal(drawn(40, 8, 40 - WIDTH, TEXT), picture())
    t:advance(2)
    assert.equal(drawn(40, 8, 0, TEXT), picture())
  end)

  it("starts new text from its beginning, on one line", function()
    local marquee = ui.marquee(TEXT)
    local t <close>, picture = support.boxed(marquee, 40, 8)
    t:advance(2.5)
    marquee.text = "An\r\nother long title"
    assert.equal(drawn(40, 8, 0, "An other long title"), picture())
  end)

  it("asks for no frames during its pause", function()
    assert.equal(0, support.count_frames(ui.marquee { TEXT:rep(9), pause = 10 }, 1, 8))
  end)
end)

describe("a clock", function()
  it("shows the time in the largest font, and keeps it", function()
    local t <close> = start(ui.clock "%H:%M:%S")
    t:advance(61.5 - vfd.time() % 1)
    assert.is_true(t:shows(os.date("%H:%M:%S", math.floor(vfd.time())), { font = "digits32" }))
  end)

  it("blinks its colon without moving a digit", function()
    local clock = ui.clock { "!%H:%M", time = 3600, blink = true }
    local t <close> = start(clock)
    local even, colon = t:picture(), vfd.canvas(40, 40)
    clock.time = 3601
    even:image(0, 0, support.canvas(t), { pen = "xor" })
    colon:text(0, 0, ":", { font = "digits32" })
    assert.equal(colon:count(), even:count())
  end)
end)

describe("a list", function()
  it("keeps the selection in view, and reports moves and choices", function()
    local told = {}
    local function tell(item, index)
      told[#told + 1] = item .. index
    end
    local items = { "Ash", "Birch", "Cedar", "Deal", "Elm" }
    local list = ui.list { items = items, on_change = tell, on_select = tell }
    local t <close> = start(list)
    t:press("up", "down", "right", "down", "enter")
    assert.same({ "Birch2", "Elm5", "Elm5" }, told)
    assert.equal(5, list.selected)
    assert.is_true(t:shows("Elm"))
    assert.is_false(t:shows("Birch"))
  end)

  it("follows items that go, down to none", function()
    local items, chosen = { "Ash", "Birch" }, nil
    local list = ui.list { items = items, selected = 2, empty = "No trees" }
    function list.on_select(item)
      chosen = item
    end
    local t <close> = start(list)
    items[2] = nil
    t:press("enter")
    items[1] = nil
    t:press("enter", "down")
    assert.equal("Ash", chosen)
    assert.is_true(t:shows("No trees"))
  end)

  it("looks only at the rows in view, up to its limit", function()
    local function huge(length)
      return setmetatable({}, {
        __len = function()
          return length
        end,
      })
    end
    local looked = {}
    local list = ui.list { items = huge(1000000), loop = true }
    function list.format(_, index)
      looked[index] = true
      return index
    end
    local t <close> = start(list)
    t:press("up")
    assert.same({ true, true, true, [999998] = true, [999999] = true, [1000000] = true }, looked)
    assert.matches(
      "at most 1000000 items",
      support.mistake(function()
        list.items = huge(1000001)
      end)
    )
  end)
end)

describe("a log", function()
  local function filled(properties, count)
    local log = ui.log(properties)
    for i = 1, count do
      log:add("Line " .. i .. ";")
    end
    return log
  end

  it("shows its newest lines, wrapped and split at line breaks", function()
    local log = filled({}, 5)
    local t <close>, picture = support.boxed(log, 44, 24)
    log:add("One\r\nSome words\n")
    assert.equal(drawn(44, 24, 0, "One\nSome\nwords"), picture())
    log:clear()
    assert.equal(0, support.canvas(t):count())
  end)

  it("holds still when scrolled back, and follows again from the end", function()
    local log = filled({}, 6)
    local t <close> = start(log)
    t:press("up", "up", "up", "up")
    log:add("Newest")
    t:press("down")
    assert.is_true(t:shows("Line 2;") and t:shows("Line 5;"))
    t:press("down", "down")
    log:add("Latest")
    support.canvas(t)
    assert.is_true(t:shows("Latest"))
  end)

  it("drops its oldest lines, even those in view", function()
    local log = filled({ keep = 5 }, 5)
    local t <close> = start(log)
    t:press("up")
    log:add(("New\n"):rep(4) .. "Last")
    t:press("up")
    assert.is_false(t:shows("Line"))
    assert.is_false(t:shows("Last"))
    t:press("down")
    assert.is_true(t:shows("Last"))
  end)

  it("stays small however much is added", function()
    local log = filled({ keep = 10 }, 100)
    local t <close> = start(log)
    collectgarbage()
    local before = collectgarbage("count")
    for i = 1, 5000 do
      log:add(i % 100 == 0 and ("é"):rep(50000) .. i or i)
    end
    support.canvas(t)
    collectgarbage()
    assert.is_true(collectgarbage("count") - before < 64)
    assert.is_true(t:shows("é…"))
  end)
end)

describe("a title full of control bytes", function()
  local TITLE = "a\0b\27@\x60\x0F\xFF%s\nc" .. ("-"):rep(40)

  local function holders()
    local log = ui.log()
    log:add(TITLE)
    return {
      ui.label(TITLE),
      ui.label { TITLE, wrap = true, font = "fit" },
      ui.marquee { TITLE, pause = 0, native = true },
      ui.list { TITLE },
      ui.carousel { TITLE },
      ui.list { empty = TITLE },
      log,
      ui.menu { TITLE, ui.info { TITLE, TITLE } },
      ui.menu { ui.choice { TITLE, TITLE, "b" } },
      ui.menu { ui.slider { TITLE, unit = TITLE } },
      ui.menu { ui.confirm { TITLE, print, yes = TITLE, no = TITLE } },
    }
  end

  for _, model in ipairs(support.MAIN_MODELS) do
    it("changes nothing but its own widget on " .. model, function()
      local t <close> = start(nil, model)
      local d = t.display
      for _, holder in ipairs(holders()) do
        holder.width, holder.height = 90, d.height - 4
        t.app:replace(ui.stack { holder })
        t:press("enter")
        local glass = t:picture()
        assert.is_true(glass:equals(d.canvas) and glass:count() > 0)
        assert.equal(glass:count(), glass:copy((d.width - 90) // 2, 2, 90, d.height - 4):count())
      end
      assert.same({}, d.emulator:warnings())
      assert.equal(100, d.emulator:brightness())
    end)
  end
end)

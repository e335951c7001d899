local support = require "spec.support.ui"
local ui = require "vfd.ui"
local vfd = require "vfd"

local KEYS = { u = "up", d = "down", l = "left", r = "right", e = "enter", b = "back" }

-- Starts a menu with one item. Returns the test, the values that on_change gets, and a function
-- that presses the keys with these initials, slowly.
local function with(kind, properties, model)
  local changes = {}
  properties.label = "Item"
  properties[kind == "confirm" and "on_select" or "on_change"] = function(value)
    changes[#changes + 1] = value
  end
  local t = support.start(ui.menu { ui[kind](properties) }, model)
  return t,
    changes,
    function(initials)
      for initial in initials:gmatch("%S") do
        t:press(KEYS[initial])
        t:advance(0.21)
      end
    end
end

local function changes_after(initials, kind, properties)
  local _ <close>, changes, press = with(kind, properties, support.SMALLEST)
  press(initials)
  return changes
end

-- Opens the item, and presses each character as a key: "<" is backspace, "^" up and "=" enter.
local function changes_after_typing(text, kind, properties)
  local t <close>, changes = with(kind, properties)
  t:press("enter")
  for key in text:gmatch(".") do
    t:press(({ ["<"] = "backspace", ["^"] = "up", ["="] = "enter" })[key] or key)
  end
  return changes
end

describe("a toggle", function()
  it("flips on enter, and is set by right and cleared by left", function()
    assert.same({ true, false, true, false }, changes_after("ee rr ll", "toggle", {}))
  end)

  it("looks different when it is on", function()
    local t <close>, _, press = with("toggle", {})
    local off = t:picture()
    press("e")
    assert.is_false(off:equals(t:picture()))
  end)
end)

describe("a choice", function()
  it("takes a list after its label", function()
    assert.same({ "On", "Off" }, ui.choice({ "Mode", { "On", "Off" } }).choices)
  end)

  it("is picked from a list that opens at the value, or stepped in its row", function()
    assert.same({ "c" }, changes_after("ede", "choice", { "a", "b", "c", value = "b" }))
    assert.same({ "c", "a", "b" }, changes_after("lrr", "choice", { "a", "b", "c" }))
    assert.same({}, changes_after("edb ee", "choice", { "a", "b" }))
  end)

  it("takes any values from a function, with their text from format", function()
    local function rates()
      return { 9600, 19200 }
    end
    local function format(rate)
      return rate .. " baud"
    end
    local t <close>, changes, press = with("choice", { choices = rates, format = format })
    press("ede")
    assert.same({ 19200 }, changes)
    assert.is_true(t:shows("19200 baud"))
  end)
end)

describe("a slider", function()
  it("acts as it moves, stops at its ends, and is restored by back", function()
    assert.same({ 95, 100, 90 }, changes_after("euuub", "slider", { value = 90 }))
    assert.same({ 5, 0 }, changes_after("eue lll", "slider", {}))
  end)

  it("has a round step that suits its range", function()
    assert.same({ 0.05 }, changes_after("r", "slider", { max = 1 }))
    assert.same({ 1 }, changes_after("r", "slider", { min = -3, max = 3 }))
    assert.same({ 10, 20 }, changes_after("rr", "slider", { min = 1, max = 255 }))
  end)

  it("rises when a knob turns clockwise, though that is down in a list", function()
    local slider = ui.slider { "Item", value = 50 }
    local menu = ui.menu { slider }
    local t <close> = support.start(menu)
    t:press("enter")
    menu:key({ key = "down", type = "press", turn = 1 }, t.app)
    assert.equal(55, slider.value)
  end)
end)

describe("a number", function()
  it("is set with a knob alone, and backspace cancels as back does", function()
    local t <close>, changes = with("number", { value = 5 })
    for _, ending in ipairs({ "backspace", "enter" }) do
      t:press("enter")
      t:turn(3)
      t:turn(-1)
      t:press(ending)
    end
    assert.same({ 7 }, changes)
  end)

  it("is typed, with its sign and decimals, and a slider then acts only on enter", function()
    assert.same({ 42 }, changes_after_typing("47<2=", "number", { value = 5 }))
    assert.same({ -2.5 }, changes_after_typing("-2-..5=", "number", { min = -9, step = 0.5 }))
    assert.same({ 43 }, changes_after_typing("42^=", "number", {}))
    assert.same({ 75 }, changes_after_typing("75=", "slider", {}))
    assert.same({}, changes_after_typing("-==", "number", {}))
  end)

  it("offers the nearest value in place of a typed one that is not allowed", function()
    assert.same({}, changes_after_typing("500=", "slider", {}))
    assert.same({ 100 }, changes_after_typing(("9"):rep(400) .. "==", "slider", {}))
    assert.same({ 30 }, changes_after_typing("34==", "number", { step = 15 }))
    local t <close> = with("number", {})
    t:press("enter", "5", "0", "0")
    t:assert_shows("500_")
    t:press("enter")
    t:assert_shows("100")
  end)

  it("changes only when it is accepted", function()
    assert.same({ 3 }, changes_after("euub euuue", "number", {}))
  end)

  it("keeps to its steps exactly, and to integers where it can", function()
    assert.same({ 0.1, 0.2, 0.3 }, changes_after("rrr", "number", { step = 0.1 }))
    assert.same({ 5, 3 }, changes_after("rl", "number", { min = 1, step = 2, value = 4 }))
    assert.equal("integer", math.type(changes_after("r", "number", { max = 1e3 })[1]))
  end)

  it("shows its decimals and its unit, and no negative zero", function()
    local t <close>, _, press =
      with("number", { min = -0.3, max = 1, step = 0.1, value = -0.1, unit = " V" })
    assert.is_true(t:shows("-0.1 V"))
    press("r")
    assert.same({ true, false }, { t:shows("0.0 V"), t:shows("-0.0 V") })
  end)

  it("speeds up under a held key, but only through a long range", function()
    for max, least in pairs({ [100000] = 1000, [100] = 30 }) do
      local t <close>, changes, press = with("number", { max = max }, "GU256x64C-3900B")
      press("e")
      t:hold("up", 4)
      press("e")
      assert.is_true(changes[1] > least and changes[1] < max / 2)
    end
  end)
end)

describe("a text entry", function()
  it("types, deletes and moves its caret with three keys", function()
    local properties = { value = "né", characters = "xß" }
    assert.same({ "néß" }, changes_after("e dde uue", "text_entry", properties))
    assert.same({ "xé" }, changes_after("e uuue dde dde ue", "text_entry", properties))
  end)

  it("is cancelled by back and by its cross", function()
    assert.same({}, changes_after("e deb e de uuuuue ee", "text_entry", {}))
  end)

  it("keeps within its lengths", function()
    local properties = { characters = "x", min_length = 1, max_length = 2 }
    assert.same({ "xx" }, changes_after("ee deee ue", "text_entry", properties))
  end)

  it("is typed into as any line of text is", function()
    local t <close>, changes = with("text_entry", { value = "Hall" })
    t:press("enter", "down", "backspace", "backspace", "t", "left", "r", "end", "s")
    t:press("home", "delete", "P", "end", "delete", "enter")
    assert.same({ "Parts" }, changes)
  end)

  it("keeps backspace and stray characters to itself, and goes back to its strip", function()
    local t <close>, changes = with("text_entry", { characters = "12" })
    t.app:on_key(error, { fallback = true })
    t:press("enter", "backspace", "q", "2", "down", "right", "left", "enter", "up", "enter")
    assert.same({ "21" }, changes)
  end)

  it("takes characters from a keypad, and hides a secret", function()
    local t <close>, changes = with("text_entry", { characters = "0123456789", secret = true })
    t:press("enter", "4", "x", "7")
    assert.same({ true, false }, { t:shows("**"), t:shows("47") })
    t:press("enter")
    assert.same({ "47" }, changes)
    assert.is_false(t:shows("47"))
  end)
end)

describe("an IP address", function()
  it("is edited octet by octet, each going round", function()
    assert.same(
      { "9.0.255.2" },
      changes_after("e de e de ue", "ip_address", { value = "10.0.0.1" })
    )
    assert.same({ "1.1.0.0" }, changes_after("e ru lu rrrr e", "ip_address", {}))
    assert.same({}, changes_after("eub", "ip_address", {}))
  end)

  it("is typed, with or without its dots", function()
    for typed, expected in pairs({
      ["192.168.1.20="] = "192.168.1.20",
      ["010000000255="] = "10.0.0.255",
      ["10.20.30.2567="] = "10.20.30.25",
      ["10.19<<<<72.16.0.1="] = "72.16.0.1",
    }) do
      assert.same({ expected }, changes_after_typing(typed, "ip_address", {}))
    end
    local typed = "FD00:" .. ("0000:"):rep(6) .. "002a="
    assert.same({ "fd00::2a" }, changes_after_typing(typed, "ip_address", { value = "::" }))
  end)

  it("of version 6 comes out in its shortest form", function()
    for given, expected in pairs({
      ["::"] = "::1",
      ["FD00:0:0:1:0:0:0:0"] = "fd00:0:0:1::1",
      ["1:0:0:4:5:0:0:8"] = "1::4:5:0:0:9",
      ["1:2:3:4:5:6:0:8"] = "1:2:3:4:5:6:0:9",
      ["10::f"] = "10::",
    }) do
      assert.same(
        { expected },
        changes_after("e" .. ("r"):rep(31) .. "ue", "ip_address", { value = given })
      )
    end
  end)

  it("must be well formed", function()
    for _, text in ipairs({
      "",
      "1.2.3",
      "1::2::3",
      ":::",
      "1:2",
      "12345::",
      "1:2:3:4::5:6:7:8",
      ":1::",
    }) do
      assert.is_false(pcall(ui.ip_address, { "Item", value = text }), text)
    end
  end)
end)

describe("a confirmation", function()
  it("acts only on yes, and starts at no each time", function()
    assert.equal(0, #changes_after("ee edb erle r", "confirm", {}))
    assert.equal(2, #changes_after("ede ee ere", "confirm", {}))
  end)

  it("shows its own words", function()
    local t <close>, _, press = with("confirm", { question = "Wirklich?", yes = "Ja", no = "Nein" })
    press("e")
    assert.is_true(t:shows("Wirklich?") and t:shows("Ja") and t:shows("Nein"))
  end)
end)

describe("an info item", function()
  it("shows a value that its row cuts short on a page of its own", function()
    local t <close> = support.start(
      ui.menu { ui.info { "Hardware address", "02:00:5e:10:00:01" } },
      support.SMALLEST
    )
    assert.is_false(t:shows("02:00:5e:10:00:01"))
    t:press("enter")
    assert.is_true(t:shows("02:00:5e:10:00:01"))
    t:press("enter")
    assert.is_false(t:shows("02:00:5e:10:00:01"))
  end)
end)

describe("an item that was given no value", function()
  it("reads as the one that it shows", function()
    assert.equal(10, ui.slider({ "Level", min = 10 }).value)
    assert.equal(0, ui.number({ "Offset", min = -5 }).value)
    assert.equal("Auto", ui.choice({ "Mode", "Auto", "Off" }).value)
    assert.is_nil(ui.choice({ "Mode", "Auto" }).format)
  end)
end)

describe("a bound item", function()
  it("reads and writes its field, and uses its value for a wrong one", function()
    local store = { level = "loud" }
    local _ <close>, _, press = with("number", { bind = { store, "level" }, value = 7 })
    press("r")
    assert.equal(8, store.level)
    store.level = 40
    press("l")
    assert.equal(39, store.level)
  end)

  it("is kept by a settings file", function()
    local process = require "spec.support.process"
    local folder <close> = process.folder()
    local path = folder.path .. "/panel.conf"
    do
      local settings <close> = vfd.settings.open(path, { volume = 5 })
      assert.same({ 6 }, changes_after("r", "number", { bind = { settings, "volume" } }))
    end
    local again <close> = vfd.settings.open(path, { volume = 5 })
    assert.equal(6, again.volume)
  end)
end)

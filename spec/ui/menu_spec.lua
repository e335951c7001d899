local support = require "spec.support.ui"
local ui = require "vfd.ui"
local vfd = require "vfd"

local start = support.start

local function noting(notes, label, properties)
  properties = properties or {}
  properties.label = label
  function properties.on_select()
    notes[#notes + 1] = label
  end
  return ui.action(properties)
end

describe("a menu", function()
  it("runs the example of the three levels as it is written", function()
    local t <close> = start()
    local d = t.display
    t.app:push(ui.menu {
      ui.slider {
        "Brightness",
        min = 10,
        max = 100,
        on_change = function(v)
          d:brightness(v)
        end,
      },
      ui.action {
        "Quit",
        function(app)
          app:quit()
        end,
      },
    })
    t:press("enter", "up", "up", "enter")
    assert.equal(20, d:brightness())
    t:press("down", "enter")
    assert.is_true(t:has_quit())
  end)

  it("loops at its ends, but not under a held key", function()
    local notes = {}
    local t <close> = start(ui.menu { noting(notes, "a"), noting(notes, "b"), noting(notes, "c") })
    t:press("up", "enter", "down", "enter")
    t:hold("down", 2)
    t:hold("enter", 2)
    assert.same({ "c", "a", "c" }, notes)
  end)

  for _, way in ipairs({ { "back" }, { "left" }, { "up", "enter" } }) do
    it("comes back from a submenu to the same row by " .. table.concat(way, ", "), function()
      local notes = {}
      local t <close> =
        start(ui.menu { noting(notes, "First"), ui.menu { "Sub", noting(notes, "Inner") } })
      t:press("down", "right", "right")
      assert.is_true(t:shows("Inner") and t:shows("Back"))
      t:press(table.unpack(way))
      t:press("up", "enter")
      assert.same({ "First" }, notes)
    end)
  end

  it("has a Back row of its own only if there is somewhere to go", function()
    local menu, left = ui.menu { ui.toggle "a", back_label = "Retour" }, false
    local t <close> = start(menu)
    assert.is_false(t:shows("Retour"))
    t.app:replace(ui.label "Home")
    t.app:push(menu)
    t:press("up")
    assert.is_true(t:shows("Retour"))
    t:press("enter")
    assert.is_true(t:shows("Home"))
    function menu.on_back()
      left = true
    end
    t.app:replace(menu)
    t:press("back")
    assert.is_true(left)
  end)

  it("skips hidden items, keeps the selection with its item, and locks disabled ones", function()
    local notes, extra = {}, false
    local function wanted()
      return extra
    end
    local t <close> = start(ui.menu {
      noting(notes, "Extra", { visible = wanted }),
      noting(notes, "Plain"),
      noting(notes, "Locked", { enabled = false }),
    })
    assert.is_false(t:shows("Extra"))
    extra = true
    t:press("enter", "down", "enter", "down", "enter")
    assert.same({ "Plain", "Extra" }, notes)
  end)

  it(
    "computes items when it opens, after an action and on reload, and not for each frame",
    function()
      local names, calls = { "Ann", "Bob" }, 0
      local function items()
        local list = {}
        calls = calls + 1
        for i, name in ipairs(names) do
          list[i] = ui.action {
            name,
            function()
              table.remove(names, i)
            end,
          }
        end
        return list
      end
      local menu = ui.menu { ui.menu { "People", items = items } }
      local t <close> = start(menu)
      t:press("enter", "down", "up")
      t:advance(3)
      assert.equal(1, calls)
      t:press("enter")
      assert.same({ false, true }, { t:shows("Ann"), t:shows("Bob") })
      names[2] = "Cat"
      menu:reload()
      support.canvas(t)
      assert.is_true(t:shows("Cat"))
      menu:home()
      support.canvas(t)
      assert.is_false(t:shows("Cat"))
    end
  )

  it("keeps its way back when computing the items fails", function()
    local t <close> = start(ui.menu { ui.menu { "Broken", items = error }, ui.toggle "Outer" })
    assert.has_error(function()
      t:press("enter")
    end)
    t:press("enter")
    assert.is_true(t:shows("Outer"))
  end)

  it("leaves the submenu for an action that says so", function()
    local notes = {}
    local t <close> =
      start(ui.menu { ui.menu { "Sub", noting(notes, "Go", { close = true }) }, ui.toggle "Outer" })
    t:press("enter", "enter")
    assert.same({ "Go" }, notes)
    assert.is_true(t:shows("Outer"))
  end)

  it("keeps the key that closes an editor", function()
    local t <close> = support.start(ui.menu { ui.number "a", ui.choice { "b", "x" } })
    t.app:on_key(error, { fallback = true })
    t:press("enter", "enter", "down", "enter", "left", "enter", "enter")
    t:assert_shows "a"
  end)

  it("leaves keys that it has no use for to others", function()
    local t <close>, spare = start(ui.menu { ui.text_entry { "a", characters = "xy" } }), {}
    t.app:on_key(function(event)
      spare[#spare + 1] = event.key
    end, { fallback = true })
    t:press("back", "x", "enter", "x", "up", "play")
    assert.same({ "back", "x", "play" }, spare)
  end)

  it("scrolls a long label to its end when it is selected, and then lets the loop sleep", function()
    local function menu()
      return ui.menu { ui.toggle(("Very long "):rep(6) .. "Finish") }
    end
    local t <close>, seen = start(menu()), false
    assert.is_true(t:shows("…"))
    for _ = 1, 8 do
      t:advance(0.5)
      seen = seen or t:shows("Finish")
    end
    assert.is_true(seen)
    assert.equal(0, support.count_frames(menu(), 30, 60))
    assert.equal(0, support.count_frames(ui.menu { "Title", ui.slider "a", ui.menu "b" }, 1, 60))
  end)

  it("shows the selected item, marked, and a scroll bar on every size of display", function()
    local items, sizes = { "Title" }, {}
    for i = 1, 20 do
      items[i + 1] = ui.toggle("No " .. i)
    end
    for _, model in ipairs(vfd.models()) do
      sizes[model.width .. "x" .. model.height] = model.name
    end
    for size, model in pairs(sizes) do
      local t <close> = start(ui.menu(items), model)
      t:press("up")
      local glass = t:picture()
      local x, y = t:find("No 20")
      assert.is_truthy(x, size)
      assert.is_true(glass:copy(0, y, x, 7):count() >= 14, size)
      assert.is_true(glass:get(glass.width - 2, glass.height - 1), size)
      assert.equal(glass.height > 16 or glass.width >= 200, t:shows("Title"), size)
    end
  end)
end)

describe("a menu's limits", function()
  it("stop nesting, whether written or computed", function()
    local menu = ui.menu "Deepest"
    assert.equal(
      "menus may be nested 32 deep, not 33",
      support.mistake(function()
        for _ = 1, 32 do
          menu = ui.menu { "Level", menu }
        end
      end)
    )
    local endless = ui.menu "Again"
    endless.items = { endless }
    local t <close> = start(endless)
    assert.error_matches(function()
      for _ = 1, 32 do
        t:press("enter")
      end
    end, "menus may be nested 32 deep, not 33")
  end)

  it("allow 10,000 items and no more", function()
    local items, filler = {}, ui.toggle "Filler"
    for i = 1, 10000 do
      items[i] = i < 10000 and filler or ui.toggle "Last"
    end
    local t <close> = start(ui.menu(items))
    t:press("up")
    assert.is_true(t:shows("Last"))
    items[#items + 1] = filler
    assert.matches(
      "at most 10000 menu items",
      support.mistake(function()
        ui.menu(items)
      end)
    )
  end)
end)

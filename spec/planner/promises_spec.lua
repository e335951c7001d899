local dice = require "spec.bench.dice"
local edits = require "spec.planner.edits"
local rig = require "spec.planner.rig"
local scenes = require "spec.bench.scenes"
local vfd = require "vfd"

local MODELS = { "GU280x16G-7806A", "GU140x32F-7806A", "GU126x64D-K610A4", "GU256x64C-3900B" }
local DMA = { model = "GU256x64C-3900B", interface = "parallel", dma = true }

local function name_of(options)
  local mode = options.module_memory == false and " without its memory" or ""
  return options.model .. (options.dma and " in DMA mode" or mode)
end

-- Calls `visit` with frames of each kind of scene, and then with random edits.
local function each_frame(r, seed, visit)
  for _, kind in ipairs(scenes.kinds) do
    for _, frame in ipairs(scenes.generate(kind, r.canvas.width, r.canvas.height, seed, 14)) do
      visit(frame)
    end
  end
  local edit = edits.new(r.canvas, seed)
  for _ = 1, 80 do
    edit()
    visit(r.canvas)
  end
end

describe("a plan", function()
  for _, model in ipairs(MODELS) do
    it("changes no dot twice, so nothing flickers, on a " .. model, function()
      local r = rig.new { model = model }
      each_frame(r, 1, function(frame)
        r:send_steadily(r.planner:plan(frame))
        r:check(frame)
      end)
      assert.same({}, r.emulator:warnings())
    end)

    it("draws everything after something else has drawn on a " .. model, function()
      local r = rig.new { model = model }
      r:show(scenes.noise(r.canvas.width, r.canvas.height, 1, 50))
      r.planner:reset()
      r.planner:forget "picture"
      r.canvas:text(3, 3, "Still")
      r:show()
    end)
  end

  for _, options in ipairs {
    { model = "GU256x32D-K610A8", packet = true },
    { model = "GU256x64C-3900B", packet = true, ack = true },
    { model = "GU256x64C-3900B", packet = true, ack = true, module_memory = false },
  } do
    it("survives each packet arriving twice on a " .. name_of(options), function()
      local r = rig.new(options)
      local most = options.model:find "K610" and 32 + 4 or 128 + 5
      each_frame(r, 2, function(frame)
        for _, packet in ipairs(r.planner:plan(frame)) do
          assert(#packet <= most, "a command spans packets")
          r:send { packet, packet }
          r.emulator:read()
        end
        r:check(frame)
      end)
      assert.same({}, r.emulator:warnings())
    end)
  end

  it("keeps each command within the link's limit", function()
    for model, most in pairs { [MODELS[1]] = 9 + 192, ["GU256x128E-3900B"] = 13 + 768 } do
      local r = rig.new { model = model }
      for seed = 1, 3 do
        local picture = scenes.noise(r.canvas.width, r.canvas.height, seed, 40)
        for _, command in ipairs(r.planner:plan(picture)) do
          assert.is_true(#command <= most)
        end
      end
    end
  end)

  it("uses only the older GU-3900's commands without module_memory", function()
    local r = rig.new { model = "GU256x64C-3900B", module_memory = false }
    each_frame(r, 3, function(frame)
      for _, command in ipairs(r.planner:plan(frame)) do
        assert(not command:find "^\x1F\x28\x64[\x20\x21]", "a B-only image command")
        assert(not command:find "^\x1F\x28\x66[\x01\x10]", "a stored image")
        assert(not command:find "^\x1F\x28\x77\x10", "the hidden area")
      end
    end)
  end)

  it("leaves the hidden area and image RAM to a script that has used them", function()
    local r = rig.new { model = "GU256x64C-3900B" }
    r:show(scenes.noise(256, 64, 1, 50))
    r:send(r.planner:yield())
    r.planner:forget "memory"
    r.planner:reset()
    r.planner:forget "picture"
    each_frame(r, 4, function(frame)
      local commands = r.planner:plan(frame)
      for _, command in ipairs(commands) do
        assert(not command:find "^\x1F\x28\x64\x20" and not command:find "^\x1F\x28\x66\x01")
      end
      r:send(commands)
      r:check(frame)
    end)
  end)

  for model, modes in pairs {
    ["GU126x64D-K610A4"] = "\x1A\x43",
    ["GU256x64C-3900B"] = "\x1F\x28\x77\1\0\x1F\x28\x77\x10\0\x1F\x24\x2C\1\0\0\x1F\x72\1\x1F\x77\2"
      .. "\x1F\x28\x77\2\1\1\8\0\1\0\8\0\1\0\x1F\x28\x77\1\1",
  } do
    it("sets the modes again after a script has changed them on a " .. model, function()
      local r = rig.new { model = model }
      each_frame(r, 5, function(frame)
        r:show(frame)
        r:send(r.planner:yield())
        r:send { modes }
        r.planner:forget "modes"
      end)
      assert.same({}, r.emulator:warnings())
    end)
  end

  it("puts back mixture and extent for a script, even after a round of repair began", function()
    local r = rig.new { model = "GU256x64C-3900B" }
    r.canvas:text(0, 0, ("Highlight "):rep(5))
    r:show()
    r.canvas:invert(0, 0, 256, 8)
    r:show()
    r.planner:doubt()
    assert.equal("\x1F\x77\0\x1F\x28\x77\x10\0", r:send(r.planner:yield()))
    assert.same({}, r.planner:yield())
  end)

  it("for a K610 macro holds no byte 60, and can be run twice", function()
    local r = rig.new { model = "GU256x32D-K610A8", for_macro = true }
    local function show(frame)
      local bytes = r:show(frame)
      assert(not bytes:find("\x60", 1, true))
      r:send { bytes }
      r:check(frame)
    end
    for x = 0, 255 do
      edits.column(r.canvas, x, 0, x % 5 == 1 and 0x60 or x)
    end
    r.planner:forget "picture"
    show(r.canvas)
    each_frame(r, 6, show)
    assert.same({}, r.emulator:warnings())
  end)
end)

describe("reserved rectangles", function()
  local setups =
    { DMA, { model = "GU256x128E-3900B" }, { model = MODELS[4], module_memory = false } }
  for _, model in ipairs(MODELS) do
    setups[#setups + 1] = { model = model }
  end

  -- What the manual says a rectangle takes with it where the commands cannot part the two.
  local function rim(options, x, y, w, h)
    if options.dma then
      return x, y - y % 8, w, (y + h + 7) // 8 * 8 - (y - y % 8)
    elseif options.model:find "7806" then
      local function widen(first, last)
        local before = { [16] = 15, [255] = 254, [256] = 254, [272] = 271 }
        local after = { [14] = 15, [253] = 255, [254] = 255, [270] = 271 }
        first, last = before[first] or first, after[last] or last
        return first, last - first + 1
      end
      x, w = widen(x, x + w - 1)
      y, h = widen(y, y + h - 1)
    end
    return x, y, w, h
  end

  for seed, options in ipairs(setups) do
    it("are left alone, and drawn when given back, on a " .. name_of(options), function()
      local r, roll = rig.new(options), dice(seed)
      local box = edits.boxes(roll, r.canvas.width, r.canvas.height)
      local boxes, count = {}, 0
      each_frame(r, seed, function(frame)
        if count % 6 == 0 then
          local numbers = {}
          boxes = {}
          for i = 1, roll(0, 8) do
            local x, y, w, h = box()
            x = math.min(x + roll(-1, 1), r.canvas.width - 1)
            boxes[i] = { x, math.min(y + roll(-1, 1), r.canvas.height - 1), w, h }
            table.move(boxes[i], 1, 4, #numbers + 1, numbers)
          end
          r.planner:reserve(table.unpack(numbers))
        end
        count = count + 1
        local expected, before = frame:copy(), r.emulator:picture()
        for _, kept in ipairs(boxes) do
          local x, y, w, h = rim(options, table.unpack(kept))
          expected:within(x, y, w, h, expected.image, -x, -y, before, { opaque = true })
        end
        r:flush(frame)
        if count % 10 == 0 then
          r.planner:doubt()
          r:send((r.planner:repair()))
        end
        r:check(expected)
      end)
      assert.same({}, r.emulator:warnings())
    end)
  end
end)

describe("repair", function()
  setup(function()
    require("vfd.core").virtual_time(true)
  end)
  teardown(function()
    require("vfd.core").virtual_time(false)
  end)

  local setups = { DMA, { model = "GU256x128E-3900B" } }
  for _, model in ipairs(MODELS) do
    setups[#setups + 1] = { model = model }
  end

  for _, options in ipairs(setups) do
    local name = name_of(options)

    it("changes no right dot, in slices of about the size asked for, on a " .. name, function()
      local r = rig.new(options)
      r:show(scenes.generate("menu", r.canvas.width, r.canvas.height, 1, 1)[1])
      local before = r.emulator:picture()
      r.planner:doubt()
      repeat
        local commands, more = r.planner:repair(40)
        r:send_steadily(commands)
        r:check(before)
        assert.is_true(#table.concat(commands) <= 40 + 40)
      until not more
      assert.same({ {}, false }, { r.planner:repair(40) })
    end)

    it("mends all in a bounded round while the picture moves on a " .. name, function()
      for seed, kind in ipairs { "marquee", "marquee", "menu", "dashboard", "pages", "sprites" } do
        local r = rig.new(options)
        local frames = scenes.generate(kind, r.canvas.width, r.canvas.height, seed, 40)
        local shown = 0
        local function advance()
          shown = shown % #frames + 1
          r:flush(frames[shown])
        end
        for _ = 1, 12 do
          advance()
        end
        r.emulator:power_cycle()
        vfd.sleep(1)
        advance()
        r.planner:doubt()
        local total = 0
        repeat
          advance()
          local commands, more = r.planner:repair(100)
          total = total + #r:send(commands)
        until not more
        r:check(frames[shown])
        assert.is_true(total < 2 * r.canvas.width * r.canvas.height / 8)
        for _ = 1, 8 do
          advance()
          r:check(frames[shown])
        end
      end
    end)
  end

  it("takes few bytes for a dark screen", function()
    local r = rig.new { model = "GU126x64D-K610A4" }
    r.planner:doubt()
    assert.equal("\x1A\x80\x12\0\0\x7D\x3F", r:send((r.planner:repair())))
  end)

  it("leaves a picture alone that something else drew", function()
    local r = rig.new { model = "GU126x64D-K610A4" }
    r.planner:forget "picture"
    r.planner:doubt()
    assert.same({ {}, false }, { r.planner:repair() })
  end)
end)

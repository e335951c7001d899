local support = require "spec.support.app"
local testing = require "vfd.testing"
local vfd = require "vfd"

local text = support.text

local function open(model, options)
  options = options or {}
  options.model, options.port = model or support.K610, options.port or "emu"
  return assert(vfd.open(options))
end

describe("the loop", function()
  for _, model in ipairs(support.FAMILIES) do
    it(
      "keeps time and answers keys at 60 frames a second and 9600 baud on the " .. model,
      function()
        local _ <close> = support.virtual_time()
        local d <close> = open(model, { baud = 9600 })
        local app, start = vfd.app(d), vfd.now()
        local ended, answered
        local x = app:play(vfd.anim.tween { to = d.width - 24, duration = 2 }, {
          on_done = function()
            ended = vfd.now() - start
            app:quit()
          end,
        })
        app:after(1.003, function()
          app:press "enter"
        end)
        app:on_key(function()
          answered = vfd.now() - start
        end)
        local function ball(c, left)
          c:disc(left + 11, 11, 11)
          c:text(left * 7 % 50, 24, "Too much for the wire")
          c:text(left + 3, 7, "vfd", { pen = "xor" })
        end
        assert(app:run(function(c)
          ball(c, x.value())
        end))

        local frames = d:stats().frames
        assert.is_true(frames > 5 and frames < 100)
        assert.near(2, ended, 0.002)
        assert.near(1.003, answered, 0.002)
        assert.is_true(vfd.now() - start < 2 + 3 * 2 / frames)
        local last = vfd.canvas(d.width, d.height)
        ball(last, d.width - 24)
        assert.is_true(d.emulator:picture():equals(last))
        assert.equal(0, d.emulator:stats().overruns)
      end
    )
  end

  it("draws a still screen once, and has nothing to wake for", function()
    local _ <close> = support.virtual_time()
    local d <close> = open(nil, { repair = false })
    local app <close>, draws = vfd.app(d), 0
    app:push(function(c)
      draws = draws + 1
      c:text(0, 0, "Still")
    end)
    local timeout
    for _ = 1, 1000 do
      timeout = app:step()
      vfd.sleep(math.min(timeout, 1))
    end
    assert.equal(math.huge, timeout)
    assert.equal(1, draws)
  end)

  it("leaves no remnant of a number that gets shorter, and darkens no other dot", function()
    local number = "1000"
    local t <close> = testing.start(function(c)
      c:text(0, 0, "Level " .. number)
    end)
    local wanted = vfd.canvas(256, 32)
    wanted:text(0, 0, "Level 10")
    t:picture()
    t.app:after(0.1, function()
      number = "10"
    end)
    for _ = 1, 300 do
      t:advance(0.001)
      local missing = wanted:copy()
      missing:image(0, 0, t.display.emulator:picture(), { pen = false })
      assert.equal(0, missing:count())
    end
    t:assert_picture(wanted)
  end)

  it("sends what handlers draw when there is no screen", function()
    local t <close> = testing.start()
    t.app:after(1, function()
      t.display.canvas:pixel(3, 4)
    end)
    t:advance(2)
    assert.is_true(t.display.emulator:picture():get(3, 4))
  end)

  it("drives several displays, and a slow one does not hold up a quick one", function()
    local _ <close> = support.virtual_time()
    local slow <close> = open(support.K610, { baud = 4800 })
    local quick <close> = open(support.GU3900B, { baud = 115200 })
    local a, b, count = vfd.app(slow), vfd.app(quick), 0
    a:every(0.05, function()
      count = count + 1
    end)
    a:after(2.01, a.quit)
    a:push(function(c)
      c:text(count % 8, 0, ("slow "):rep(9))
    end)
    b:push(function(c)
      c:text(0, 0, tostring(count))
    end)
    assert(vfd.app.run(a, b))
    assert.is_true(quick:stats().frames >= 39 and slow:stats().frames < 20)
    assert.is_true(slow.emulator:picture():equals(slow.canvas))
    assert.is_true(quick.emulator:picture():equals(quick.canvas))
  end)

  it("shares one port fairly among addressed displays", function()
    local _ <close> = support.virtual_time()
    local emulators, apps, bus = {}, {}, {}
    function bus.write(_, bytes)
      for _, emulator in ipairs(emulators) do
        emulator:feed(bytes)
      end
      return true
    end
    function bus.read()
      return emulators[1]:read() .. emulators[2]:read()
    end
    local function setup(address)
      return { model = support.GU3900B, packet = true, ack = true, address = address }
    end
    emulators[1], emulators[2] = vfd.emulator(setup(1)), vfd.emulator(setup(2))
    for address = 1, 2 do
      local options = setup(address)
      options.port = bus
      apps[address] = vfd.app(open(support.GU3900B, options))
      apps[address]:push(function(c, app)
        c:text(app:now() * 60 % 200, address * 8, "A busy sign")
        app:redraw()
      end)
    end
    apps[1]:after(1, apps[1].quit)
    assert(vfd.app.run(table.unpack(apps)))
    local first <close> = apps[1].display
    local second <close> = apps[2].display
    assert.near(1, first:stats().frames / second:stats().frames, 0.3)
    assert.is_true(emulators[1]:picture():equals(first.canvas))
    assert.is_true(emulators[2]:picture():equals(second.canvas))
  end)

  it("can be stepped to its end, and then run afresh", function()
    local _ <close> = support.virtual_time()
    local d <close> = open()
    local app = vfd.app(d)
    app:push(text "Stepped")
    app:after(1, app.quit)
    app:after(1.5, error)
    for timeout, descriptors in app.step, app do
      assert.same({}, descriptors)
      vfd.sleep(timeout + 1e-6)
    end
    assert.is_true(d.emulator:picture():count() > 0)
    local reports <close> = support.reports()
    app:after(1, app.quit)
    assert(app:run(function() end))
    assert.equal(0, d.emulator:picture():count())
    assert.equal(0, #reports)
  end)

  it("ends when a handler closes the display", function()
    local _ <close> = support.virtual_time()
    local d = open()
    local app = vfd.app(d, { idle = { dim = 1 } })
    app:listen(vfd.keys.scan(d))
    app:after(1, function()
      d:close()
    end)
    assert.is_true(app:run(text "Closing"))
  end)

  it("refuses a method without its colon, and a handler that is assigned", function()
    local t <close> = testing.start()
    assert.matches(
      "^self must be an app",
      support.refusal(function()
        t.app.every(1, print)
      end)
    )
    assert.equal(
      "an app has no field 'on_key' to set; call app:on_key(...)",
      support.refusal(function()
        t.app.on_key = print
      end)
    )
  end)

  it("cannot be run from one of its own handlers", function()
    local t <close> = testing.start()
    t.app:after(0, t.app.run)
    assert.error_matches(function()
      t:advance(1)
    end, "the app is running already")
  end)

  for _, model in ipairs(support.FAMILIES) do
    it("reports a lost " .. model .. " once, does not spin, and restores the picture", function()
      local _ <close> = support.virtual_time()
      local reports <close> = support.reports()
      local emulator = vfd.emulator { model = model }
      local wire = support.wire_to(emulator)
      local d <close> = open(model, { port = wire })
      local app <close>, ticks, steps = vfd.app(d), 0, 0
      local function pass(seconds)
        local deadline = vfd.now() + seconds
        while vfd.now() < deadline do
          steps = steps + 1
          vfd.sleep(math.min(app:step(), seconds) + 1e-6)
        end
      end
      app:every(1, function()
        ticks = math.min(ticks + 1, 30)
      end)
      app:push(function(c)
        c:text(0, 0, "Tick " .. ticks)
      end)
      pass(2)
      wire.cut, steps = true, 0
      pass(60)
      assert.equal(1, #reports)
      assert.matches("the cable is out", reports[1])
      assert.is_true(steps < 60 * 10)

      emulator:power_cycle()
      pass(2)
      wire.cut = false
      pass(10)
      assert.equal(2, #reports)
      assert.matches("is back", reports[2])
      local wanted = vfd.canvas(d.width, d.height)
      wanted:text(0, 0, "Tick 30")
      assert.is_true(emulator:picture():equals(wanted))
    end)

    it("repairs a " .. model .. " that alone has lost power", function()
      local t <close> = testing.start(text "Still here", { model = model })
      local picture = t:picture()
      t.display.emulator:power_cycle()
      t:advance(120)
      assert.is_true(t.display.emulator:picture():equals(picture))
    end)
  end
end)

describe("a handler's error", function()
  local function run_for(seconds, prepare, options)
    local _ <close> = support.virtual_time()
    local d <close> = open(nil, { repair = false })
    local app = vfd.app(d, options)
    app:after(seconds, app.quit)
    prepare(app)
    return table.pack(pcall(app.run, app))
  end

  it("is reported with its traceback and no control characters, and the app goes on", function()
    local reports <close> = support.reports()
    local function culprit()
      error "bad \27[2J title"
    end
    local results = run_for(1, function(app)
      app:after(0.1, function()
        culprit()
      end)
      app:task(function()
        culprit()
      end)
      app:on_key(function()
        error(setmetatable({}, { __tostring = error }))
      end)
      app:press "x"
    end)
    assert.same({ true, true, n = 2 }, results)
    assert.matches("bad %?%[2J title\nstack traceback:.*culprit", reports[1])
    assert.matches("cannot be printed", reports[2])
    assert.matches("bad %?%[2J title\nstack traceback:.*culprit", reports[3])
  end)

  it("has no frames of the argument checker in its traceback", function()
    local reports <close> = support.reports()
    run_for(1, function(app)
      app:after(0.1, function()
        app:after("soon", print)
      end)
    end)
    assert.matches("seconds must be.*stack traceback:.*loop_spec", reports[1])
    assert.is_nil(reports[1]:find("check.lua", 1, true) or reports[1]:find("'error'", 1, true))
  end)

  it("does not flood the log when it comes with every frame", function()
    local reports <close> = support.reports()
    local failures = 0
    run_for(1000, function(app)
      app:push(function()
        failures = failures + 1
        app:redraw(0.5)
        error("at " .. app:now())
      end)
    end)
    assert.is_true(failures >= 1990)
    assert.equal(5, #reports) -- At 0, 1, 3, 7 and 15 minutes.
    assert.matches("^vfd: %(after 1%d%d more like it%)", reports[2])
  end)

  it("goes to on_error, whose own error is reported", function()
    local reports <close> = support.reports()
    local function on_error(message)
      error("saw " .. message:match "^%a+")
    end
    run_for(1, function(app)
      app:after(0, function()
        error("first", 0)
      end)
    end, { on_error = on_error })
    assert.equal(1, #reports)
    assert.matches("saw first", reports[1])
  end)

  it("ends the run if it is an interruption, wherever it is raised", function()
    local function interrupt()
      error "interrupted!"
    end
    for _, method in ipairs({ "task", "push", "on_key", "alert" }) do
      local results = run_for(1, function(app)
        app[method](app, interrupt)
        app:press "x"
      end, { on_error = function() end })
      assert.is_false(results[1])
      assert.matches("interrupted!$", results[2])
    end
  end)
end)

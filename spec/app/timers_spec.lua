local support = require "spec.support.app"
local testing = require "vfd.testing"
local vfd = require "vfd"

describe("timers", function()
  it("fire in the order of their times, and cancelled ones never", function()
    math.randomseed(5)
    local t <close> = testing.start()
    local start, fired, expected, handles = vfd.now(), {}, {}, {}
    for i = 1, 400 do
      local seconds = math.random(40) / 8
      expected[i] = { seconds, i }
      handles[i] = t.app:after(seconds, function()
        assert.near(seconds, vfd.now() - start, 1e-3)
        fired[#fired + 1] = { seconds, i }
      end)
    end
    for i = 400, 1, -3 do
      handles[i]:cancel()
      handles[i]:cancel()
      table.remove(expected, i)
    end
    table.sort(expected, function(a, b)
      return a[1] < b[1] or a[1] == b[1] and a[2] < b[2]
    end)
    t:advance(6)
    assert.same(expected, fired)
  end)

  it("repeat without drift", function()
    local t <close> = testing.start()
    local start, ticks, last = vfd.now(), 0, nil
    t.app:every(0.7, function()
      ticks, last = ticks + 1, vfd.now()
    end)
    t:advance(700.1)
    assert.equal(1000, ticks)
    assert.near(700, last - start, 1e-3)
  end)

  it("leave out the ticks that a slow handler has cost", function()
    local t <close> = testing.start()
    local start, times = vfd.now(), {}
    t.app:every(1, function()
      times[#times + 1] = math.floor((vfd.now() - start) * 10 + 0.5)
      vfd.sleep(#times == 1 and 3.5 or 0)
    end)
    t:advance(6.1)
    assert.same({ 10, 45, 50, 60 }, times)
  end)

  it("cannot stop the clock by starting each other", function()
    local t <close> = testing.start()
    local turns = 0
    local function again()
      turns = turns + 1
      t.app:after(0, again)
    end
    again()
    t:advance(0.05)
    assert.is_true(turns > 10)
  end)

  it("do not notice a step of the wall clock", function()
    local core = require "vfd.core"
    local t <close> = testing.start()
    local start, fired = vfd.now(), nil
    t.app:after(100, function()
      fired = vfd.now() - start
    end)
    t:advance(60)
    local date = vfd.time()
    core.virtual_time(true) -- Sets the date back to where virtual time starts.
    assert.is_true(vfd.time() < date - 59)
    t:advance(60)
    assert.near(100, fired, 1e-3)
  end)
end)

describe("tasks", function()
  it("sleep without holding up the app", function()
    local t <close> = testing.start()
    local story = {}
    t.app:task(function(_, word)
      table.insert(story, word)
      vfd.sleep(2)
      table.insert(story, "woke")
    end, "started")
    t.app:after(1, function()
      table.insert(story, "timer")
    end)
    t:advance(3)
    assert.same({ "started", "timer", "woke" }, story)
  end)

  it("wait for keys, which the screen then does not get, or for the timeout", function()
    local story = {}
    local t <close> = testing.start {
      draw = function() end,
      key = function(_, event)
        table.insert(story, "screen " .. event.key)
      end,
    }
    t.app:task(function(app)
      for _ = 1, 3 do
        table.insert(story, app:wait_key(1) or "timeout")
      end
    end)
    t.app:press "a"
    t:press "b"
    t:advance(2)
    t:press "c"
    assert.same({ "a", "b", "timeout", "screen c" }, story)
  end)

  it("close their variables when they are cancelled, cancel themselves, or the app ends", function()
    local t <close> = testing.start()
    local closed, tasks = {}, {}
    for i = 1, 3 do
      tasks[i] = t.app:task(function(app)
        local _ <close> = setmetatable({}, {
          __close = function()
            table.insert(closed, i)
          end,
        })
        if i == 1 then
          tasks[1]:cancel()
        end
        app:wait_key()
        error "resumed"
      end)
    end
    t:advance(1)
    tasks[2]:cancel()
    assert.same({ 1, 2 }, closed)
    t:close()
    assert.same({ 1, 2, 3 }, closed)
  end)

  it("are the only place to wait", function()
    local t <close> = testing.start()
    local message = support.refusal(function()
      t.app:wait_key()
    end)
    assert.equal("wait_key works only in a task; see app:task", message)
  end)
end)

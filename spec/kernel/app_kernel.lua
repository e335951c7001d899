local machine = require "spec.kernel.machine"

-- The only input device that the guest has a driver for is QEMU's PS/2 keyboard.
local KEYBOARD = "/dev/input/event0"
local DRIVER = "/sys/bus/serio/drivers/atkbd/"

local function start_app()
  assert(machine.open { model = "GU256x64C-3900B", port = "file:/dev/null" })
  machine.run "app = vfd.app(d, { keymap = false, repeat_delay = 60, long_press = 60 })"
end

local function end_app()
  machine.run "app:close()"
  machine.close()
end

describe("an input device", function()
  before_each(start_app)
  after_each(end_app)

  local function listen(options)
    machine.run(
      [[
      heard = {}
      assert(app:listen(vfd.keys.input(...)))
      app:on_key(function(event)
        heard[#heard + 1] = event.key .. ":" .. event.type
      end, { all_keys = true })]],
      KEYBOARD,
      {},
      options
    )
  end

  -- Steps the app for that long, or until it has heard so many events. Returns them.
  local function hear(seconds, count)
    return machine.run(
      [[
      local deadline, count = vfd.now() + ..., select(2, ...)
      while #heard < count and vfd.now() < deadline do
        vfd.sleep(math.min(app:step(), 0.02))
      end
      local text = table.concat(heard, " ")
      heard = {}
      return text]],
      seconds,
      count
    )
  end

  local function tap(key)
    machine.monitor:write("sendkey " .. key .. "\n")
    return hear(20, 2)
  end

  it("gives presses and releases by name", function()
    listen {}
    assert.equal("up:press up:release", tap "up")
    assert.equal("enter:press enter:release", tap "ret")
  end)

  it("is grabbed by one reader at a time", function()
    listen { grab = true }
    local source, message = machine.run("return vfd.keys.input(..., {}, { grab = true })", KEYBOARD)
    assert.is_nil(source)
    assert.matches(KEYBOARD .. ": Device or resource busy", message, 1, true)
    assert.equal("down:press down:release", tap "down")
  end)

  it("is found again after it was unplugged", function()
    listen { grab = true }
    machine.shell("echo -n serio0 >" .. DRIVER .. "unbind")
    assert.equal("", hear(0.5, 1))
    machine.shell("echo -n serio0 >" .. DRIVER .. "bind")
    hear(4, 1)
    assert.equal("left:press left:release", tap "left")
  end)
end)

describe("a step of the system's clock", function()
  before_each(start_app)
  after_each(end_app)

  for name, step in pairs({ forwards = 86400, backwards = -86400 }) do
    it(name .. " moves the date, and no timer", function()
      local waited, moved = machine.run(
        [[
        local step, start, date = ..., vfd.now(), vfd.time()
        app:after(0, function()
          assert(os.execute(("date -s @%d >/dev/null"):format(os.time() + step)))
        end)
        app:after(2, app.quit)
        app:run()
        return vfd.now() - start, vfd.time() - date]],
        step
      )
      assert.is_true(waited >= 1.99 and waited < 60)
      assert.near(step, moved, 60)
    end)
  end
end)

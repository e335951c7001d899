local rig = require "spec.support.rig"
local vfd = require "vfd"

local function open(port, options)
  return vfd.open(rig.merged({ model = "GU256x32D-K610A8", port = port }, options or {}))
end

describe("a port written in Lua", function()
  rig.use_virtual_time(setup, teardown)

  for _, model in ipairs(rig.families) do
    it("carries the picture to a " .. model .. ", paced for a serial line", function()
      local emulator = vfd.emulator { model = model }
      local port = rig.port(function(_, bytes)
        emulator:receive(bytes)
      end)
      local d <close> = assert(open(port, { model = model }))
      rig.noise(d.canvas, rig.dice(1))
      assert(d:flush())
      assert.is_true(rig.shows_canvas(d, emulator))
      assert.equal(0, emulator:stats().overruns)
    end)
  end

  it("may take only part of a write", function()
    local emulator = vfd.emulator {}
    local d <close> = assert(open {
      write = function(_, bytes)
        emulator:feed(bytes:sub(1, 1))
        return 1
      end,
    })
    d.canvas:text(0, 0, "byte by byte")
    assert(d:flush())
    assert.is_true(rig.shows_canvas(d, emulator))
  end)

  it("times out if it takes nothing", function()
    local _, message, code = open {
      write = function()
        return 0
      end,
    }
    assert.same({ "Lua port: the port took no byte for 1 s", "timeout" }, { message, code })
  end)

  for how, fail in pairs {
    returning = function()
      return nil, "cable eaten"
    end,
    raising = function()
      error("cable eaten", 0)
    end,
  } do
    it("fails by " .. how .. " a message, and is tried again", function()
      local port = rig.port()
      local d <close> = assert(open(port))
      local write = port.write
      port.write = fail
      d.canvas:pixel(0, 0)
      assert.same({ nil, "Lua port: cable eaten", "io" }, { d:flush() })
      port.write = write
      assert.is_true(d:flush())
    end)
  end

  it("is left with no half command when Ctrl-C strikes in its write", function()
    local emulator = vfd.emulator {}
    local strikes = false
    local d = assert(open(rig.port(function(_, bytes)
      emulator:feed(strikes and bytes:sub(1, 4) or bytes)
      if strikes then
        strikes = false
        error "interrupted!"
      end
    end)))
    d.canvas:text(0, 0, "cut short")
    strikes = true
    assert.error_matches(function()
      d:flush()
    end, "interrupted!$")
    assert.is_true(emulator:state().in_command)
    assert.is_true(d:close())
    assert.is_false(emulator:state().in_command)
    assert.is_true(rig.shows_canvas(d, emulator))
  end)

  it("is closed once, with the display", function()
    local port = rig.port()
    port.close = spy.new(function() end)
    local d = assert(open(port))
    d:close()
    d:close()
    assert.spy(port.close).was.called(1)
  end)

  it("cannot use, close or yield from the display that is calling it", function()
    for message, misuse in pairs {
      ["used from inside its own port"] = function(d)
        d:flush()
      end,
      ["closed from inside its own port"] = function(d)
        d:close()
      end,
      ["yield"] = coroutine.yield,
    } do
      local port = rig.port()
      local d <close> = assert(open(port))
      function port.write()
        misuse(d)
      end
      d.canvas:pixel(0, 0)
      assert.matches(message, (select(2, coroutine.wrap(d.flush)(d))))
    end
  end)

  it("survives the collection of a display that shares it", function()
    local port = rig.port(function()
      collectgarbage()
    end)
    port.paced = false
    local options = { model = "GU256x16M-3900B", packet = true }
    local d <close> = assert(open(port, options))
    assert(open(port, rig.merged(options, { address = 1 })))
    d.canvas:pixel(0, 0)
    assert(d:flush())
    collectgarbage()
    local again <close> = assert(open(port, rig.merged(options, { address = 1 })))
    assert.equal(256, again.width)
  end)

  it("must have a write function", function()
    assert.error_matches(function()
      open {}
    end, "a port's write must be a function, not nil")
  end)
end)

local process = require "spec.support.process"
local pty = require "pty"
local rig = require "spec.support.rig"
local vfd = require "vfd"

for _, model in ipairs(rig.families) do
  describe("the lines of a " .. model, function()
    rig.use_virtual_time(setup, teardown)

    it("name a busy line that sticks, and the picture comes once it is free", function()
      local d <close>, emulator = rig.open({ model = model, busy_line = true }, { timeout = 2 })
      emulator:stick_busy(true)
      d.canvas:text(0, 0, "held")
      local began = vfd.now()
      local ok, message, code = d:flush()
      assert.same({ nil, "timeout" }, { ok, code })
      assert.matches("the busy line %(.+%) stayed busy for 2 s", message)
      assert.near(2, vfd.now() - began, 0.1)
      emulator:stick_busy(false)
      assert(d:flush())
      assert.is_true(rig.shows_canvas(d, emulator))
    end)

    it("let Ctrl-C through while the busy line sticks", function()
      local script = ([[
        local vfd = require "vfd"
        local e = vfd.emulator { model = %q, busy_line = true }
        local d = assert(vfd.open { port = e, timeout = 3600 })
        e:stick_busy(true)
        d.canvas:pixel(0, 0)
        print "flushing"
        io.flush()
        d:flush()
      ]]):format(model)
      local output <close>, into = pty.pipe()
      local child <close> = pty.spawn({ "lua5.4", "-e", script }, { stdout = into, stderr = into })
      into:close()
      assert.matches("flushing", output:read(20))
      output:read(0.05)
      child:signal "INT"
      assert.same({ "exit", 1 }, { child:wait(20) })
      assert.matches("interrupted!", process.read_until(output, function() end))
    end)

    it("reset the module in place of filler, and send nothing while it wakes", function()
      local d <close>, emulator = rig.open { model = model, reset_line = true }
      d.canvas:text(0, 0, "reset")
      assert(d:flush())
      local before = d:stats().bytes
      assert(d:resync())
      assert.is_true(d:stats().bytes - before < 150)
      assert.is_true(rig.shows_canvas(d, emulator))
      assert.equal(0, emulator:stats().deaf_bytes)
    end)
  end)
end

describe("a long command that a stuck busy line has cut short", function()
  rig.use_virtual_time(setup, teardown)

  it("is still made up for when the first try at that fails too", function()
    local emulator, room = vfd.emulator { model = "GU256x64C-3900B" }, math.maxinteger
    local port = {
      write = function(_, bytes)
        local taken = math.min(#bytes, room)
        room = room - taken
        emulator:feed(bytes:sub(1, taken))
        return taken
      end,
    }
    local d <close> = assert(vfd.open { model = emulator.model, port = port })
    room = 100
    assert.is_nil(d:raw(rig.bytes "1F 3A 00 10" .. ("x"):rep(0x1000)))
    d.canvas:text(0, 0, "free")
    assert.is_nil(d:flush())
    room = math.maxinteger
    assert(d:flush())
    assert.is_true(rig.shows_canvas(d, emulator))
  end)
end)

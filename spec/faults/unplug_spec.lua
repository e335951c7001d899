local process = require "spec.support.process"
local pty = require "pty"
local rig = require "spec.support.rig"
local vfd = require "vfd"
local core = require "vfd.core"

local function dress(d)
  d.canvas:text(4, 4, "before")
  assert(d:brightness(50))
  assert(d:flush())
end

local function assert_restored(d, emulator)
  assert.is_true(rig.shows_canvas(d, emulator))
  assert.near(50, emulator:brightness(), 8)
  assert.equal(0, emulator:stats().store_writes)
  assert.equal(0, emulator:stats().deaf_bytes)
end

-- An emulator that has had what is waiting at the far end of a pseudo-terminal or socket.
local function emulator_behind(channel, model)
  local emulator = vfd.emulator { model = model }
  emulator:feed(process.read_until(channel, function() end, 0.02))
  return emulator
end

for _, model in ipairs(rig.families) do
  describe("a " .. model .. " whose port goes away", function()
    rig.use_virtual_time(setup, teardown)

    it("fails each call meanwhile, and the next flush restores all", function()
      local d <close>, emulator = rig.open(model)
      dress(d)
      emulator:unplug()
      local began = vfd.now()
      for _ = 1, 50 do
        assert.equal("disconnected", select(3, d:flush()))
      end
      assert.equal("disconnected", select(3, d.cmd:text "lost"))
      assert.near(1, vfd.now() - began, 0.1) -- Neither a spin nor a hang.
      emulator:power_cycle()
      emulator:plug()
      assert.is_true(d:flush())
      assert_restored(d, emulator)
      assert.equal(1, d:stats().restores)
    end)

    it("is restored by stepping alone, with few tries meanwhile", function()
      local d <close>, emulator = rig.open(model)
      dress(d)
      emulator:unplug()
      local steps = 0
      rig.step(d, 60, function()
        steps = steps + 1
      end)
      assert.is_true(steps < 50)
      assert.equal("disconnected", select(5, core.step(d, false)))
      emulator:power_cycle()
      emulator:plug()
      rig.step(d, 4)
      assert_restored(d, emulator)
      assert.is_nil((select(4, core.step(d, false))))
    end)

    it("does what on_close says if the port is back by then", function()
      local d, emulator = rig.open(model, { on_close = "clear" })
      dress(d)
      emulator:unplug()
      assert.is_nil(d:flush())
      emulator:plug()
      assert.is_true(d:close())
      assert.equal(0, emulator:picture():count())
    end)

    it("finds another adapter behind the same link", function()
      local folder <close> = process.folder()
      local link = folder.path .. "/by-id"
      local first, first_path = pty.open()
      process.run { "ln", "-s", first_path, link }
      local d <close> = assert(vfd.open { model = model, port = link })
      dress(d)
      local second <close>, second_path = pty.open()
      os.remove(link) -- As udev does. Any other process may get that number next.
      first:close()
      local ok, message = d:flush()
      assert.is_nil(ok)
      assert.matches(link, message, 1, true)
      process.run { "ln", "-s", second_path, link }
      assert.is_true(d:flush())
      assert_restored(d, emulator_behind(second, model))
    end)

    it("keeps out of a shell's terminal that has taken its pseudo-terminal's place", function()
      local folder <close> = process.folder()
      local link = folder.path .. "/stale"
      local first, first_path = pty.open()
      local second <close>, second_path = pty.open()
      process.run { "ln", "-s", first_path, link }
      local d <close> = assert(vfd.open { model = model, port = link })
      dress(d)
      local streams = { stdin = second, stdout = second }
      local shell <close> = pty.spawn({ "sh", "-c", "printf '$'; read line" }, streams)
      assert.equal("$", second:read(20))
      process.run { "ln", "-sf", second_path, link }
      first:close()
      local ok, message, code = d:flush()
      assert.same({ nil, "in_use" }, { ok, code })
      assert.matches(link .. " has become another program's terminal", message, 1, true)
      assert.equal("", second:read())
      assert.is_true(second:mode().echo)

      shell:close()
      assert.is_true(d:flush())
      assert_restored(d, emulator_behind(second, model))
    end)

    it("finds a TCP server that has restarted", function()
      local server, number = pty.listen()
      local d <close> = assert(vfd.open { model = model, port = "tcp://127.0.0.1:" .. number })
      dress(d)
      server:accept(5):close()
      server:close()
      assert.equal("disconnected", select(3, d:flush()))
      local restarted <close> = pty.listen(number)
      assert.is_true(d:flush())
      local channel <close> = restarted:accept(5)
      assert_restored(d, emulator_behind(channel, model))
    end)
  end)

  describe("a " .. model .. " whose port is not there yet", function()
    rig.use_virtual_time(setup, teardown)

    it("is waited for, and gets nothing while it starts up", function()
      local emulator, appears, powered = vfd.emulator { model = model }, vfd.now() + 30, false
      local port = rig.port(function(_, bytes)
        emulator:receive(bytes)
      end)
      function port.read()
        if vfd.now() < appears then
          return nil, "not yet"
        elseif not powered then
          powered = true
          emulator:power_cycle()
        end
      end
      local d <close> = assert(vfd.open { model = model, port = port, wait = true })
      assert.near(appears, vfd.now(), 1.5)
      dress(d)
      assert_restored(d, emulator)
    end)

    it("is given up after the time that was set", function()
      local began = vfd.now()
      local d, _, code = vfd.open { model = model, port = "/nonexistent/ttyUSB0", wait = 5 }
      assert.same({ nil, "not_found" }, { d, code })
      assert.near(5, vfd.now() - began, 0.1)
    end)
  end)
end

describe("a script's own modes", function()
  rig.use_virtual_time(setup, teardown)

  it("hold for the very batch that reconnects", function()
    local d <close>, emulator = rig.open "GU256x64C-3900B"
    rig.noise(d.canvas, rig.dice(1), 0, 0, 64, 16)
    assert(d:flush() and d.cmd:mixture "xor")
    assert(d.cmd:text " ")
    emulator:unplug()
    core.step(d, false)
    emulator:plug()
    assert(d:batch(function(cmd)
      cmd:text "  "
    end))
    assert.is_true(rig.shows_canvas(d, emulator))
  end)

  it("do not include those of a batch that failed", function()
    local d <close>, emulator = rig.open "GU256x64C-3900B"
    assert.is_nil(d:batch(function(cmd)
      emulator:unplug()
      cmd:mixture "xor"
    end))
    emulator:plug()
    assert(d:raw "\x0BA\x0BA")
    assert.is_true(emulator:picture():count() > 0)
  end)
end)

for name, packets in pairs { ["without"] = {}, ["with"] = { packet = true, ack = true } } do
  describe("a 3900B " .. name .. " packets whose baud rate was changed", function()
    rig.use_virtual_time(setup, teardown)

    for _, case in ipairs {
      { name = "a loss of power", loses_power = true },
      { name = "a break in the line alone" },
      { name = "a pulse on its reset line", reset_line = true },
    } do
      it("is back at its first rate, with its picture, after " .. case.name, function()
        local module = { model = "GU256x64C-3900B", reset_line = case.reset_line }
        local d <close>, emulator = rig.open(rig.merged(module, packets))
        assert(d.cmd:serial_settings(115200))
        dress(d)
        assert.same({ 115200, true }, { d.baud, rig.shows_canvas(d, emulator) })
        emulator:unplug()
        d.canvas:text(4, 20, "after")
        assert.is_nil(d:flush())
        if case.loses_power then
          emulator:power_cycle()
        end
        emulator:plug()
        assert(d:flush())
        assert_restored(d, emulator)
        assert.equal(38400, d.baud)
      end)
    end
  end)
end

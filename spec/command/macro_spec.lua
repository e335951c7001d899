local commands = require "spec.support.commands"
local process = require "spec.support.process"
local rig = require "spec.support.rig"
local vfd = require "vfd"

local K610, GU3900B = commands.K610, commands.GU3900B
local DMA = { model = GU3900B, interface = "parallel", dma = true }

-- It has the byte 60 as a coordinate and as image data.
local function logo(_, c)
  c:box(0, 0, 20, 10)
  c:box(96, 2, 30, 20)
  c:text(100, 8, "VFD")
  c:fill(130, 9, 3, 2)
  c:pixel(134, 15)
end

local function drawn(d)
  local canvas = vfd.canvas(d.width, d.height)
  logo(nil, canvas)
  return canvas:to_text()
end

local function shown(emulator)
  vfd.sleep(3)
  return emulator:picture():to_text()
end

local function says(text)
  return function(cmd)
    cmd:text(text)
  end
end

describe("a macro", function()
  rig.use_virtual_time(setup, teardown)

  for _, module in ipairs {
    { model = K610 },
    { model = K610, packet = true },
    { model = GU3900B },
    { model = GU3900B, packet = true, ack = true },
    { model = GU3900B, interface = "parallel" },
  } do
    local where = (" on a %s%s"):format(
      module.model,
      module.packet and " in packets" or module.interface and " bus" or ""
    )

    it("draws what its function drew, however often it is run" .. where, function()
      local d <close>, emulator = rig.open(module)
      assert(d:define_macro("logo", logo))
      assert.equal(0, emulator:picture():count())
      for _ = 1, 2 do
        assert(d:run_macro "logo")
        assert.equal(drawn(d), shown(emulator))
      end
      assert.same({}, emulator:warnings())
      assert.equal("", (require("vfd.core").reports(d)))
    end)

    it("runs at power-on until it is deleted" .. where, function()
      local d <close>, emulator = rig.open(module)
      assert(d:define_macro("power_on", logo))
      emulator:power_cycle()
      assert.equal(drawn(d), shown(emulator))
      assert(d:resync())
      assert(d:define_macro("power_on", false))
      emulator:power_cycle()
      assert.not_matches("#", shown(emulator))
    end)

    it("gives way to the next frame" .. where, function()
      local d <close>, emulator = rig.open(module)
      assert(d:define_macro(1, logo))
      assert(d:run_macro(1))
      vfd.sleep(1)
      d.canvas:text(96, 0, "Next")
      assert(d:flush())
      assert.equal(d.canvas:to_text(), shown(emulator))
    end)
  end

  it("does not undo its own picture when it is run again", function()
    local d <close>, emulator = rig.open(K610)
    assert(d:define_macro(1, function(_, c)
      c:box(0, 0, 20, 10)
      c:fill(40, 3, 50, 20)
    end))
    assert(d:run_macro(1))
    local first = shown(emulator)
    assert(d:run_macro(1))
    assert.equal(first, shown(emulator))
  end)

  it("is run with empty options on a K610, which refuses any by name", function()
    local d <close>, port = commands.capture(K610)
    assert(d:run_macro(1, {}))
    commands.assert_sent("01", port)
    assert.error_matches(function()
      d:run_macro(1, { pause = 1 })
    end, "unknown option 'pause'; there are none")
  end)

  it("keeps drawing and commands in the order of the calls", function()
    local d <close>, emulator = rig.open(K610)
    assert(d:define_macro(1, function(cmd, c)
      c:fill(0, 0, 20, 20)
      cmd:clear_area(0, 0, 9, 19)
      c:fill(40, 0, 2, 2)
    end))
    assert(d:run_macro(1))
    d.canvas:fill(10, 0, 10, 20)
    d.canvas:fill(40, 0, 2, 2)
    assert.equal(d.canvas:to_text(), shown(emulator))
  end)

  it("sets the write mode that its graphics were laid out for", function()
    local d <close>, port = commands.capture(K610)
    assert(d:define_macro(1, function(cmd)
      cmd:text "a"
      cmd:graphic_write "\1"
    end))
    commands.assert_sent("1B 42 1B 01 06 'a' 1A 00 18 01 01 1B 48", port)
  end)

  it("is turned with a module that is upside down", function()
    local d <close>, emulator = rig.open(K610, { rotate = 180 })
    assert(d:define_macro(1, function(_, c)
      c:pixel(0, 0)
    end))
    assert(d:run_macro(1))
    assert.is_true(emulator:picture():get(255, 31))
  end)

  it("enters and leaves user set-up to go into a 3900B's FROM", function()
    local d <close>, port = commands.capture(GU3900B)
    assert(d:define_macro("power_on", says "Hi", { pause = 0.14 }))
    commands.assert_sent(
      "1F 28 65 01 49 4E 1F 28 65 12 01 02 00 00 0A 'Hi' 1F 28 65 03 13 01 1F 28 65 02 4F 55 54",
      port
    )
    assert(d:define_macro("ticker", says "Hi", { number = 0 }))
    assert(d:run_macro("ticker", { interval = 0.028 }))
    commands.assert_sent("1F 3A 02 00 'Hi' 1F 5E 00 02 00", port)
  end)

  it("leaves the script its brightness and its font across that restart", function()
    local d <close>, emulator = rig.open(GU3900B, { brightness = 50 })
    assert(d.cmd:reverse(true))
    assert(d.cmd:font_size "8x16")
    assert(d:define_macro(1, says "Hi"))
    assert(d.cmd:text " ")
    assert.same({ 50, 8 * 16 }, { emulator:brightness(), emulator:picture():count() })
  end)

  it("takes the lowest free number for a new name, and keeps it", function()
    local d <close>, port = commands.capture(K610)
    assert(d:define_macro(1, "a"))
    assert(d:define_macro("b", "b"))
    assert(d:define_macro("c", "c"))
    assert(d:define_macro("b", "B"))
    port:take()
    assert(d:run_macro "b")
    assert(d:run_macro "c")
    commands.assert_sent("02 03", port)
    assert(d:define_macro(2, "x"))
    commands.assert_refused("no macro is named 'b'", function()
      d:run_macro "b"
    end)
  end)

  it("takes as many of a 3900B's slots as it spills into", function()
    local d <close>, port = commands.capture(GU3900B)
    assert(d:define_macro("long", ("a"):rep(8193)))
    assert(d:define_macro("short", "a"))
    port:take()
    assert(d:run_macro "short")
    commands.assert_sent("1F 5E 04 00 00", port)
    commands.assert_refused("no room is left for the macro 'more'", function()
      d:define_macro("more", "a")
    end)
    assert(d:define_macro(2, "a"))
    commands.assert_refused("no macro is named 'long'", function()
      d:run_macro "long"
    end)
  end)

  it("selects the table of later text only when it is run", function()
    local d <close>, port = commands.capture(K610)
    assert(d:define_macro(1, function(cmd)
      cmd:select_font "mini"
    end))
    port:take()
    assert(d.cmd:text "a")
    assert(d:run_macro(1))
    assert(d.cmd:text "a")
    commands.assert_sent("'a' 01 'A'", port)
  end)

  it("leaves a K610 in binary mode if the script chose that", function()
    local d <close>, port = commands.capture(K610)
    assert(d.cmd:binary_mode())
    port:take()
    assert(d:define_macro(1, ("a"):rep(96)))
    commands.assert_sent("1B 42 1B 01 60" .. (" 61"):rep(96), port)
  end)

  local function calls(name, ...)
    local arguments = { ... }
    return function(cmd)
      cmd[name](cmd, table.unpack(arguments))
    end
  end

  local function noisy(_, c)
    rig.noise(c, rig.dice(1))
  end

  -- stylua: ignore
  for _, case in ipairs {
    { commands.LCD, "GU128x32F-7806AC has no macros", 1, logo },
    { DMA, "Graphic DMA mode has no macros", 1, logo },
    { K610, "number must be a whole number from 0 to 7", 8, logo },
    { K610, "a name of 1 to 63 bytes", "", logo },
    { K610, "a function, a string of bytes or false, not nil", 1 },
    { K610, "holds at most 255", 1, noisy },
    { K610, "takes 256 bytes or more", 1, says(("a"):rep(256)) },
    { K610, "cannot hold the byte 0x60", 1, calls("cursor_position", 96, 0) },
    { K610, "a macro cannot hold erase_macros", 1, calls "erase_macros" },
    { K610, "a macro cannot hold read_port", 1, calls "read_port" },
    { K610, "a macro cannot hold macro_start", 1, calls("macro_start", 2) },
    { K610, "power-on macro is number 0", "power_on", logo, { number = 1 } },
    { K610, "no macro is named 'old'", "old", false },
    { K610, "unknown option 'slot'", "a", logo, { slot = 1 } },
    { K610, "it went wrong", 1, function() error "it went wrong" end },
    { GU3900B, "holds at most 16384", 0, ("a"):rep(16385) },
    { GU3900B, "cannot run at power-on", "power_on", logo, { number = 0 } },
    { GU3900B, "a macro cannot hold initialise", 0, calls "initialise" },
    { GU3900B, "a macro cannot hold run_macro", 0, calls("run_macro", 1) },
    { GU3900B, "a macro cannot hold define_ram_macro", 0, calls("define_ram_macro", "a") },
    { GU3900B, "a macro cannot hold macro_end_condition", 0, calls "macro_end_condition" },
    { GU3900B, "a macro cannot hold restore_glyphs", 0, calls("restore_glyphs", "6x8") },
    { GU3900B, "a macro cannot hold enter_user_setup", 0, calls "enter_user_setup" },
  } do
    it("is refused before a byte is sent: " .. case[2], function()
      local d <close> = rig.open(case[1])
      local before = d:stats().bytes
      commands.assert_refused(case[2], function()
        d:define_macro(table.unpack(case, 3))
      end)
      assert.equal(before, d:stats().bytes)
    end)
  end

  it("is refused when a K610's store is full, or cannot be started", function()
    local d <close> = commands.capture(K610)
    assert(d:define_macro(1, ("a"):rep(255)))
    commands.assert_refused("takes 218 bytes and the others 255", function()
      d:define_macro(2, ("a"):rep(218))
    end)
    assert(d.cmd:erase_macros())
    assert(d:define_macro("power_on", ("a"):rep(218)))
    commands.assert_refused("at power-on only", function()
      d:run_macro "power_on"
    end)
  end)

  it("is refused while a K610's EEPROM is locked, which would ignore it", function()
    local d <close>, emulator = rig.open(K610)
    assert(d:define_macro("kept", "a"))
    assert(d.cmd:lock_eeprom())
    assert(d.cmd:reset())
    commands.assert_refused("a locked EEPROM ignores set_macro; call unlock_eeprom", function()
      d:define_macro("new", "b")
    end)
    assert.same({ false, false }, { d.cmd:has "erase_macros", d.cmd:has "set_serial_comms" })
    assert(d:raw "\x1B\x4D")
    assert(d:run_macro "kept")
    assert(d.cmd:unlock_eeprom())
    assert(d:define_macro("new", "b"))
    assert.same({ "a", "b" }, { table.unpack(emulator:state().macros, 1, 2) })
  end)

  it("cannot be added to afterwards, or stored on a display that it closed", function()
    local d, kept = rig.open(K610), nil
    commands.assert_refused("the display is closed", function()
      d:define_macro(1, function(cmd)
        kept = cmd
        d:close()
      end)
    end)
    commands.assert_refused("no longer being recorded", function()
      kept:text "a"
    end)
  end)
end)

describe("splash.lua", function()
  local function run(model, ...)
    local result = process.run { process.vfdlua, "--model", model, "splash.lua", ... }
    assert.equal(0, result.status, result.stderr)
    return result.stdout
  end

  for _, model in ipairs { K610, "GU144x16D-K610A8", "GU256x16M-3900B", "GU256x128E-3900B" } do
    it("shows its picture after a power cycle of a " .. model, function()
      local output = run(model)
      assert.matches("Stored the splash screen", output)
      assert.matches("\n#%.+#[#.]+%.#\n", output)
    end)
  end

  it("cuts text that is too long for the glass", function()
    assert.matches("\n#%.+#[#.]+%.#\n", run(K610, ("Très long "):rep(40)))
  end)

  it("stores an image", function()
    local folder <close> = process.folder()
    local path = folder.path .. "/logo.pbm"
    assert(assert(io.open(path, "w")):write "P1 4 1 1 0 1 1\n"):close()
    assert.matches("\n%.+#%.##%.+\n", run(K610, "--image", path))
  end)

  it("removes it", function()
    assert.not_matches("#", run(K610, "--remove"))
  end)

  it("says that a 7806 cannot keep it", function()
    assert.matches("has no macros.*\n#%.+#[#.]+%.#\n", run(commands.LCD, "Hello"))
  end)
end)

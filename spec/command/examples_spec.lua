-- The datasheets' worked examples, with their misprints corrected.
local commands = require "spec.support.commands"
local rig = require "spec.support.rig"

local bytes = commands.bytes

-- A step is a listing, followed by the method and the arguments that must give it.
local function example(model, title, steps)
  it(title, function()
    local d <close>, port = commands.capture(model)
    for _, step in ipairs(steps) do
      assert(d.cmd[step[2]](d.cmd, table.unpack(step, 3)))
      commands.assert_sent(step[1], port)
    end
  end)
end

describe("the K610's datasheet", function()
  rig.use_virtual_time(setup, teardown)

  local function k610(title, steps)
    example(commands.K610, title, steps)
  end

  local ICON = "1C 5C 48 3E 1D 1D 14 36"
  local TOP = "00 00 00 00 07 04 C7 FE 72 73 32 3E 3F 1D 00 00 00 00 00 00"
  local BOTTOM = "00 3C 42 81 B9 C1 42 7C 20 D8 FC 3C FC CA 49 B1 89 42 3C 00"
  local PATTERN = ("86 FC FE 86 7E 86 00 86 FC 86 86 FE 86 7E 86 00 "):rep(2)
  local PROPORTIONAL = { proportional = true }

  it("sends a packet with the checksum 79", function()
    local port = rig.port(function(self, written)
      self.input = self.input .. (written:sub(-1) == "\3" and "P" or "")
    end)
    port.paced = false
    local d <close> =
      assert(require("vfd").open { model = commands.K610, port = port, packet = true })
    port:take()
    assert(d:batch(function(cmd)
      cmd:reset()
      cmd:select_extended_font("7x15", PROPORTIONAL)
      cmd:cursor_position(0, 15)
      cmd:text "Packet Write"
    end))
    commands.assert_sent("02 13 19 1B 98 0B 10 00 0F 'Packet Write' 79 03", port)
  end)

  for _, buffer in ipairs { false, true } do
    it("reads the checksums 5E and 0D, with buffer = " .. tostring(buffer), function()
      local d <close> = rig.open { model = commands.K610, buffer = buffer }
      assert(d.cmd:checksum())
      assert.equal(0x5E, d.cmd:checksum())
      assert(d.cmd:reset())
      assert(d.cmd:text "123")
      assert.equal(0x0D, d.cmd:checksum())
    end)
  end

  it("reads a switch on the I/O port", function()
    local d <close>, emulator = rig.open(commands.K610)
    assert(d.cmd:enable_io_port { 7 })
    assert(d.cmd:set_port_lines { 7 })
    emulator:set_pins(0x00)
    assert.equal(0x00, d.cmd:read_port())
    emulator:set_pins(0x80)
    assert.equal(0x80, d.cmd:read_port())
  end)

  k610("sends 60 twice", { { "10 3F 01", "cursor_position", 63, 1 }, { "60 60", "text", "`" } })

  k610("sets up keys and LEDs", {
    { "1B 4B", "enable_key_scanning" },
    { "1B 49 82", "set_serial_comms", { auto_send = true } },
    { "1B 44 80", "enable_io_port", { 7 } },
    { "1B 4F 80", "set_port_lines", { 7 } },
  })

  k610("displays text", {
    { "1D", "select_font", "5x7" },
    { "10 55 0F", "cursor_position", 85, 15 },
    { "'NORITAKE ITRON'", "text", "NORITAKE ITRON" },
    { "10 5E 17", "cursor_position", 94, 23 },
    { "'VFD MODULES'", "text", "VFD MODULES" },
    { "1E", "select_font", "10x14" },
    { "10 5E 17", "cursor_position", 94, 23 },
    { "'254x32'", "text", "254x32" },
    { "1D", "select_font", "5x7" },
    { "10 0D 0E", "cursor_position", 13, 14 },
    { "'ENTER NAME '", "text", "ENTER NAME " },
    { "1A 18", "write_mode", { cursor = "flash" } },
  })

  local icon =
    commands.picture "...###.. .#.###.. .#..#... ..#####. ...###.# ...###.# ...#.#.. ..##.##."

  k610("displays graphics", {
    { "1A 40", "write_mode", { movement = "vertical" } },
    { "10 58 0C", "cursor_position", 88, 12 },
    { "18 08 " .. ICON, "graphic_write", icon },
    { "1A 80", "write_mode", { orientation = "vertical" } },
    { "10 88 08", "cursor_position", 136, 8 },
    { "18 14 " .. TOP, "graphic_write", bytes(TOP) },
    { "10 88 10", "cursor_position", 136, 16 },
    { "18 14 " .. BOTTOM, "graphic_write", bytes(BOTTOM) },
  })

  k610("draws three options with shadows", {
    { "10 46 13", "cursor_position", 70, 19 },
    { "'SETUP'", "text", "SETUP" },
    { "10 6F 13", "cursor_position", 111, 19 },
    { "'PRINT'", "text", "PRINT" },
    { "10 9E 13", "cursor_position", 158, 19 },
    { "'RUN'", "text", "RUN" },
    { "14 40 0A 66 14", "set_outline", 64, 10, 102, 20 },
    { "14 6A 0A 90 14", "set_outline", 106, 10, 144, 20 },
    { "14 94 0A BA 14", "set_outline", 148, 10, 186, 20 },
    { "11 41 15 67 15", "set_area", 65, 21, 103, 21 },
    { "11 67 0B 67 15", "set_area", 103, 11, 103, 21 },
    { "11 6B 15 91 15", "set_area", 107, 21, 145, 21 },
    { "11 91 0B 91 15", "set_area", 145, 11, 145, 21 },
    { "11 95 15 BB 15", "set_area", 149, 21, 187, 21 },
    { "11 BB 0B BB 15", "set_area", 187, 11, 187, 21 },
    { "13 95 0B B9 13", "invert_area", 149, 11, 185, 19 },
  })

  k610("writes with XOR", {
    { "11 00 00 FF 1F", "set_area", 0, 0, 255, 31 },
    { "1A 03", "write_mode", { pen = "xor" } },
    { "10 58 13", "cursor_position", 88, 19 },
    { "'INVERTED TEXT'", "text", "INVERTED TEXT" },
    { "10 68 0F", "cursor_position", 104, 15 },
    { "'PROGRESS'", "text", "PROGRESS" },
    { "14 40 12 BF 1C", "set_outline", 64, 18, 191, 28 },
    { "11 40 12 7F 1C", "set_area", 64, 18, 127, 28 },
    { "1A 03", "write_mode", { pen = "xor" } },
    { "10 7A 1B", "cursor_position", 122, 27 },
    { "'50%'", "text", "50%" },
  })

  describe("stores", function()
    local function stores(title, macro, listing, body)
      it(title, function()
        local d <close>, port = commands.capture(commands.K610)
        assert(d:define_macro(macro, body))
        commands.assert_sent("1B 42 " .. listing .. " 1B 48", port)
      end)
    end

    local MESSAGE = "1B 00 24 10 5E 0D 'PLEASE WAIT' 10 46 19 'INITIALISING SYSTEM'"
    stores("a power-up message", "power_on", MESSAGE, function(cmd)
      cmd:cursor_position(94, 13)
      cmd:text "PLEASE WAIT"
      cmd:cursor_position(70, 25)
      cmd:text "INITIALISING SYSTEM"
    end)

    stores("an icon", 1, "1B 01 0C 1A 40 18 08 " .. ICON, function(cmd)
      cmd:write_mode { movement = "vertical" }
      cmd:graphic_write(icon)
    end)

    local CORNERS = "11 00 00 04 04 11 00 1B 04 1F 11 F9 00 FD 04 11 F9 1B FD 1F"
    stores("a template", 2, "1B 02 1A 19 14 02 02 FB 1D " .. CORNERS, function(cmd)
      cmd:reset()
      cmd:set_outline(2, 2, 251, 29)
      cmd:set_area(0, 0, 4, 4)
      cmd:set_area(0, 27, 4, 31)
      cmd:set_area(249, 0, 253, 4)
      cmd:set_area(249, 27, 253, 31)
    end)
  end)

  k610("runs the icon and the template", {
    { "10 34 09", "cursor_position", 52, 9 },
    { "01", "macro_start", 1 },
    { "10 C0 08", "cursor_position", 192, 8 },
    { "01", "macro_start", 1 },
    { "10 63 12", "cursor_position", 99, 18 },
    { "01", "macro_start", 1 },
    { "10 84 18", "cursor_position", 132, 24 },
    { "01", "macro_start", 1 },
    { "02", "macro_start", 2 },
    { "10 5C 13", "cursor_position", 92, 19 },
    { "'SYSTEM READY'", "text", "SYSTEM READY" },
  })

  k610("shows two windows", {
    { "1B 98 0A", "select_extended_font", "10x14", PROPORTIONAL },
    { "10 05 16", "cursor_position", 5, 22 },
    { "'WELCOME TO NORITAKE ITRON'", "text", "WELCOME TO NORITAKE ITRON" },
    { "1B 80", "window_select", 1 },
    { "1B 82 14 05 62 18", "window_define", 20, 5, 98, 24 },
    { "1B 83 02", "window_mode", "fill" },
    { "1B 84", "window_show" },
    { "1B 81", "window_select", 2 },
    { "1B 82 9A 05 E6 18", "window_define", 154, 5, 230, 24 },
    { "1B 83 00", "window_mode", "invert" },
    { "1B 84", "window_show" },
  })

  k610("flashes a warning", {
    { "1B 98 0A", "select_extended_font", "10x14", PROPORTIONAL },
    { "10 50 0F", "cursor_position", 80, 15 },
    { "'WARNING!!!'", "text", "WARNING!!!" },
    { "10 30 1F", "cursor_position", 48, 31 },
    { "'Power Overload'", "text", "Power Overload" },
    { "1B 80", "window_select", 1 },
    { "1B 82 4F 00 A1 0F", "window_define", 79, 0, 161, 15 },
    { "1B 83 00", "window_mode", "invert" },
    { "1B 86 FF", "window_flash", "forever" },
    { "1B 83 01", "window_mode", "clear" },
    { "1B 87 44", "window_flash_speed", 0.15, 0.15 },
  })

  k610("scrolls text", {
    { "1B 80", "window_select", 1 },
    { "1B 82 00 00 C0 17", "window_define", 0, 0, 192, 23 },
    { "1B 98 0B", "select_extended_font", "7x15", PROPORTIONAL },
    { "1B 90 02 01 'Scrolling Text Message' 00", "scroll_text", "Scrolling Text Message" },
  })

  k610("defines a pattern and wipes", {
    { "1B 80", "window_select", 1 },
    { "1B 82 00 00 FF 1F", "window_define", 0, 0, 255, 31 },
    { "1B 83 03", "window_mode", "pattern" },
    { "1B 84", "window_show" },
    { "1B 8E " .. PATTERN, "window_pattern_data", bytes(PATTERN) },
    { "1B 8F 08", "window_pattern_option", { invert = true } },
    { "1B 88 02", "window_wipe_effect", "top_to_bottom_cover" },
    { "1B 8D 07", "window_pattern_select", 7 },
    { "1B 8F 06", "window_pattern_option", { align = true, vertical = "top" } },
    { "1B 98 0B", "select_extended_font", "7x15", PROPORTIONAL },
    { "10 30 17", "cursor_position", 48, 23 },
    { "'Welcome to Noritake Itron'", "text", "Welcome to Noritake Itron" },
    { "1B 88 07", "window_wipe_effect", "bottom_to_top_uncover" },
  })
end)

describe("the 7806's datasheets", function()
  rig.use_virtual_time(setup, teardown)

  example("GU112x16G-7806AC", "display text, with a bare 0F as y", {
    { "0F F2 'B'", "set_font", "5x7" },
    { "0F F0 07 07", "set_graphic_cursor", 7, 7 },
    { "'NORITAKE ITRON'", "text", "NORITAKE ITRON" },
    { "0F F0 11 0F", "set_graphic_cursor", 17, 15 },
    { "'VFD MODULES'", "text", "VFD MODULES" },
  })

  example(commands.LCD, "draw three options with shadows", {
    { "0F F2 'B'", "set_font", "5x7" },
    { "0F F2 '1'", "set_spacing", 1 },
    { "0F F1 07 0A 29 16 'O'", "set_outline", 7, 10, 41, 22 },
    { "0F F1 2E 0A 50 16 'O'", "set_outline", 46, 10, 80, 22 },
    { "0F F1 55 0A 77 16 'O'", "set_outline", 85, 10, 119, 22 },
    { "0F F1 08 17 2A 17 'F'", "fill_area", 8, 23, 42, 23 },
    { "0F F1 2A 0B 2A 17 'F'", "fill_area", 42, 11, 42, 23 },
    { "0F F1 2F 17 51 17 'F'", "fill_area", 47, 23, 81, 23 },
    { "0F F1 51 0B 51 17 'F'", "fill_area", 81, 11, 81, 23 },
    { "0F F1 56 17 78 17 'F'", "fill_area", 86, 23, 120, 23 },
    { "0F F1 78 0B 78 17 'F'", "fill_area", 120, 11, 120, 23 },
    { "0F F1 56 0B 76 15 'I'", "invert_area", 86, 11, 118, 21 },
  })

  it("use the port in its three modes", function()
    local d <close>, emulator = rig.open { model = commands.LCD, interface = "parallel" }
    local TEXT = "This is a test string."
    for _, step in ipairs {
      { "F4 82", "port_configure", { "rxd" } },
      { "F6 02", "port_out", { "rxd" } },
      { "F7", "port_in" },
      {
        "F4 1B",
        "port_configure_synchronous",
        { handshake = true, idle = "high", speed = 125000 },
      },
      { "F6 55", "serial_send", 0x55 },
      { "F5", "read_port_status" },
      { "F7", "serial_read" },
      {
        "F4 5A",
        "port_configure_asynchronous",
        { handshake = true, parity = "even", baud = 19200 },
      },
      { "F6 AA", "serial_send", 0xAA },
      { "F8 16 '" .. TEXT .. "'", "port_buffer_send", TEXT },
    } do
      assert(d.cmd[step[2]](d.cmd, step[3]))
      commands.assert_taken(step[1], emulator)
    end
  end)
end)

describe("the GU-3900B's specification", function()
  rig.use_virtual_time(setup, teardown)

  it("sends A to address 0 in a packet", function()
    local d <close>, port = commands.capture(commands.GU3900B, { packet = true })
    assert(d.cmd:text "A")
    commands.assert_sent("02 00 01 41 03 41", port)
  end)
end)

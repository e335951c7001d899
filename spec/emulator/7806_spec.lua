local effects = require "spec.support.effects"

describe("an emulated 7806", function()
  local row, case, every_row = effects.of "GU128x32F-7806AC"
  -- Unlike the asynchronous port, these start without a cursor.
  local spi, bus = { interface = "spi" }, { interface = "parallel" }
  local narrow = { model = "GU112x16G-7806AC", interface = "spi" }

  -- User character 0 becomes one dot at the top left of a 7x7 glyph, which is 4 rows into its line.
  local function define_dot(m)
    m:send "0F 40 40 0F 80"
  end

  row("text", "goes to DD RAM and to its cell", spi, function(m, e)
    m:send "0F C2"
    m:run "'Hi'"
    assert.equal("Hi", e:state().dd_ram:sub(0x43, 0x44))
    m:inked(16, 20, 15, 7)
  end)

  row("text", "stands above the graphic cursor and is not kept", spi, function(m, e)
    m:send "0F F2 'B' 0F F2 '1' 0F F0 0A 14"
    m:run "'Hi'"
    m:inked(10, 13, 11, 7)
    m:cursor(22, 20)
    assert.equal((" "):rep(128), e:state().dd_ram)
  end)

  row("characters", "00 to 07 are the user's, and again from 08", spi, function(m)
    define_dot(m)
    m:run "00 08"
    m:shows(0, 4, "#.......#")
  end)

  row("read_data", "answers from the RAM and moves on", function(m)
    m:send "'AB' 0F 80"
    m:run "0F FE 0F FE"
    m:replies "'AB'"
  end)

  row("read_cursor_position", "answers with the address", function(m)
    m:send "0F C3 'A'"
    m:run "0F FF"
    m:replies "44"
  end)

  row("display_clear", "blanks text and graphics, and undoes shift and decrement", spi, function(m)
    m:send "'AB' 0F 18 0F 04 0F F1 00 00 09 09 'F'"
    m:run "0F 01"
    m:dark()
    m:has { dd_ram = (" "):rep(128), ram_address = 0, shift = 0, increment = true, mode = "lcd" }
  end)

  row("cursor_home", "undoes the shift and keeps the text", spi, function(m)
    define_dot(m)
    m:send "00 0F 1C"
    m:run "0F 02"
    m:lit(0, 4, 1, 1)
    m:has { ram_address = 0 }
  end)

  row("entry_mode", "can write backwards", spi, function(m, e)
    m:send "0F 82"
    m:run "0F 04"
    m:send "'AB'"
    assert.equal(" BA ", e:state().dd_ram:sub(1, 4))
  end)

  row("entry_mode", "can shift the display with each write", spi, function(m)
    define_dot(m)
    m:run "0F 07"
    m:send "0F 85 00 20"
    m:lit(24, 4, 1, 1)
  end)

  row("display_control", "turns the glass off and keeps the picture", spi, function(m)
    m:send "0F F1 00 00 01 01 'F'"
    m:run "0F 08"
    m:dark()
    m:brightness(0)
    m:send "0F 0C"
    m:lit(0, 0, 2, 2)
  end)

  row("display_control", "flashes a block cursor, in LCD mode only", spi, function(m)
    m:run "0F 0D"
    assert.same({ 0, 49 }, m:phases())
    m:send "0F F0 00 00"
    assert.same({ 0, 0 }, m:phases())
  end)

  row("cursor_shift_left", "lowers the address", function(m)
    m:send "0F 85"
    m:run "0F 10"
    m:has { ram_address = 4 }
  end)

  row("cursor_shift_right", "raises the address", function(m)
    m:run "0F 14"
    m:has { ram_address = 1 }
  end)

  row("display_shift_left", "moves the text one cell", spi, function(m)
    define_dot(m)
    m:send "20 20 00"
    m:run "0F 18"
    m:lit(8, 4, 1, 1)
  end)

  row("display_shift_right", "brings in the end of the 40-character line", spi, function(m)
    define_dot(m)
    m:send "0F A7 00"
    m:run "0F 1C"
    m:lit(0, 4, 1, 1)
  end)

  row("brightness", "takes the byte after the function set", function(m)
    for level, percent in ipairs { 75, 50, 25 } do
      m:run(("0F 30 %02X"):format(level))
      m:brightness(percent)
    end
    m:has { ram_address = 0 }
  end)

  row("select_interface", "selects 4 bits", function(m)
    m:run "0F 20 02"
    m:has { four_bits = true }
    m:brightness(50)
  end)

  row("set_cg_address", "redefines a character that is on the glass", narrow, function(m)
    m:send "20 01"
    m:run "0F 49"
    m:send "11 8E"
    m:shows(7, 1, "#...#|.###.")
  end)

  row("set_dd_address", "reaches lines 3 and 4 as on a 20x4 LCD", spi, function(m)
    define_dot(m)
    m:send "0F F2 '4'"
    m:run "0F 94"
    m:send "00"
    m:run "0F D4"
    m:send "00"
    m:shows(0, 16, "#|.|.|.|.|.|.|.|#")
  end)

  row("set_graphic_cursor", "enters graphic mode", function(m)
    m:run "0F F0 11 0E"
    m:has { mode = "graphic", cursor = { x = 17, y = 14 } }
  end)

  row("fill_area", "fills between inclusive corners", function(m)
    m:run "0F F1 02 06 04 09 'F'"
    m:lit(2, 6, 3, 4)
  end)

  row("clear_area", "darkens", function(m)
    m:send "0F F1 00 00 02 02 'F'"
    m:run "0F F1 01 01 02 02 'C'"
    m:shows(0, 0, "###|#|#")
  end)

  row("invert_area", "swaps lit and dark", function(m)
    m:send "0F F1 00 00 01 01 'F'"
    m:run "0F F1 01 01 02 02 'I'"
    m:shows(0, 0, "##.|#.#|.##")
  end)

  row("set_outline", "leaves the inside alone", function(m)
    m:run "0F F1 01 01 04 03 'O'"
    m:shows(1, 1, "####|#..#|####")
  end)

  row("clear_outline", "leaves the inside alone", function(m)
    m:send "0F F1 00 00 03 03 'F'"
    m:run "0F F1 00 00 03 03 'o'"
    m:lit(1, 1, 2, 2)
  end)

  for letter, image in pairs {
    H = { "0A 02", "81 7F 40 80", "#......#.#|.#......#." },
    h = { "0A 02", "81 40 7F 80", "#......#.#|.#......#." },
    V = { "02 09", "80 01 7F 80", "#|.|.|.|.|.|.|.#|.#" },
    v = { "02 09", "80 7F 01 80", "#|.|.|.|.|.|.|.#|.#" },
  } do
    row("write_graphic_image", "in order " .. letter .. " masks the spare bits", function(m)
      m:run(("0F F1 01 01 %s '%s' %s"):format(image[1], letter, image[2]))
      m:shows(1, 1, image[3])
      if letter == "v" then
        m:warns "the order of a 'v' image"
      end
    end)
  end

  for letter, size in pairs { B = { 5, 7 }, C = { 10, 14 }, E = { 7, 15 }, F = { 20, 28 } } do
    row("set_font", letter .. " erases a cell of its size and a gap of 2", function(m)
      m:run("0F F2 '" .. letter .. "'")
      m:send "0F F1 00 00 7F 1F 'F' 0F F0 00 1E 20 0F F1 00 00 7F 1F 'I'"
      m:lit(0, 30 - size[2], size[1] + 2, size[2])
    end)
  end

  row("set_font", "takes a lower-case letter for Cyrillic", function(m)
    m:send "0F F2 'B' 0F F0 00 07 'A' C0"
    m:run "0F F2 'b'"
    m:send "C0"
    assert.equal(m:part(0, 0, 5, 7), m:part(14, 0, 5, 7))
    assert.not_equal(m:part(0, 0, 5, 7), m:part(7, 0, 5, 7))
  end)

  case("stays in LCD mode when the 7x7 font is selected", function(m)
    m:send "0F F2 'd'"
    m:has { mode = "lcd" }
    m:send "0F F2 'A'"
    m:has { mode = "graphic", font = "mini", proportional = true }
  end)

  row("set_spacing", "narrows the gap, or the glyphs", function(m, e)
    m:run "0F F2 '1'"
    m:send "0F F0 00 07 'i'"
    m:cursor(8, 7)
    m:run "0F F2 'P'"
    m:send "'i'"
    assert.is_true(e:state().cursor.x < 16)
  end)

  case("keeps P or M across the mini font, which is always proportional", function(m, e)
    local PROPORTIONAL = { PAB = true, APB = true, AM = true, PAMB = false, MAB = false }
    for listing, expected in pairs(PROPORTIONAL) do
      for letter in listing:gmatch "." do
        m:send("0F F2 '" .. letter .. "'")
      end
      assert.equal(expected, e:state().proportional, listing)
    end
  end)

  row("set_lines", "spreads the lines over the glass", spi, function(m)
    define_dot(m)
    m:send "0F C0 00"
    m:run "0F F2 '4'"
    m:lit(0, 8, 1, 1)
  end)

  row("set_flickerless_mode", "lasts until a reset", function(m, e)
    m:run "0F F3"
    m:has { flickerless = true }
    e:power_cycle()
    m:has { flickerless = false }
  end)

  row("port_configure", "sets the outputs low", bus, function(m)
    m:run "0F F4 82"
    m:has { port = { mode = "io", inputs = 0x02, levels = 0x02 } }
  end)

  row("port_out", "drives the outputs alone", bus, function(m, e)
    e:set_pins(0)
    m:send "0F F4 82"
    m:run "0F F6 43"
    m:has { port = { levels = 0x41 } }
  end)

  row("port_in", "offers the levels to the next read", bus, function(m, e)
    e:set_pins(0x15)
    m:run "0F F7"
    assert.equal(0x15, e:fetch())
  end)

  row("port_configure_synchronous", "clocks a byte in for each one out", bus, function(m, e)
    m:run "0F F4 03"
    assert.is_true(e:port_input(0xA5))
    m:send "0F F6 55 0F F7"
    m:has { port = { mode = "synchronous", sent = "\x55" } }
    assert.equal(0xA5, e:fetch())
  end)

  row("port_configure_asynchronous", "holds one byte, and flags a second", bus, function(m, e)
    m:run "0F F4 4A"
    e:set_pins(0)
    e:port_input(1)
    e:port_input(2)
    m:send "0F F5"
    assert.equal(0x03, e:fetch())
    m:send "0F F7"
    assert.equal(2, e:fetch())
  end)

  row("read_port_status", "follows a handshake, and clears TXC", bus, function(m, e)
    local function status()
      m:run "0F F5"
      return e:fetch()
    end
    m:send "0F F4 5A 0F F6 55"
    assert.equal(0x18, status())
    e:set_pins(0)
    assert.same({ 0x04, 0x00 }, { status(), status() })
  end)

  row("port_buffer_send", "waits for HB to fall", bus, function(m, e)
    m:send "0F F4 5A"
    m:run "0F F8 16 'This is a test string.'"
    m:has { port = { sent = "" } }
    e:set_pins(0)
    m:has { port = { sent = "This is a test string." } }
  end)

  every_row()

  case(
    "takes x as two bytes, high first, on 280 columns",
    { model = "GU280x16G-7806A" },
    function(m)
      m:send "0F F1 01 00 00 01 17 01 'F'"
      m:lit(256, 0, 24, 2)
    end
  )

  case("reaches the last of 16 rows with y2 = 16, and no warning", narrow, function(m)
    m:send "0F F1 00 0C 00 10 'V' F8"
    m:lit(0, 12, 1, 4)
  end)

  case("answers reads on the bus with the status or the RAM", bus, function(m, e)
    m:send "'AB' 0F 81"
    assert.equal(0x01, e:fetch { status = true })
    assert.equal(0x42, e:fetch())
    e:receive("\1", { instruction = true })
    assert.equal(0x80, e:fetch { status = true })
    m:after(0.001)
    assert.equal(0x00, e:fetch { status = true })
  end)

  case("starts with the cursor on over the asynchronous port", function(m)
    assert.same({ 0, 49 }, m:phases())
  end)

  describe("given a data byte 0F", function()
    case("takes it for a prefix, and drops the command", function(m)
      m:send "0F F1 00 00 01 07 'V' 80 0F F0 00 00"
      m:lit(0, 0, 1, 1)
      m:warns "0F while parameters"
      m:warns "set area was cut short by an instruction"
    end)

    case("takes it as data under the raw reading", { data_0f = "raw" }, function(m)
      m:send "0F F1 00 00 00 07 'V' 0F"
      m:lit(0, 4, 1, 4)
    end)

    case("takes two for one under the doubled reading", { data_0f = "doubled" }, function(m)
      m:send "0F F1 00 00 00 07 'V' 0F 0F"
      m:lit(0, 4, 1, 4)
    end)

    case("takes it as data on the bus", bus, function(m, e)
      e:feed("\xF1", { instruction = true })
      e:feed "\0\0\1\7V\x0F\x0F"
      m:lit(0, 4, 2, 4)
    end)
  end)

  case("keeps its graphics through an LCD command", spi, function(m)
    m:send "0F F1 00 00 01 01 'F' 0F 30 01"
    m:lit(0, 0, 2, 2)
  end)

  case("loses them with lcd_repaints", { interface = "spi", lcd_repaints = true }, function(m)
    define_dot(m)
    m:send "00 0F F1 00 00 01 01 'F' 0F 30 01"
    m:lit(0, 4, 1, 1)
  end)
end)

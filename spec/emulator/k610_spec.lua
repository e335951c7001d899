local effects = require "spec.support.effects"

describe("an emulated K610", function()
  local row, case, every_row = effects.of "GU240x64D-K612A8"
  local INVERT_ALL = "13 00 00 EF 3F"
  local WINDOW = "1B 82 00 00 45 22" -- 70 by 35 dots: a wipe takes a second across, half that down.

  row("text", "stands above the cursor, with a gap", function(m)
    m:send "10 0A 14"
    m:run "'Hi'"
    m:inked(10, 13, 11, 7)
    m:cursor(22, 20)
  end)

  row("characters", "reach the upper half of the chart", function(m)
    m:run "C9"
    m:inked(0, 0, 5, 7)
  end)

  for name, move in pairs {
    back_space = { "08", 14, 23 },
    horizontal_tab = { "09", 26, 23 },
    line_feed = { "0A", 20, 31 },
    home = { "0B", 0, 7 },
    vertical_tab = { "0C", 20, 15 },
    carriage_return = { "0D", 0, 23 },
    cursor_position = { "10 60 60 3F", 96, 63 },
  } do
    row(name, "moves the cursor", function(m)
      m:send "10 14 17"
      m:run(move[1])
      m:cursor(move[2], move[3])
    end)
  end

  case("keeps the cursor still at the edges", function(m)
    m:send "08 0C"
    m:cursor(0, 7)
    m:send "10 EA 3F 09 0A"
    m:cursor(234, 63)
  end)

  case("has no back space in a proportional font", function(m)
    m:send "1C 10 14 17 08"
    m:cursor(20, 23)
  end)

  row("clear_eol", "clears the height of the font", function(m)
    m:send(INVERT_ALL .. " 10 E0 0F")
    m:run "0E"
    m:send(INVERT_ALL)
    m:lit(224, 8, 16, 7)
  end)

  row("select_font", "gives a cell of the font's size", function(m)
    m:run "1E"
    m:send "11 00 00 0B 0D 10 00 0E 20"
    m:lit(11, 0, 1, 14)
  end)

  row("select_extended_font", "sets the font and its spacing", function(m)
    m:run "1B 98 23"
    m:send "11 00 00 0A 0E 10 00 0F 20"
    m:lit(10, 0, 1, 15)
  end)

  row("set_area", "fills between inclusive corners", function(m)
    m:run "11 02 06 04 09"
    m:lit(2, 6, 3, 4)
  end)

  row("clear_area", "tolerates corners past the glass", function(m)
    m:send(INVERT_ALL)
    m:run "12 01 00 FF FF"
    m:lit(0, 0, 1, 64)
  end)

  row("invert_area", "swaps lit and dark", function(m)
    m:send "11 00 00 01 01"
    m:run "13 01 01 02 02"
    m:shows(0, 0, "##.|#.#|.##")
  end)

  row("set_outline", "leaves the inside alone", function(m)
    m:run "14 01 01 04 03"
    m:shows(1, 1, "####|#..#|####")
  end)

  row("clear_outline", "leaves the inside alone", function(m)
    m:send "11 00 00 03 03"
    m:run "15 00 00 03 03"
    m:lit(1, 1, 2, 2)
  end)

  row("set_pixel", "lights the dot at the cursor", function(m)
    m:send "10 05 09"
    m:run "16"
    m:lit(5, 9, 1, 1)
  end)

  row("clear_pixel", "darkens the dot at the cursor", function(m)
    m:send "11 00 00 02 00 10 01 00"
    m:run "17"
    m:shows(0, 0, "#.#")
  end)

  row("draw_line", "runs from the cursor, and takes it along", function(m)
    m:send "10 01 01"
    m:run "1B 9A 03 01 1B 9A 03 03"
    m:shows(1, 1, "###|..#|..#")
    m:send "1B 9A 01 05"
    m:shows(1, 1, "###|..#|..#|.#|#")
    m:warns "slanted line"
  end)

  for pen, dots in pairs { ["01"] = "#...", ["02"] = "###.", ["03"] = ".##." } do
    row("write_mode", "mixes with pen " .. pen, function(m)
      m:send "10 00 00 18 01 C0"
      m:run("1A " .. pen)
      m:send "10 00 00 18 01 A0"
      m:shows(0, 0, dots)
    end)
  end

  row("write_mode", "underlines the cursor, steadily or flashing", function(m)
    m:run "1A 10"
    m:lit(0, 7, 5, 1)
    assert.same({ 5, 5 }, m:phases())
    m:run "1A 18"
    assert.same({ 0, 5 }, m:phases())
  end)

  for mode, picture in pairs {
    ["00"] = { 8, 8, "##......#" },
    ["20"] = { 0, 8, "#.......##" },
    ["40"] = { 8, 8, "##|#" },
    ["60 60"] = { 8, 7, "#|##" },
    ["80"] = { 8, 8, "##|#" },
    ["A0"] = { 7, 8, "##|.#" },
    ["C0"] = { 8, 8, "#|#|.|.|.|.|.|.|#" },
    ["E0"] = { 8, 0, "#|.|.|.|.|.|.|.|#|#" },
  } do
    row("graphic_write", "follows write mode " .. mode:sub(1, 2), function(m)
      m:send("1A " .. mode .. " 10 08 08")
      m:run "18 02 C0 80"
      m:shows(table.unpack(picture))
    end)
  end

  row("graphic_write", "draws the datasheet's figure", function(m)
    m:send "1A 40 10 58 0C"
    m:run "18 08 1C 5C 48 3E 1D 1D 14 36"
    m:shows(88, 12, "...###|.#.###|.#..#|..#####|...###.#|...###.#|...#.#|..##.##")
  end)

  row("graphic_area_write", "masks the spare bits", function(m)
    m:run "1F 01 01 03 02 BF 5F"
    m:shows(1, 1, "#.#|.#.")
  end)

  row("graphic_area_write", "goes band by band in mode 80", function(m)
    m:send "1A 80"
    m:run "1F 00 00 01 08 80 01 00 80"
    m:shows(0, 0, "#|.|.|.|.|.|.|.#|.#")
    m:warns "the order of the bytes"
  end)

  row("window_select", "keeps the two windows apart", function(m)
    m:send "1B 82 00 00 01 00 1B 84"
    m:run "1B 81"
    m:send "1B 82 04 00 04 00 1B 84"
    m:shows(0, 0, "##..#")
  end)

  row("window_define", "clips a window that passes the glass", function(m)
    m:run "1B 82 E0 30 EF 40"
    m:send "1B 84"
    m:lit(224, 48, 16, 16)
    m:warns "reaches past the glass"
  end)

  for mode, dots in pairs { ["01"] = "#..", ["02"] = "###", ["03"] = "###" } do
    row("window_mode", mode .. " covers what lies under", function(m)
      m:send "11 00 00 01 00 1B 82 01 00 02 00 1B 84"
      m:run("1B 83 " .. mode)
      m:shows(0, 0, dots)
    end)
  end

  row("window_show", "inverts unless told otherwise", function(m)
    m:send "11 00 00 01 00 1B 82 01 00 02 00"
    m:run "1B 84"
    m:shows(0, 0, "#.#")
  end)

  row("window_kill", "gives the memory back as it was", function(m)
    m:send("11 00 00 01 00 " .. WINDOW .. " 1B 84 1B 86 FF 1B 90 02 00 'Hi' 00")
    m:run "1B 85"
    m:after(0.2):lit(0, 0, 2, 1)
    m:has { scrolling = false, windows = { { flashing = false, shown = false } } }
  end)

  row("window_flash", "flashes so many times", function(m)
    m:send(WINDOW)
    m:run "1B 86 02"
    for _, dots in ipairs { 2450, 0, 2450, 0, 0, 0 } do
      assert.equal(dots, m:count())
      m:after(0.5)
    end
  end)

  case("flashes for a year, and stops when told", function(m)
    m:send(WINDOW .. " 1B 86 FF")
    m:after(365 * 86400):lit(0, 0, 70, 35)
    m:send "1B 86 00"
    m:dark()
  end)

  row("window_flash_speed", "sets the on and the off time", function(m)
    m:send(WINDOW .. " 1B 86 FF")
    m:run "1B 87 3C"
    m:after(0.09):lit(0, 0, 70, 35)
    m:after(0.02):dark()
    m:after(1.98):dark()
    m:after(0.02):lit(0, 0, 70, 35)
  end)

  -- What is covered after 7 dots of each of the 12 wipes.
  for number, box in ipairs {
    { 0, 0, 7, 35 },
    { 63, 0, 7, 35 },
    { 0, 0, 70, 7 },
    { 0, 28, 70, 7 },
    { 7, 0, 63, 35 },
    { 0, 0, 63, 35 },
    { 0, 7, 70, 28 },
    { 0, 0, 70, 28 },
    { 28, 0, 14, 35 },
    { 7, 0, 56, 35 },
    { 0, 11, 70, 13 },
    { 0, 7, 70, 21 },
  } do
    local code = ("%02X"):format(number - 1)
    row("window_wipe_effect", code .. " moves at 70 dots a second", function(m)
      m:send(WINDOW)
      m:run("1B 88 " .. code)
      m:after(0.105):lit(table.unpack(box))
      local covers = number <= 4 or number == 9 or number == 11
      assert.equal(covers and 2450 or 0, m:after(1):count())
    end)
  end

  row("window_wipe_speed", "halts a wipe and lets it go on", function(m)
    m:send(WINDOW .. " 1B 88 00")
    m:after(0.105):run "1B 89 00"
    m:after(5):lit(0, 0, 7, 35)
    m:run "1B 89 10"
    m:after(0.1):lit(0, 0, 38, 35)
  end)

  row("window_pattern_select", "draws a stand-in, and says so", function(m)
    m:send "1B 82 00 00 03 01 1B 83 03 1B 84"
    m:run "1B 8D 01"
    m:shows(0, 0, "#.#.|.#.#")
    m:warns "built-in patterns"
  end)

  local ONE_DOT = "1B 8E 80" .. (" 00"):rep(31)

  row("window_pattern_data", "repeats every 16 dots", function(m)
    m:send "1B 82 01 00 20 03 1B 83 03 1B 84"
    m:run(ONE_DOT)
    m:shows(16, 0, "#...............#")
  end)

  row("window_pattern_option", "aligns and inverts", function(m)
    m:send("1B 82 03 02 05 03 1B 83 03 1B 84 " .. ONE_DOT)
    m:run "1B 8F 0F"
    m:shows(3, 2, ".##|###")
  end)

  -- 5F is a solid block of 5x7, so that the text is a box, 6 dots by 8 with its gaps.
  for direction, box in pairs {
    ["00"] = { 0, 28, 5, 7 },
    ["01"] = { 0, 0, 5, 6 },
    ["02"] = { 63, 0, 5, 7 },
    ["03"] = { 1, 0, 5, 7 },
  } do
    row("scroll_text", "comes in from the edge in direction " .. direction, function(m)
      m:send(WINDOW)
      m:run("1B 90 2" .. direction:sub(2) .. " 01 5F 00")
      m:after(0.105):inked(table.unpack(box))
      m:after(2):dark()
      m:has { scrolling = false }
    end)
  end

  row("scroll_text", "can push the window's contents out, and leaves them in memory", function(m)
    m:send("11 0A 00 0A 00 " .. WINDOW)
    m:run "1B 90 12 00 20 00"
    m:after(0.105):lit(3, 0, 1, 1)
    m:send "1B 85"
    m:lit(10, 0, 1, 1)
  end)

  row("scroll_text", "stacks lines, and repeats without end", function(m)
    m:send(WINDOW)
    m:run "1B 90 02 00 20 0D 5F 00"
    m:after(86400):inked(0, 8, 70, 7)
    m:has { scrolling = true }
  end)

  row("scroll_speed", "sets the dots a second", function(m)
    m:send("11 28 00 28 00 " .. WINDOW)
    m:run "1B 91 08"
    m:send "1B 90 12 00 20 00"
    m:after(0.1):lit(9, 0, 1, 1)
  end)

  row("command_delay", "holds later commands back", function(m)
    m:run "1B 9F F0"
    m:send "16"
    m:after(2.39):dark()
    m:after(0.02):lit(0, 7, 1, 1)
  end)

  for code, effect in pairs {
    F8 = "1B 90 22 01 00",
    FA = "1B 86 01",
    FB = "1B 81 " .. WINDOW .. " 1B 86 01",
    FC = "1B 88 00",
    FD = "1B 81 " .. WINDOW .. " 1B 88 00",
  } do
    row("command_delay", code .. " waits for its effect", function(m)
      m:send(WINDOW .. " " .. effect)
      m:run("1B 9F " .. code)
      m:send "1B F8"
      m:after(0.95):brightness(100)
      m:after(0.1):brightness(0)
    end)
  end

  case("does not wait for an endless flash", function(m)
    m:send(WINDOW .. " 1B 86 FF 1B 9F FA 1B F8")
    m:brightness(0)
  end)

  row("reset", "restores the defaults, but for hex mode", function(m)
    m:send(INVERT_ALL .. " 1E 1A 83 1B F9 1B 46 1B 42 " .. WINDOW .. " 1B 84")
    m:run "19"
    m:dark()
    m:brightness(100)
    m:has { font = "5x7", write_mode = 0, hex_mode = false }
  end)

  row("test", "shows screens until the next byte, and clears the checksum", function(m)
    m:send "0D"
    m:run "0F"
    m:lit(0, 0, 240, 64)
    assert.equal(240 * 32, m:after(1):count())
    m:send "1B 43"
    m:dark()
    m:replies "5E"
  end)

  row("brightness", "goes from off to full", function(m)
    for level, percent in ipairs { 0, 14, 29, 43, 57, 71, 86, 100 } do
      m:run(("1B %02X"):format(0xF7 + level))
      m:brightness(percent)
    end
  end)

  row("auto_fade", "goes level by level", function(m)
    m:run "1B 9C 32"
    m:after(0.3):brightness(86)
    m:after(9):brightness(29)
    m:run "1B 9C 07"
    m:after(0.04):brightness(43)
  end)

  row("power_off", "darkens the glass", function(m)
    m:send "16"
    m:run "1B 46"
    m:dark()
  end)

  row("power_on", "brings the picture back", function(m)
    m:send "16 1B 46"
    m:run "1B 50"
    m:lit(0, 7, 1, 1)
  end)

  row("hex_mode", "reads 60 as a prefix", function(m)
    m:send "1B 42"
    m:run "1B 48"
    m:send "60 '10' 60 '3F' 60 '01'"
    m:cursor(63, 1)
  end)

  row("binary_mode", "reads 60 as itself, until the power goes", function(m, e)
    m:run "1B 42"
    m:send "10 60 01"
    m:cursor(96, 1)
    e:power_cycle()
    m:has { hex_mode = true }
  end)

  row("checksum", "gives the datasheet's two answers", function(m)
    m:run "1B 43"
    m:send "19 31 32 33"
    m:run "1B 43"
    m:replies "5E 0D"
  end)

  row("set_serial_comms", "acts at the next power-up", function(m, e)
    m:run "1B 49 C3"
    m:has { baud = 19200, packet = false }
    e:power_cycle()
    m:has { baud = 38400, packet = true, buffer = true, auto_send = true }
  end)

  row("macro_start", "runs the stored bytes", function(m)
    m:send "1B 03 05 11 00 00 01 00"
    m:dark()
    m:run "03"
    m:lit(0, 0, 2, 1)
  end)

  row("set_macro", "0 runs at power-up", function(m, e)
    m:run "1B 00 04 10 05 06 16"
    m:counts { store_writes = 1 }
    e:power_cycle()
    m:lit(5, 6, 1, 1)
  end)

  case("keeps the time of a delay inside a macro", function(m)
    m:send "1B 01 05 16 1B 9F 64 17 01 1B F9"
    m:after(0.9):lit(0, 7, 1, 1)
    m:brightness(100)
    m:after(0.2):dark()
    m:brightness(14)
  end)

  row("erase_macros", "empties them all", function(m)
    m:send "1B 01 01 16"
    m:run "1B 4D"
    m:send "01"
    m:dark()
  end)

  row("lock_eeprom", "refuses writes, across a power cycle", function(m, e)
    m:run "1B 4C"
    e:power_cycle()
    m:send "1B 01 01 16"
    m:has { macros = { "" } }
    m:counts { store_writes = 1 }
    m:warns "the EEPROM is locked"
  end)

  row("unlock_eeprom", "allows them again", function(m)
    m:send "1B 4C"
    m:run "1B 55"
    m:send "1B 01 01 16"
    m:has { macros = { "\x16" } }
  end)

  row("enable_io_port", "sets the outputs low, and is remembered", function(m, e)
    m:run "1B 44 80"
    e:power_cycle()
    m:has { port = { inputs = 0x80, levels = 0x80 } }
  end)

  row("set_port_lines", "drives the outputs", function(m)
    m:send "1B 44 80"
    m:run "1B 4F 03"
    m:has { port = { levels = 0x83 } }
  end)

  row("read_port", "answers as in the datasheet's example", function(m, e)
    m:send "1B 44 80 1B 4F 80"
    e:set_pins(0x00)
    m:run "1B 52"
    e:set_pins(0x80)
    m:run "1B 52"
    m:replies "00 80"
  end)

  row("enable_key_scanning", "reports a key once, and is remembered", function(m, e)
    assert.is_false(e:press(3))
    m:run "1B 4B"
    e:power_cycle()
    assert.is_true(e:press(3))
    m:replies ""
    m:send "1B 52 1B 52"
    m:replies "03 00"
  end)

  every_row()

  case("puts a letter before each answer with the buffer on", { buffer = true }, function(m)
    m:send "1B 43 1B 52"
    m:replies "'C' 5E 'I' FF"
  end)

  case("sends keys by itself", { key_scan = true, auto_send = true }, function(m, e)
    e:press(3)
    m:replies "03"
  end)

  case("sends changed inputs by itself", { auto_send = true }, function(m, e)
    m:send "1B 44 F0"
    e:set_pins(0xF0)
    m:replies ""
    e:set_pins(0x70)
    m:replies "70"
  end)

  case("lacks the windows with A4 firmware", { model = "GU126x64D-K610A4" }, function(m)
    m:send "1B 84"
    m:warns "this model has no command 1B 84"
  end)

  case("comes out of macros that call themselves", function(m)
    m:send("1B 01 C8 16" .. (" 01"):rep(199) .. " 01 1B F9")
    m:brightness(14)
    m:warns "a macro that runs a macro"
  end)
end)

local effects = require "spec.support.effects"

describe("an emulated GU-3900B", function()
  local row, case, every_row = effects.of "GU256x64C-3900B"
  local T = 0.014
  local REVERSE = "1F 72 01" -- After this a space lights its whole cell.
  local SETUP, LEAVE = "1F 28 65 01 49 4E", "1F 28 65 02 4F 55 54"
  local MARK = "1F 28 66 11 01 00 01 00 01 80" -- One dot at the cursor.
  local FILL_ALL = "1F 28 64 11 02 01 00 00 00 00 FF 00 3F 00"
  local GLYPH_A = "1B 26 01 41 41 02 80 40"
  local JAPANESE = "1F 28 67 02 01 1F 28 67 01 "
  local dma = { interface = "parallel", dma = true, address = 5 }

  local function at(x, line)
    return (" 1F 24 %02X %02X %02X 00 "):format(x & 0xFF, x >> 8, line)
  end

  local function in_setup(m, notation)
    m:send(SETUP)
    m:run(notation)
    m:send(LEAVE)
    m:replies "28 65 01 00"
  end

  describe("writing text", function()
    row("text", "starts at the cursor's top left", function(m)
      m:send(at(10, 2))
      m:run "'Hi'"
      m:inked(10, 16, 12, 8)
      m:cursor(22, 16)
    end)

    row("characters", "reach the upper table", function(m)
      m:run "DB"
      m:inked(0, 0, 6, 8)
    end)

    for name, move in pairs {
      back_space = { "08", 14, 16 },
      horizontal_tab = { "09", 26, 16 },
      line_feed = { "0A", 20, 24 },
      home_position = { "0B", 0, 0 },
      carriage_return = { "0D", 0, 16 },
      cursor_set = { "1F 24 FF 01 07 00", 511, 56 },
    } do
      row(name, "moves the cursor", function(m)
        m:send(at(20, 2))
        m:run(move[1])
        m:cursor(move[2], move[3])
      end)
    end

    case("goes back to the line above, but not from the top", function(m)
      m:send "08"
      m:cursor(0, 0)
      m:send "0A 08"
      m:cursor(250, 0)
    end)

    row("display_clear", "clears the screen that holds the cursor", function(m, e)
      m:send(MARK .. at(300, 0) .. MARK)
      m:run "0C"
      m:lit(0, 0, 1, 1)
      m:cursor(256, 0)
      assert.equal(0, e:state().memory:byte(300 * 8 + 1))
    end)

    row("line_clear", "clears the line", function(m)
      m:send(at(0, 1) .. MARK .. at(9, 2) .. MARK .. at(5, 1))
      m:run "18"
      m:lit(9, 16, 1, 1)
      m:cursor(0, 8)
    end)

    row("line_end_clear", "clears from the cursor on", function(m)
      m:send(MARK .. at(255, 0) .. MARK .. at(1, 0))
      m:run "19"
      m:lit(0, 0, 1, 1)
      m:cursor(1, 0)
    end)

    row("cursor_show", "blinks a mark of 1x8", function(m)
      m:run "1F 43 01"
      assert.same({ 0, 8 }, m:phases())
    end)

    row("overwrite_mode", "wraps from the last line to the first", function(m)
      m:send "1F 02"
      m:run "1F 01"
      m:send(at(252, 7) .. MARK .. REVERSE .. " 20")
      m:lit(0, 0, 6, 8)
    end)

    row("vertical_scroll_mode", "scrolls up at the bottom", function(m)
      m:run "1F 02"
      m:send(at(9, 7) .. MARK .. " 0A")
      m:lit(9, 48, 1, 1)
      m:cursor(9, 56)
    end)

    row("vertical_scroll_mode", "scrolls as far as a tall character needs", function(m)
      m:run "1F 02"
      m:send(at(99, 7) .. MARK .. at(0, 7) .. "1F 28 67 01 04 20")
      m:lit(99, 32, 1, 1)
      m:cursor(16, 32)
    end)

    row("horizontal_scroll_mode", "shifts the line once it is full", function(m)
      m:run "1F 03"
      m:send(at(20, 0) .. MARK .. at(252, 0) .. "20")
      m:lit(18, 0, 1, 1)
      m:send "20 09 0A"
      m:lit(6, 0, 1, 1)
      m:cursor(250, 0)
    end)

    row("horizontal_scroll_on_mode", "brings text in at the right edge", function(m)
      m:run "1F 05"
      m:send(REVERSE .. " 20 20")
      m:lit(244, 0, 12, 8)
    end)

    row("horizontal_scroll_speed", "slides dot by dot and holds input back", function(m)
      m:run "1F 73 03"
      m:send("1F 05 " .. REVERSE .. " 20 20")
      m:after(4.5 * T):lit(254, 0, 2, 8)
      m:after(12 * T):lit(248, 0, 8, 8)
    end)

    row("scroll_quality", "is noted", function(m)
      m:run "1F 6D 01"
      m:has { scroll_quality = 1 }
    end)

    row("text_at_dot", "goes anywhere, continues, and tells where it ended", function(m)
      m:run "1F 28 64 30 03 00 05 00 00 02 11 20"
      m:run "1F 28 64 30 FF FF 05 00 01 04 11 20 10 20"
      m:lit(3, 5, 12, 8)
      m:replies "28 64 30 15 00"
    end)
  end)

  describe("choosing glyphs", function()
    row("font_size", "sets the cell", function(m)
      m:run "1F 28 67 01 03"
      m:send(REVERSE .. " 20")
      m:lit(0, 0, 12, 24)
    end)

    row("two_byte_mode", "makes one 16x16 character of two bytes", function(m)
      m:send "1F 28 67 01 02"
      m:run "1F 28 67 02 01"
      m:send "88"
      m:dark()
      m:send "9F"
      m:inked(0, 0, 16, 16)
    end)

    row("two_byte_set", "changes the lead bytes", function(m)
      m:send(JAPANESE .. "02")
      m:run "1F 28 67 0F 02"
      m:send "B0"
      m:has { in_command = true }
    end)

    row("font_width", "gives a glyph its own width and two gaps", function(m)
      m:run "1F 28 67 04 04"
      m:send(GLYPH_A .. " 1B 25 01 'A A'")
      m:shows(2, 0, "#...........#|.#...........#")
    end)

    row("extension_font", "can only warn, as the format is not public", function(m)
      m:send(SETUP .. " 1F 28 65 15 01 01 '" .. ("x"):rep(65536) .. "'" .. LEAVE)
      m:run "1F 28 67 05 01"
      m:send "'A'"
      m:warns "the extension font"
    end)

    row("magnify", "repeats each dot", function(m)
      m:run "1F 28 67 40 03 02"
      m:send(GLYPH_A .. " 1B 25 01 'A'")
      m:shows(0, 0, "###|###|...###|...###")
    end)

    row("bold", "thickens", function(m)
      m:send "'l'"
      local thin = m:count()
      m:run "1F 28 67 41 01"
      m:send "0D 'l'"
      assert.is_true(m:count() > thin)
    end)

    row("international_set", "puts a pound sign at 23", function(m)
      m:run "1B 52 03"
      m:send "23 9C"
      assert.equal(m:part(6, 0, 6, 8), m:part(0, 0, 6, 8))
    end)

    row("character_table", "moves the upper characters", function(m)
      m:send "82"
      m:run "1B 74 10"
      m:send "E9"
      assert.equal(m:part(0, 0, 6, 8), m:part(6, 0, 6, 8))
    end)

    row("use_user_glyphs", "turns them on", function(m)
      m:send(GLYPH_A)
      m:run "1B 25 01"
      m:send "'A'"
      m:shows(0, 0, "#|.#")
    end)

    row("define_glyphs", "takes a group for each code", function(m)
      m:run "1B 26 02 41 42 01 80 01 00"
      m:send "1B 25 01 1F 28 67 01 02 'AB'"
      m:shows(0, 0, "#" .. ("|."):rep(14) .. "|#")
    end)

    row("delete_glyph", "brings the built-in one back", function(m)
      m:send("'A' 1B 25 01 " .. GLYPH_A)
      m:run "1B 3F 01 41"
      m:send "'A'"
      assert.equal(m:part(0, 0, 6, 8), m:part(6, 0, 6, 8))
    end)

    for side, codes in pairs { [16] = { "10", "11", "02" }, [32] = { "14", "15", "04" } } do
      local define = "1F 28 67 " .. codes[1] .. " EC 40" .. (" FF"):rep(side * side // 8)
      local size = side .. "x" .. side

      row("define_glyph_" .. size, "shows at its code", function(m)
        m:run(define)
        m:send(JAPANESE .. codes[3] .. " EC 40")
        m:lit(0, 0, side, side)
      end)

      row("delete_glyph_" .. size, "leaves no glyph there", function(m)
        m:send(define)
        m:run("1F 28 67 " .. codes[2] .. " EC 40")
        m:send(JAPANESE .. codes[3] .. " EC 40")
        assert.is_true(m:count() < side * side)
        m:warns "glyph is not known"
      end)
    end

    row("save_glyphs", "keeps them for a start with MSW16", function(m)
      m:send(GLYPH_A .. SETUP .. " 1F 28 65 03 10 01")
      m:run "1F 28 65 11 01"
      m:send(LEAVE .. " 1B 25 01 'A'")
      m:shows(0, 0, "#|.#")
    end)

    row("restore_glyphs", "numbers 12x24 as 6", function(m)
      m:send("1B 26 03 41 41 01 00 00 01 " .. SETUP .. " 1F 28 65 11 06 " .. LEAVE)
      m:run "1F 28 65 21 06"
      m:send "1B 25 01 1F 28 67 01 03 'A'"
      m:lit(0, 23, 1, 1)
    end)

    row("store_user_font", "fills table FF", function(m)
      in_setup(m, "1F 28 65 13 01" .. (" 00"):rep(767) .. " 01")
      m:send "1B 74 FF 80 FF"
      m:lit(11, 7, 1, 1)
    end)

    row("store_extension_font", "takes 64 KiB", function(m)
      in_setup(m, "1F 28 65 15 01 01 '" .. ("x"):rep(65536) .. "'")
      m:has { extension_font_stored = true }
    end)

    row("delete_extension_font", "takes no data", function(m)
      m:send(SETUP .. " 1F 28 65 15 01 01 '" .. ("x"):rep(65536) .. "'")
      m:run "1F 28 65 15 01 00"
      m:has { extension_font_stored = false, in_command = false }
    end)
  end)

  describe("with settings and windows", function()
    local WINDOW = "1F 28 77 02 01 01 0A 00 01 00 0C 00 01 00"

    row("initialise", "clears and restores the defaults", function(m)
      m:send(MARK .. REVERSE .. " 1F 58 01 1F 02 " .. WINDOW .. " 1F 28 77 01 01")
      m:run "1B 40"
      m:dark()
      m:brightness(100)
      m:has { reverse = false, window = 0, mode = "overwrite", windows = { { width = 0 } } }
    end)

    row("brightness", "has a coarse and a fine scale", function(m)
      for code, percent in pairs { ["00"] = 0, ["03"] = 75, ["11"] = 13, ["16"] = 75 } do
        m:run("1F 58 " .. code)
        m:brightness(percent)
      end
    end)

    row("reverse", "inverts later images", function(m)
      m:run(REVERSE)
      m:send(MARK)
      m:lit(0, 1, 1, 7)
    end)

    for code, dots in pairs { ["01"] = "#|#|#", ["02"] = "#", ["03"] = ".|#|#" } do
      row("mixture", code .. " combines with the memory", function(m)
        m:send "1F 28 66 11 01 00 01 00 01 C0"
        m:run("1F 77 " .. code)
        m:send "1F 28 66 11 01 00 01 00 01 A0"
        m:shows(0, 0, dots)
      end)
    end

    row("define_window", "bounds text", function(m)
      m:run(WINDOW)
      m:send("1F 28 77 01 01 " .. REVERSE .. " 20 20 20")
      m:lit(10, 8, 12, 8)
    end)

    row("select_window", "has a cursor for each, and ignores one that is not defined", function(m)
      m:send(WINDOW .. at(50, 3))
      m:run "1F 28 77 01 01 1F 28 77 01 02"
      m:cursor(10, 8)
      m:run "1F 28 77 01 00"
      m:cursor(50, 24)
    end)

    row("cancel_window", "goes back to the base, padded or not", function(m)
      m:send(WINDOW .. " 1F 28 77 01 01")
      m:run "1F 28 77 02 01 00"
      m:has { window = 0, in_command = false }
      m:send(("00 "):rep(8))
    end)

    row("base_window_extent", "lets an image cross into the hidden area", function(m, e)
      local image = at(255, 0) .. "1F 28 66 11 02 00 01 00 01 80 81"
      m:send(image)
      assert.equal(0, e:state().memory:byte(256 * 8 + 1))
      m:run "1F 28 77 10 01"
      m:send(image)
      assert.equal(0x81, e:state().memory:byte(256 * 8 + 1))
    end)
  end)

  describe("drawing", function()
    local STORED = "1F 28 66 01 10 00 00 04 00 00 80 01 C0 03" -- 2 columns of 2 rows at 10.

    row("dot", "lights and darkens", function(m)
      m:run "1F 28 64 10 01 FF 00 3F 00 1F 28 64 10 01 00 00 00 00 1F 28 64 10 00 00 00 00 00"
      m:lit(255, 63, 1, 1)
    end)

    for mode, picture in pairs { ["01"] = "###|#.#|###", ["02"] = "###|###|###" } do
      row("shape", mode .. " takes its corners either way round", function(m)
        m:run("1F 28 64 11 " .. mode .. " 01 03 00 09 00 01 00 07 00")
        m:shows(1, 7, picture)
      end)
    end

    row("shape", "00 is a line", function(m)
      m:run "1F 28 64 11 00 01 01 00 07 00 01 00 09 00"
      m:lit(1, 7, 1, 3)
    end)

    row("image_at_cursor", "goes column by column and leaves the cursor", function(m)
      m:send(at(4, 1))
      m:run "1F 28 66 11 02 00 02 00 01 01 80 00 40"
      m:shows(4, 15, "#|#|.#")
      m:cursor(4, 8)
    end)

    row("image_at_dot", "uses the top bits of a column's last byte", function(m)
      m:run "1F 28 64 21 02 00 05 00 02 00 09 00 01 80 FF 01 7F"
      m:shows(2, 5, "#|.|.|.|.|.|.|.#|#")
    end)

    row("store_in_ram", "lasts until the power goes", function(m, e)
      local show = "1F 28 66 10 00 10 00 00 02 00 02 00 01 00 01"
      m:run(STORED)
      m:send(show)
      m:shows(0, 0, "##|.#")
      e:power_cycle()
      m:send(show)
      m:dark()
    end)

    row("store_in_from", "keeps the rest of the main area, but not of a block", function(m)
      in_setup(m, "1F 28 65 10 00 00 00 02 00 00 80 80 1F 28 65 10 03 00 00 03 00 00 40 40")
      m:send "1F 28 66 10 01 00 00 00 01 00 04 00 01 00 01"
      m:shows(0, 0, "##|..##")
      in_setup(m, "1F 28 65 10 00 00 01 02 00 00 00 00 1F 28 65 10 02 00 01 02 00 00 00 00")
      m:send "1F 28 66 10 01 00 00 01 01 00 04 00 01 00 01"
      m:lit(0, 0, 2, 8)
    end)

    row("stored_image_at_cursor", "copies from the hidden area", function(m)
      m:send(at(256, 1) .. MARK .. at(7, 3))
      m:run "1F 28 66 10 02 01 08 00 08 00 01 00 01 00 01"
      m:lit(7, 24, 1, 1)
    end)

    row("stored_image_at_dot", "starts from an offset in dots", function(m)
      m:send(STORED)
      m:run "1F 28 64 20 09 00 03 00 00 10 00 00 02 00 01 00 01 00 01 00 0E 00 01"
      m:shows(9, 3, "#" .. ("|."):rep(12) .. "|#")
    end)

    row("scroll_stored_image_in", "feeds columns in at the right", function(m)
      m:send(STORED .. at(9, 0) .. MARK)
      m:run "1F 28 66 90 00 10 00 00 02 00 02 00 01 00 01 02"
      m:after(1.5 * T):shows(8, 0, "#" .. ("."):rep(246) .. "#")
      m:after(T):shows(7, 0, "#" .. ("."):rep(246) .. "##|" .. ("."):rep(248) .. "#")
    end)
  end)

  describe("in a timed action", function()
    local HIDDEN_FULL = at(256, 0) .. "1F 28 64 11 02 01 00 01 00 00 FF 01 3F 00 0B"

    for name, wait in pairs { wait = { "01 03", 1.5 }, short_wait = { "02 64", 100 * T } } do
      row(name, "holds input back", function(m)
        m:run("1F 28 61 " .. wait[1])
        m:send(MARK)
        m:after(wait[2] - 0.001):dark()
        m:after(0.002):lit(0, 0, 1, 1)
      end)
    end

    row("scroll_screen", "moves the view, and the cursor with it", function(m)
      m:send(at(256, 0) .. MARK .. at(0, 1))
      m:run "1F 28 61 10 08 00 0A 00 02"
      m:after(7 * T):lit(253, 0, 1, 1)
      m:after(1):send(MARK)
      m:shows(0, 0, ("."):rep(246) .. "#" .. ("|."):rep(7) .. "|#")
    end)

    row("blink", "goes on in the background, and leaves the memory alone", function(m)
      m:send(MARK)
      m:run "1F 28 61 11 02 0A 14 00"
      m:send "1F 58 02"
      m:brightness(50)
      assert.equal(256 * 64 - 1, m:after(311 * T):count())
      m:after(20 * T):lit(0, 0, 1, 1)
    end)

    row("blink", "with a count holds input back", function(m)
      m:send(MARK)
      m:run "1F 28 61 11 01 0A 0A 02"
      m:send "1F 58 02"
      m:after(35 * T):dark()
      m:brightness(100)
      m:after(20 * T):lit(0, 0, 1, 1)
      m:brightness(50)
    end)

    for direction, picture in ipairs {
      ("#"):rep(64),
      ("."):rep(192) .. ("#"):rep(64),
      ("."):rep(96) .. ("#"):rep(64),
      ("#"):rep(32) .. ("."):rep(192) .. ("#"):rep(32),
    } do
      row("curtain", "draws in direction " .. direction - 1, function(m)
        m:run(("1F 28 61 12 %02X 02 80"):format(direction - 1))
        assert.equal(picture, m:after(17 * T):part(0, 8, #picture, 1):match "[#.]+")
        assert.equal(64 * 8, m:count())
        assert.equal(256 * 8, m:after(1):count())
      end)
    end

    row("spring", "brings in the hidden area", function(m)
      m:send(HIDDEN_FULL)
      m:run "1F 28 61 13 00 01 00 08"
      m:after(16.5 * T):lit(0, 0, 128, 64)
      m:after(1):lit(0, 0, 256, 64)
    end)

    row("dissolve", "brings it in by scattered dots", function(m)
      m:send(HIDDEN_FULL)
      m:run "1F 28 61 14 01 00 08"
      assert.near(256 * 32, m:after(17 * T):count(), 400)
      m:after(16 * T):lit(0, 0, 256, 64)
    end)

    row("display_power", "turns off and on", function(m)
      m:send(FILL_ALL)
      m:run "1F 28 61 40 00"
      m:dark()
      m:run "1F 28 61 40 01"
      m:lit(0, 0, 256, 64)
    end)

    row("display_power", "can turn off after 30 minutes, until any byte comes", function(m)
      m:run "1F 28 61 40 10"
      m:after(1799):brightness(100)
      m:after(2):brightness(0)
      m:send "0D"
      m:after(3600):brightness(100)
    end)

    row("auto_off_timer", "sets those minutes", function(m)
      m:run "1F 28 61 40 11 02"
      m:send "1F 28 61 40 10"
      m:after(121):brightness(0)
    end)
  end)

  describe("with macros", function()
    local BLOCKS = "1F 3A 02 00 20 20 " .. REVERSE

    row("define_ram_macro", "stores without running, until the power goes", function(m, e)
      m:run "1F 3A 02 00 'Hi'"
      m:dark()
      m:has { ram_macro = "Hi" }
      e:power_cycle()
      m:has { ram_macro = "" }
    end)

    row("run_macro", "loops with its two pauses until a byte comes", function(m)
      m:send(BLOCKS)
      m:run "1F 5E 00 0A 64"
      m:lit(0, 0, 6, 8)
      m:after(119 * T):lit(0, 0, 12, 8)
      m:after(2 * T):lit(0, 0, 18, 8)
      m:send "20"
      m:lit(0, 0, 6, 8)
      m:has { macro_running = false }
    end)

    row("macro_end_condition", "waits for one byte, and can keep the picture", function(m)
      m:run "1F 28 69 20 01 0B 01"
      m:send(BLOCKS .. " 1F 5E 00 00 FF 0C")
      m:has { macro_running = true }
      m:send "0B"
      m:lit(0, 0, 12, 8)
      m:has { macro_running = false, cursor = { x = 0 } }
    end)

    row("define_from_macro", "can run at power-on", function(m, e)
      m:send(SETUP .. " 1F 28 65 03 13 02")
      m:run("1F 28 65 12 02 0A 00 00 FF " .. MARK)
      e:power_cycle()
      m:after(1):lit(0, 0, 1, 1)
    end)

    case("loses a FROM macro that a long one overlaps", function(m)
      m:send(SETUP .. " 1F 28 65 12 02 01 00 00 00 'b' 1F 28 65 12 03 01 00 00 00 'c'")
      m:send("1F 28 65 12 01 01 10 00 00 '" .. ("a"):rep(4097) .. "'")
      m:has { macros = { [2] = "", [3] = "c" } }
      m:send "1F 28 65 12 02 01 00 00 00 'b'"
      m:has { macros = { "", "b" } }
    end)

    case("keeps a program macro as bytes, and shows nothing of it", function(m)
      m:send(BLOCKS .. " 1F 5E 80 00 00")
      m:after(1):dark()
      m:has { macro_running = true }
      m:warns "program macro"
    end)

    case("gets through a year of a macro that never pauses", function(m)
      m:send("1F 3A 0B 00 0C " .. MARK .. " 1F 5E 00 00 00")
      m:after(365 * 86400):has { macro_running = true }
      m:send "1F 58 01"
      m:brightness(25)
    end)

    case("cuts a macro's wait short", function(m)
      m:send "1F 3A 05 00 1F 28 61 01 FF 1F 5E 00 00 00"
      m:after(1):send(MARK)
      m:lit(0, 0, 1, 1)
    end)
  end)

  describe("being set up", function()
    row("enter_user_setup", "blanks the glass and answers", function(m)
      m:send(MARK)
      m:run(SETUP)
      m:dark()
      m:replies "28 65 01 00"
    end)

    row("leave_user_setup", "starts afresh", function(m)
      m:send("1F 3A 01 00 20 " .. SETUP)
      m:run(LEAVE)
      m:has { user_setup = false, ram_macro = "" }
    end)

    row("set_switch", "sets a default", function(m)
      in_setup(m, "1F 28 65 03 05 02")
      m:send "1F 58 04 1B 40"
      m:brightness(50)
      m:counts { store_writes = 1 }
    end)

    row("set_switches", "sets several, and an invalid value acts as the default", function(m)
      in_setup(m, "1F 28 65 03 FF 02 08 09 03 01")
      m:has { font = "6x8", reverse = true }
    end)

    case(
      "takes its address, ACK and line from switches",
      { packet = true, baud = 9600 },
      function(m, e)
        local bytes = effects.bytes(SETUP .. " 1F 28 65 03 FF 04 30 06 31 02 32 7F 33 01")
        e:feed(effects.packet_3900b(0, bytes))
        e:power_cycle()
        m:has { baud = 115200, parity = "odd", address = 0x70, ack = true }
      end
    )

    row("read_switch", "answers", function(m)
      m:run "1F 28 65 04 05"
      m:replies "28 65 04 04"
    end)

    row("read_switches", "answers for each", function(m)
      m:run "1F 28 65 04 FF 03 08 00 05"
      m:replies "28 65 04 01 00 04"
    end)

    row("port_direction", "makes a set bit an output", function(m)
      m:run "1F 28 70 01 00 F0"
      m:has { port = { inputs = 0x0F, levels = 0x0F } }
    end)

    row("port_write", "drives the outputs", function(m, e)
      e:set_pins(0, 1)
      m:send "1F 28 70 01 01 03"
      m:run "1F 28 70 10 01 06"
      m:has { port_1 = { levels = 0x02 } }
    end)

    row("port_read", "answers with the pins, of which port 1 has four", function(m, e)
      e:set_pins(0xA5)
      m:run "1F 28 70 20 00 1F 28 70 20 01"
      m:replies "28 70 20 A5 28 70 20 0F"
    end)

    row("memory_store", "in FROM erases the rest of its area, and lasts", function(m, e)
      m:run "1F 28 65 18 01 00 00 31 00 10 00 'a' 1F 28 65 18 01 00 00 31 01 10 00 'b'"
      e:power_cycle()
      m:send "1F 28 65 28 02 00 00 31 00 10 00"
      m:replies "28 65 28 FF 'b'"
      m:counts { store_writes = 2 }
    end)

    row("memory_copy", "names the destination first", function(m)
      m:send "1F 28 65 18 02 00 00 30 00 00 00 'ab'"
      m:run "1F 28 65 19 02 00 00 30 FE 03 00 30 00 00 00"
      m:send "1F 28 65 28 02 00 00 30 FE 03 00"
      m:replies "28 65 28 'ab'"
    end)

    row("memory_read", "answers", function(m)
      m:send "1F 28 65 18 02 00 00 30 05 00 00 'ab'"
      m:run "1F 28 65 28 01 00 00 30 06 00 00"
      m:replies "28 65 28 'b'"
    end)

    row("status", "gives the size", function(m)
      m:run "1F 28 65 40 40 1F 28 65 40 41"
      m:replies "28 65 40 '256' 28 65 40 '064'"
    end)

    row("status_checksum", "takes two more bytes, and gives a stand-in", function(m)
      m:run "1F 28 65 40 20 00 01"
      m:replies "28 65 40 '0000'"
      m:warns "the contents of status replies"
    end)

    row("serial_settings", "act at once, until the power goes", function(m, e)
      m:run "1F 28 69 10 06 01"
      m:has { baud = 115200, parity = "even" }
      e:power_cycle()
      m:has { baud = 38400, parity = "none" }
    end)
  end)

  describe("in Graphic DMA mode", function()
    row("linear_write", "writes memory in order", dma, function(m)
      m:run "02 44 05 46 07 00 02 00 01 80"
      m:shows(0, 0, ".#" .. ("|."):rep(62) .. "|#")
    end)

    row("box_write", "writes columns", dma, function(m)
      m:run "02 44 FF 42 11 00 02 00 01 00 80 40"
      m:shows(2, 8, "#|.#")
    end)

    row("view_start_address", "wraps at the end of memory", dma, function(m)
      m:send "02 44 05 46 00 00 01 00 80"
      m:run "02 44 05 53 F8 0F"
      m:lit(1, 0, 1, 1)
    end)

    row("sync", "waits for the refresh cycle", dma, function(m)
      m:run "02 44 05 57 01"
      m:send "02 44 05 58 01"
      m:brightness(100)
      m:after(T):brightness(25)
    end)

    case("passes over filler and another module's data", dma, function(m)
      m:send "00 00 02 44 06 46 00 00 05 00 02 44 05 58 00"
      m:dark()
      m:brightness(100)
    end)

    case("looks for the next 02 44 after junk or a bad size", dma, function(m)
      m:send "02 44 05 46 FF 0F 02 00 41 02 02 44 05 58 02"
      m:brightness(50)
      m:warns "the size must be 1 to 1, not 2"
      m:warns "outside any Graphic DMA command"
      m:warns "cut short"
    end)
  end)

  every_row()
end)

---@meta
-- Made by `make docs-commands` from the command tables.

---@class vfd.CommandsK610
local cmd = {}

---Writes UTF-8 text in the selected font. It stands on the row above the cursor, and does not wrap.
---@param text string|(integer|string)[] # UTF-8 text
---@return true|nil result, string? message, string? code
function cmd:text(text) end

---Character Write: writes raw codes, from 0x20 up.
---@param codes integer|string|(integer|string)[] # a code, a list of codes or a string of them
---@return true|nil result, string? message, string? code
function cmd:characters(codes) end

---Moves the cursor one character left. Not in a proportional font.
---@return true|nil result, string? message, string? code
function cmd:back_space() end

---Moves the cursor one character right.
---@return true|nil result, string? message, string? code
function cmd:horizontal_tab() end

---Moves the cursor one line down.
---@return true|nil result, string? message, string? code
function cmd:line_feed() end

---Moves the cursor to the start of the top line.
---@return true|nil result, string? message, string? code
function cmd:home() end

---Moves the cursor one line up.
---@return true|nil result, string? message, string? code
function cmd:vertical_tab() end

---Moves the cursor to the left edge.
---@return true|nil result, string? message, string? code
function cmd:carriage_return() end

---Clears from the cursor to the end of the line.
---@return true|nil result, string? message, string? code
function cmd:clear_eol() end

---Moves the cursor to a dot.
---@param x integer # 0 to the width - 1
---@param y integer # 0 to the height
---@return true|nil result, string? message, string? code
function cmd:cursor_position(x, y) end

---Selects a font.
---@param font "mini"|"5x7"|"10x14"
---@return true|nil result, string? message, string? code
function cmd:select_font(font) end

---Selects a font with its spacing in dots. The Cyrillic fonts' layout is not known, so `text` writes ASCII alone in them. A8 parts only.
---@param font "mini"|"5x7"|"10x14"|"7x15"|"5x7_cyrillic"|"10x14_cyrillic"
---@param options? { proportional?: boolean, spacing?: integer }
---@return true|nil result, string? message, string? code
function cmd:select_extended_font(font, options) end

---Lights the area.
---@param x1 integer # 0 to the width - 1
---@param y1 integer # 0 to the height - 1
---@param x2 integer # 0 to the width - 1
---@param y2 integer # 0 to the height - 1
---@return true|nil result, string? message, string? code
function cmd:set_area(x1, y1, x2, y2) end

---Darkens the area.
---@param x1 integer # 0 to the width - 1
---@param y1 integer # 0 to the height - 1
---@param x2 integer # 0 to the width - 1
---@param y2 integer # 0 to the height - 1
---@return true|nil result, string? message, string? code
function cmd:clear_area(x1, y1, x2, y2) end

---Inverts the area.
---@param x1 integer # 0 to the width - 1
---@param y1 integer # 0 to the height - 1
---@param x2 integer # 0 to the width - 1
---@param y2 integer # 0 to the height - 1
---@return true|nil result, string? message, string? code
function cmd:invert_area(x1, y1, x2, y2) end

---Lights the area's edge.
---@param x1 integer # 0 to the width - 1
---@param y1 integer # 0 to the height - 1
---@param x2 integer # 0 to the width - 1
---@param y2 integer # 0 to the height - 1
---@return true|nil result, string? message, string? code
function cmd:set_outline(x1, y1, x2, y2) end

---Darkens the area's edge.
---@param x1 integer # 0 to the width - 1
---@param y1 integer # 0 to the height - 1
---@param x2 integer # 0 to the width - 1
---@param y2 integer # 0 to the height - 1
---@return true|nil result, string? message, string? code
function cmd:clear_outline(x1, y1, x2, y2) end

---Lights the dot at the cursor.
---@return true|nil result, string? message, string? code
function cmd:set_pixel() end

---Darkens the dot at the cursor.
---@return true|nil result, string? message, string? code
function cmd:clear_pixel() end

---Draws a line from the cursor, which ends at x, y. GU240x64D-K612A8 only.
---@param x integer # 0 to the width - 1
---@param y integer # 0 to the height - 1
---@return true|nil result, string? message, string? code
function cmd:draw_line(x, y) end

---Sets the way that a byte's 8 dots run, the way that the cursor moves after it, the underscore cursor, and how new dots combine with old.
---@param options? { orientation?: "horizontal"|"vertical", movement?: "horizontal"|"vertical", direction?: "forwards"|"backwards", cursor?: "off"|"static"|"flash", pen?: "overwrite"|"and"|"or"|"xor" }
---@return true|nil result, string? message, string? code
function cmd:write_mode(options) end

---Draws a strip of bytes from the cursor, as the write mode says.
---@param image vfd.Canvas|vfd.Image|string|(integer|string)[] # a canvas, a still image or its bytes, of length 1 to 255
---@return true|nil result, string? message, string? code
function cmd:graphic_write(image) end

---Draws an image in the area, as the write mode says. A4 parts have it from firmware 3.
---@param x1 integer # 0 to the width - 1
---@param y1 integer # 0 to the height - 1
---@param x2 integer # 0 to the width - 1
---@param y2 integer # 0 to the height - 1
---@param image vfd.Canvas|vfd.Image|string|(integer|string)[] # a canvas, a still image or its bytes
---@return true|nil result, string? message, string? code
function cmd:graphic_area_write(x1, y1, x2, y2, image) end

---Selects the window that the other window commands act on. A8 parts only.
---@param window integer # 1 to 2
---@return true|nil result, string? message, string? code
function cmd:window_select(window) end

---Sets the window's corners. A8 parts only.
---@param x1 integer # 0 to the width - 1
---@param y1 integer # 0 to the height - 1
---@param x2 integer # 0 to the width - 1
---@param y2 integer # 0 to the height - 1
---@return true|nil result, string? message, string? code
function cmd:window_define(x1, y1, x2, y2) end

---Sets what the window does to the picture beneath it. A8 parts only.
---@param mode "invert"|"clear"|"fill"|"pattern"
---@return true|nil result, string? message, string? code
function cmd:window_mode(mode) end

---Shows the window. A8 parts only.
---@return true|nil result, string? message, string? code
function cmd:window_show() end

---Removes the window, and ends its scroll, flash or wipe. A8 parts only.
---@return true|nil result, string? message, string? code
function cmd:window_kill() end

---Flashes the window. A8 parts only.
---@param times integer|"forever"|"stop" # 1 to 254, `"forever"` or `"stop"`
---@return true|nil result, string? message, string? code
function cmd:window_flash(times) end

---Sets the two phases of a flash, in seconds. Each starts as 0.5. A8 parts only.
---@param on number # `0.015`, `0.03`, `0.045`, `0.1`, `0.15`, `0.2`, `0.25`, `0.35`, `0.5`, `0.75`, `1`, `1.5`, `2`, `2.5`, `3` or `3.5`
---@param off number # `0.015`, `0.03`, `0.045`, `0.1`, `0.15`, `0.2`, `0.25`, `0.35`, `0.5`, `0.75`, `1`, `1.5`, `2`, `2.5`, `3` or `3.5`
---@return true|nil result, string? message, string? code
function cmd:window_flash_speed(on, off) end

---Starts a wipe. One that uncovers alters the window's corners. A8 parts only.
---@param wipe "left_to_right_cover"|"right_to_left_cover"|"top_to_bottom_cover"|"bottom_to_top_cover"|"left_to_right_uncover"|"right_to_left_uncover"|"top_to_bottom_uncover"|"bottom_to_top_uncover"|"horizontal_center_to_edge_cover"|"horizontal_edge_to_center_uncover"|"vertical_center_to_edge_cover"|"vertical_edge_to_center_uncover"
---@return true|nil result, string? message, string? code
function cmd:window_wipe_effect(wipe) end

---Sets the wipe's speed in steps of about 17.5 dots a second; 16 is 315, and 0 halts it. It starts as 4. A8 parts only.
---@param speed integer # 0 to 16
---@return true|nil result, string? message, string? code
function cmd:window_wipe_speed(speed) end

---Selects a built-in pattern. A8 parts only.
---@param pattern integer # 0 to 15
---@return true|nil result, string? message, string? code
function cmd:window_pattern_select(pattern) end

---Gives the window a pattern of 16x16 dots: two bands of 16 vertical bytes. A8 parts only.
---@param image vfd.Canvas|vfd.Image|string|(integer|string)[] # a canvas, a still image or its bytes
---@return true|nil result, string? message, string? code
function cmd:window_pattern_data(image) end

---Inverts the pattern, or aligns it with a corner of the window. A8 parts only.
---@param options? { invert?: boolean, align?: boolean, vertical?: "bottom"|"top", horizontal?: "right"|"left" }
---@return true|nil result, string? message, string? code
function cmd:window_pattern_option(options) end

---Scrolls UTF-8 text, which may have several lines, through window 1. With `contents` what the window shows moves too; `pad` follows the text with spaces. A8 parts only.
---@param text string|(integer|string)[] # UTF-8 text, of length 0 to 255
---@param options? { direction?: "up"|"down"|"left"|"right", contents?: boolean, pad?: boolean, times?: integer|"forever" }
---@return true|nil result, string? message, string? code
function cmd:scroll_text(text, options) end

---Sets the scroll's speed in steps of about 35 dots a second; 8 is 315, and 0 halts it. Above 4 it is for sideways scrolls only. It starts as 2. A8 parts only.
---@param speed integer # 0 to 8
---@return true|nil result, string? message, string? code
function cmd:scroll_speed(speed) end

---Holds up later commands for a time, or until the display's scan, the scroll, or a window's flash or wipe is over. A8 parts only.
---@param delay number|"scan"|"scroll"|"flash_1"|"flash_2"|"wipe_1"|"wipe_2" # 0.01 to 2.4 seconds in steps of 0.01, `"scan"`, `"scroll"`, `"flash_1"`, `"flash_2"`, `"wipe_1"` or `"wipe_2"`
---@return true|nil result, string? message, string? code
function cmd:command_delay(delay) end

---Clears the glass, and restores the font, write mode, brightness and power.
---@return true|nil result, string? message, string? code
function cmd:reset() end

---Shows test screens until the next byte, and clears the checksum.
---@return true|nil result, string? message, string? code
function cmd:test() end

---Sets the brightness. The steps are the datasheet's levels 0 to 7.
---@param percent number # 0 to 100, which becomes the nearest of `0`, `14`, `29`, `43`, `57`, `71`, `86` and `100`
---@return true|nil result, string? message, string? code
function cmd:brightness(percent) end

---Fades to a brightness. Speed 0 is the fastest. A8 parts only.
---@param percent number # 0 to 100, which becomes the nearest of `0`, `14`, `29`, `43`, `57`, `71`, `86` and `100`
---@param options? { speed?: integer }
---@return true|nil result, string? message, string? code
function cmd:auto_fade(percent, options) end

---Switches the glass's power on.
---@return true|nil result, string? message, string? code
function cmd:power_on() end

---Switches the glass's power off. The picture is kept.
---@return true|nil result, string? message, string? code
function cmd:power_off() end

---Makes 0x60 the hex prefix, as at power-on. The library then doubles that byte.
---@return true|nil result, string? message, string? code
function cmd:hex_mode() end

---Makes 0x60 a byte like any other.
---@return true|nil result, string? message, string? code
function cmd:binary_mode() end

---Reads and clears the sum of the bytes received, these two included. Not on the parallel interface; returns a number.
---@return integer|nil result, string? message, string? code
function cmd:checksum() end

---Stores the serial settings for the next power-on. `auto_send` reports each change of the port. Sources disagree on parity and on the rates below 4800 and above 38400: set those with the rear button. Not while the EEPROM is locked; writes EEPROM or flash.
---@param options? { baud?: number, parity?: "none"|"even", buffer?: boolean, packet?: boolean, auto_send?: boolean }
---@return true|nil result, string? message, string? code
function cmd:set_serial_comms(options) end

---Runs a macro.
---@param macro integer # 1 to 7
---@return true|nil result, string? message, string? code
function cmd:macro_start(macro) end

---Stores command bytes as a macro. Macro 0 runs at power-on. Not while the EEPROM is locked; writes EEPROM or flash.
---@param macro integer # 0 to 7
---@param bytes string|(integer|string)[] # a string or a list of bytes, of length 0 to 255
---@return true|nil result, string? message, string? code
function cmd:set_macro(macro, bytes) end

---Erases all macros. Not while the EEPROM is locked; writes EEPROM or flash.
---@return true|nil result, string? message, string? code
function cmd:erase_macros() end

---Makes the module ignore writes to its EEPROM. Writes EEPROM or flash.
---@return true|nil result, string? message, string? code
function cmd:lock_eeprom() end

---Allows writes to the EEPROM again. Writes EEPROM or flash.
---@return true|nil result, string? message, string? code
function cmd:unlock_eeprom() end

---Makes the given pins inputs with pull-ups, and the others low outputs. Not on the parallel interface; writes EEPROM or flash.
---@param inputs integer|(integer|string)[] # a list of the pins 0 to 7, or a number with a bit for each
---@return true|nil result, string? message, string? code
function cmd:enable_io_port(inputs) end

---Sets the given pins high, or their pull-ups on, and the others low. Not on the parallel interface.
---@param value integer|(integer|string)[] # a list of the pins 0 to 7, or a number with a bit for each
---@return true|nil result, string? message, string? code
function cmd:set_port_lines(value) end

---Reads the pins' levels, or the key's code. Not on the parallel interface; returns a number.
---@return integer|nil result, string? message, string? code
function cmd:read_port() end

---Makes the port scan a matrix of 4x4 keys. Not on the parallel interface; writes EEPROM or flash.
---@return true|nil result, string? message, string? code
function cmd:enable_key_scanning() end

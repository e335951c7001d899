---@meta
-- Made by `make docs-commands` from the command tables.

---@class vfd.Commands3900B
local cmd = {}

---Writes UTF-8 text at the cursor, in the selected tables.
---@param text string|(integer|string)[] # UTF-8 text
---@return true|nil result, string? message, string? code
function cmd:text(text) end

---Writes raw codes, from 0x20 up. A 2-byte code is one number, or its two bytes.
---@param codes integer|string|(integer|string)[] # a code, a list of codes or a string of them
---@return true|nil result, string? message, string? code
function cmd:characters(codes) end

---BS: moves the cursor one cell left.
---@return true|nil result, string? message, string? code
function cmd:back_space() end

---HT: moves the cursor one cell right.
---@return true|nil result, string? message, string? code
function cmd:horizontal_tab() end

---LF: moves the cursor one line down.
---@return true|nil result, string? message, string? code
function cmd:line_feed() end

---HOM: moves the cursor to the top left.
---@return true|nil result, string? message, string? code
function cmd:home_position() end

---CLR: clears the window, and moves the cursor to its top left.
---@return true|nil result, string? message, string? code
function cmd:display_clear() end

---CR: moves the cursor to the left edge.
---@return true|nil result, string? message, string? code
function cmd:carriage_return() end

---CAN: clears the line, and moves the cursor to its start.
---@return true|nil result, string? message, string? code
function cmd:line_clear() end

---RCLR: clears from the cursor to the right edge.
---@return true|nil result, string? message, string? code
function cmd:line_end_clear() end

---Moves the cursor. A row is 8 dots high.
---@param x integer # 0 to the width - 1
---@param row integer # 0 to the last row
---@return true|nil result, string? message, string? code
function cmd:cursor_set(x, row) end

---Shows or hides the cursor.
---@param on boolean # `true` or `false`
---@return true|nil result, string? message, string? code
function cmd:cursor_show(on) end

---MD1: text wraps from the bottom to the top.
---@return true|nil result, string? message, string? code
function cmd:overwrite_mode() end

---MD2: text scrolls up at the bottom.
---@return true|nil result, string? message, string? code
function cmd:vertical_scroll_mode() end

---MD3: the line scrolls left at the edge.
---@return true|nil result, string? message, string? code
function cmd:horizontal_scroll_mode() end

---MD5: text enters at the right edge.
---@return true|nil result, string? message, string? code
function cmd:horizontal_scroll_on_mode() end

---Sets the speed of MD3: 0 is at once, 1 is two dots a tick, and above that a dot takes speed - 1 ticks.
---@param speed integer # 0 to 31
---@return true|nil result, string? message, string? code
function cmd:horizontal_scroll_speed(speed) end

---Chooses what the scroll favours.
---@param quality "fast"|"smooth"
---@return true|nil result, string? message, string? code
function cmd:scroll_quality(quality) end

---Selects the font.
---@param size "6x8"|"8x16"|"12x24"|"16x32"
---@return true|nil result, string? message, string? code
function cmd:font_size(size) end

---Switches 2-byte characters, which need the size 8x16, or 16x32 in Japanese.
---@param on boolean # `true` or `false`
---@return true|nil result, string? message, string? code
function cmd:two_byte_mode(on) end

---Selects Shift-JIS, KS C 5601, GB2312 or Big5. The module takes 03 for 0F too.
---@param set "japanese"|"korean"|"simplified_chinese"|"traditional_chinese"
---@return true|nil result, string? message, string? code
function cmd:two_byte_set(set) end

---Selects fixed cells, or proportional ones with ever wider gaps.
---@param width "fixed"|"proportional_1"|"proportional_2"|"proportional_3"
---@return true|nil result, string? message, string? code
function cmd:font_width(width) end

---Selects the extension font in FROM, or the built-in one with 0.
---@param font integer # 0 to 255
---@return true|nil result, string? message, string? code
function cmd:extension_font(font) end

---Enlarges later characters.
---@param x integer # 1 to 4
---@param y integer # 1 to the height / 16, at most 4
---@return true|nil result, string? message, string? code
function cmd:magnify(x, y) end

---Makes later characters bold.
---@param on boolean # `true` or `false`
---@return true|nil result, string? message, string? code
function cmd:bold(on) end

---Selects the national characters among the ASCII codes.
---@param set "america"|"france"|"germany"|"england"|"denmark_1"|"sweden"|"italy"|"spain_1"|"japan"|"norway"|"denmark_2"|"spain_2"|"latin_america"|"korea"
---@return true|nil result, string? message, string? code
function cmd:international_set(set) end

---Selects the characters from 0x80 up.
---@param table "pc437"|"katakana"|"pc850"|"pc860"|"pc863"|"pc865"|"windows_1252"|"pc866"|"pc852"|"pc858"|"user"
---@return true|nil result, string? message, string? code
function cmd:character_table(table) end

---Shows the user's 1-byte glyphs in place of the built-in ones.
---@param on boolean # `true` or `false`
---@return true|nil result, string? message, string? code
function cmd:use_user_glyphs(on) end

---Defines glyphs for the codes from `code` up. RAM holds 16 of each size.
---@param size "6x8"|"8x16"|"12x24"|"16x32"
---@param code integer # 32 to 255
---@param glyphs vfd.Canvas|vfd.Image|string|(vfd.Canvas|vfd.Image|string)[] # a list of up to 16 images
---@return true|nil result, string? message, string? code
function cmd:define_glyphs(size, code, glyphs) end

---Deletes a user's 1-byte glyph.
---@param size "6x8"|"8x16"|"12x24"|"16x32"
---@param code integer # 32 to 255
---@return true|nil result, string? message, string? code
function cmd:delete_glyph(size, code) end

---Defines a 2-byte glyph: one of 16 codes from 0xEC40 in the Japanese set, and from 0xFEA1 in the others.
---@param code integer # 0xEC40 to 0xFEB0
---@param image vfd.Canvas|vfd.Image|string|(integer|string)[] # a canvas, a still image or its bytes
---@return true|nil result, string? message, string? code
function cmd:define_glyph_16x16(code, image) end

---Deletes a user's 2-byte glyph.
---@param code integer # 0xEC40 to 0xFEB0
---@return true|nil result, string? message, string? code
function cmd:delete_glyph_16x16(code) end

---Defines a large 2-byte glyph, in the Japanese set only.
---@param code integer # 0xEC40 to 0xFEB0
---@param image vfd.Canvas|vfd.Image|string|(integer|string)[] # a canvas, a still image or its bytes
---@return true|nil result, string? message, string? code
function cmd:define_glyph_32x32(code, image) end

---Deletes a large 2-byte glyph.
---@param code integer # 0xEC40 to 0xFEB0
---@return true|nil result, string? message, string? code
function cmd:delete_glyph_32x32(code) end

---Saves the user's glyphs of one size in FROM. In user set-up mode only; writes EEPROM or flash.
---@param size "6x8"|"8x16"|"12x24"|"16x32"|"16x16"|"32x32"
---@return true|nil result, string? message, string? code
function cmd:save_glyphs(size) end

---Brings the saved glyphs of one size back to RAM. In user set-up mode too.
---@param size "6x8"|"8x16"|"12x24"|"16x32"|"16x16"|"32x32"
---@return true|nil result, string? message, string? code
function cmd:restore_glyphs(size) end

---Stores the table `user`: the glyphs for 0x80 to 0xFF, side by side. In user set-up mode only; writes EEPROM or flash.
---@param size "6x8"|"8x16"|"12x24"|"16x32"
---@param image vfd.Canvas|vfd.Image|string|(integer|string)[] # a canvas, a still image or its bytes
---@return true|nil result, string? message, string? code
function cmd:store_user_font(size, image) end

---Stores an extension font, whose format is not public. In user set-up mode only; writes EEPROM or flash.
---@param bytes string|(integer|string)[] # a string or a list of bytes, of length 65536
---@return true|nil result, string? message, string? code
function cmd:store_extension_font(bytes) end

---Deletes the extension font. In user set-up mode only; writes EEPROM or flash.
---@return true|nil result, string? message, string? code
function cmd:delete_extension_font() end

---Clears the screen, and restores the defaults.
---@return true|nil result, string? message, string? code
function cmd:initialise() end

---Sets the brightness.
---@param percent number # 0 to 100, which becomes the nearest of `0`, `12.5`, `25`, `37.5`, `50`, `62.5`, `75`, `87.5` and `100`
---@return true|nil result, string? message, string? code
function cmd:brightness(percent) end

---Inverts later text and images.
---@param on boolean # `true` or `false`
---@return true|nil result, string? message, string? code
function cmd:reverse(on) end

---Sets how later text and images combine with the picture.
---@param pen "overwrite"|"or"|"and"|"xor"
---@return true|nil result, string? message, string? code
function cmd:mixture(pen) end

---Selects a window; 0 is the base window.
---@param window integer # 0 to 4
---@return true|nil result, string? message, string? code
function cmd:select_window(window) end

---Defines a window.
---@param window integer # 1 to 4
---@param x integer # 0 to the width - 1
---@param row integer # 0 to the last row
---@param width integer # 1 to the width
---@param rows integer # 1 to the number of rows
---@return true|nil result, string? message, string? code
function cmd:define_window(window, x, row, width, rows) end

---Cancels a window.
---@param window integer # 1 to 4
---@return true|nil result, string? message, string? code
function cmd:cancel_window(window) end

---Makes the visible and the hidden area separate screens, or one.
---@param extent "separate"|"whole"
---@return true|nil result, string? message, string? code
function cmd:base_window_extent(extent) end

---Lights a dot, or darkens it.
---@param x integer # 0 to the width - 1
---@param y integer # 0 to the height - 1
---@param options? { pen?: boolean }
---@return true|nil result, string? message, string? code
function cmd:dot(x, y, options) end

---Draws a line or a box.
---@param shape "line"|"box"|"filled_box"
---@param x1 integer # 0 to the width - 1
---@param y1 integer # 0 to the height - 1
---@param x2 integer # 0 to the width - 1
---@param y2 integer # 0 to the height - 1
---@param options? { pen?: boolean }
---@return true|nil result, string? message, string? code
function cmd:shape(shape, x1, y1, x2, y2, options) end

---Draws an image at the cursor.
---@param width integer # 1 to the width
---@param rows integer # 1 to the number of rows
---@param image vfd.Canvas|vfd.Image|string|(integer|string)[] # a canvas, a still image or its bytes
---@return true|nil result, string? message, string? code
function cmd:image_at_cursor(width, rows, image) end

---Draws an image anywhere.
---@param x integer # 0 to the width - 1
---@param y integer # 0 to the height - 1
---@param width integer # 1 to the width
---@param height integer # 1 to the height
---@param image vfd.Canvas|vfd.Image|string|(integer|string)[] # a canvas, a still image or its bytes
---@return true|nil result, string? message, string? code
function cmd:image_at_dot(x, y, width, height, image) end

---Writes UTF-8 text anywhere, neither magnified nor bold. In a list of pieces, true and false switch reverse. With `reply` it returns the next x, or 65535 far past the edge. Returns a number.
---@param x integer|"next" # 0 to the width - 1 or `"next"`
---@param y integer # 0 to the height - 1
---@param text string|(integer|string|boolean)[] # UTF-8 text, of length 0 to 255
---@param options? { reply?: boolean }
---@return integer|nil result, string? message, string? code
function cmd:text_at_dot(x, y, text, options) end

---Stores an image in image RAM.
---@param address integer # 0 to 4095
---@param image vfd.Canvas|vfd.Image|string|(integer|string)[] # a canvas, a still image or its bytes, of length 1 to 4096
---@return true|nil result, string? message, string? code
function cmd:store_in_ram(address, image) end

---Stores an image in image FROM, at an even address and of even length: below 0x8000, or in a block of 64 KiB from 0x10000 up, the rest of which is erased. In user set-up mode only; writes EEPROM or flash.
---@param address integer # 0 to 0x4FFFE
---@param image vfd.Canvas|vfd.Image|string|(integer|string)[] # a canvas, a still image or its bytes, of length 2 to 65536
---@return true|nil result, string? message, string? code
function cmd:store_in_from(address, image) end

---Draws a stored image, which is `stored_rows` high, at the cursor.
---@param source "ram"|"from"|"display"
---@param address integer # 0 to 0x4FFFF
---@param stored_rows integer # 0 to 0xFFFF
---@param width integer # 1 to the width
---@param rows integer # 1 to the number of rows
---@return true|nil result, string? message, string? code
function cmd:stored_image_at_cursor(source, address, stored_rows, width, rows) end

---Draws a part of a stored image anywhere.
---@param x integer # 0 to the width - 1
---@param y integer # 0 to the height - 1
---@param source "ram"|"from"|"display"
---@param address integer # 0 to 0x4FFFF
---@param stored_rows integer # 0 to 0xFFFF
---@param width integer # 1 to the width
---@param height integer # 1 to the height
---@param options? { offset_x?: integer, offset_y?: integer }
---@return true|nil result, string? message, string? code
function cmd:stored_image_at_dot(x, y, source, address, stored_rows, width, height, options) end

---Scrolls a stored image in from the right, at the cursor's row. Speed 0 is four dots a tick, 1 is two, and above that a dot takes speed - 1 ticks.
---@param source "ram"|"from"
---@param address integer # 0 to 0x4FFFF
---@param stored_rows integer # 0 to 0xFFFF
---@param width integer # 1 to 0xFFFF
---@param rows integer # 1 to the number of rows
---@param options? { speed?: integer }
---@return true|nil result, string? message, string? code
function cmd:scroll_stored_image_in(source, address, stored_rows, width, rows, options) end

---Holds up later commands.
---@param time number # 0 to 127.5 seconds in steps of 0.5
---@return true|nil result, string? message, string? code
function cmd:wait(time) end

---Holds up later commands, in finer steps than `wait`.
---@param time number # seconds, rounded to 0 to 255 ticks
---@return true|nil result, string? message, string? code
function cmd:short_wait(time) end

---Moves the view through display memory by `bytes` at a time. The bytes of one column scroll it one dot left.
---@param bytes integer # 0 to the last byte of display memory
---@param times integer # 1 to 0xFFFF
---@param options? { interval?: number }
---@return true|nil result, string? message, string? code
function cmd:scroll_screen(bytes, times, options) end

---Blinks the glass. For ever, it does so in the background until the next blink.
---@param pattern "steady"|"blank"|"invert"
---@param on number # seconds, rounded to 1 to 255 ticks
---@param off number # seconds, rounded to 1 to 255 ticks
---@param options? { times?: integer|"forever" }
---@return true|nil result, string? message, string? code
function cmd:blink(pattern, on, off, options) end

---Fills the glass with a vertical byte, in 32 x speed ticks.
---@param direction "left_to_right"|"right_to_left"|"center_to_edge"|"edge_to_center"
---@param options? { speed?: integer, pattern?: integer }
---@return true|nil result, string? message, string? code
function cmd:curtain(direction, options) end

---Brings in the picture at an address of display memory, in 32 x speed ticks.
---@param direction "left_to_right"|"right_to_left"|"center_to_edge"|"edge_to_center"
---@param address integer # 0 to the last byte of display memory
---@param options? { speed?: integer }
---@return true|nil result, string? message, string? code
function cmd:spring(direction, address, options) end

---Brings in the picture at an address dot by dot, in 32 x speed ticks.
---@param address integer # 0 to the last byte of display memory
---@param options? { speed?: integer }
---@return true|nil result, string? message, string? code
function cmd:dissolve(address, options) end

---Switches the glass's power. `auto_off` is on until the timer ends with no byte received.
---@param power boolean|"off"|"on"|"auto_off" # `"off"`, `"on"` or `"auto_off"`
---@return true|nil result, string? message, string? code
function cmd:display_power(power) end

---Sets the timer of `auto_off`, which starts as half an hour.
---@param time number # 60 to 15300 seconds in steps of 60
---@return true|nil result, string? message, string? code
function cmd:auto_off_timer(time) end

---Stores bytes as macro 0. No bytes delete it.
---@param bytes string|(integer|string)[] # a string or a list of bytes, of length 0 to 16384
---@return true|nil result, string? message, string? code
function cmd:define_ram_macro(bytes) end

---Stores bytes as a macro in FROM. Over 4 KiB it takes the following slots too. The options apply when it starts at power-on. In user set-up mode only; writes EEPROM or flash.
---@param macro integer # 1 to 4
---@param bytes string|(integer|string)[] # a string or a list of bytes, of length 0 to 16384
---@param options? { interval?: number, pause?: number }
---@return true|nil result, string? message, string? code
function cmd:define_from_macro(macro, bytes, options) end

---Runs a macro over and over until a byte comes, with `interval` between characters and `pause` between passes. With `program` its bytes are the maker's macro language.
---@param macro integer # 0 to 4
---@param options? { program?: boolean, interval?: number, pause?: number }
---@return true|nil result, string? message, string? code
function cmd:run_macro(macro, options) end

---Sets whether any byte stops a macro or only `code`, and whether the window is then cleared.
---@param options? { stop?: "any"|"code", code?: integer, keep?: boolean }
---@return true|nil result, string? message, string? code
function cmd:macro_end_condition(options) end

---Blanks the glass and enters user set-up mode.
---@return true|nil result, string? message, string? code
function cmd:enter_user_setup() end

---Restarts the module, which loses what was in RAM. In user set-up mode only.
---@return true|nil result, string? message, string? code
function cmd:leave_user_setup() end

---Sets a memory switch. In user set-up mode only; writes EEPROM or flash.
---@param switch integer # 0 to 63
---@param value integer # 0 to 255
---@return true|nil result, string? message, string? code
function cmd:set_switch(switch, value) end

---Sets memory switches, from a table of values by number. In user set-up mode only; writes EEPROM or flash.
---@param values table<integer, integer> # a table of values by switch
---@return true|nil result, string? message, string? code
function cmd:set_switches(values) end

---Reads a memory switch. Not on the parallel interface; returns a number; in user set-up mode too.
---@param switch integer # 0 to 63
---@return integer|nil result, string? message, string? code
function cmd:read_switch(switch) end

---Reads memory switches, from a list of their numbers. Not on the parallel interface; returns a list of numbers; in user set-up mode too.
---@param switches string|(integer|string)[] # a string or a list of bytes, of length 1 to 255
---@return integer[]|nil result, string? message, string? code
function cmd:read_switches(switches) end

---Makes the given pins outputs, and the others inputs.
---@param port integer # 0 to 1
---@param outputs integer|(integer|string)[] # a list of the pins 0 to 7, or a number with a bit for each
---@return true|nil result, string? message, string? code
function cmd:port_direction(port, outputs) end

---Sets the given pins high, and the others low.
---@param port integer # 0 to 1
---@param value integer|(integer|string)[] # a list of the pins 0 to 7, or a number with a bit for each
---@return true|nil result, string? message, string? code
function cmd:port_write(port, value) end

---Reads the pins' levels. Not on the parallel interface; returns a number.
---@param port integer # 0 to 1
---@return integer|nil result, string? message, string? code
function cmd:port_read(port) end

---Writes general memory: 1 KiB of RAM, or one of 16 areas of 4 KiB in FROM, the rest of which is erased. In user set-up mode too.
---@param memory "ram"|"from"
---@param address integer # 0 to 0xFFFF
---@param bytes string|(integer|string)[] # a string or a list of bytes, of length 1 to 4096
---@return true|nil result, string? message, string? code
function cmd:memory_store(memory, address, bytes) end

---Copies within general memory. The destination comes first. In user set-up mode too.
---@param length integer # 1 to 4096
---@param memory "ram"|"from"
---@param address integer # 0 to 0xFFFF
---@param source "ram"|"from"
---@param source_address integer # 0 to 0xFFFF
---@return true|nil result, string? message, string? code
function cmd:memory_copy(length, memory, address, source, source_address) end

---Reads general memory. Not on the parallel interface; returns a string; in user set-up mode too.
---@param length integer # 1 to 4096
---@param memory "ram"|"from"
---@param address integer # 0 to 0xFFFF
---@return string|nil result, string? message, string? code
function cmd:memory_read(length, memory, address) end

---Reads a fact about the module. Not on the parallel interface; returns a string; in user set-up mode too.
---@param item "boot_version"|"firmware_version"|"two_byte_code"|"language"|"product"|"width"|"height"
---@return string|nil result, string? message, string? code
function cmd:status(item) end

---Reads the checksum of a part of the module's memory, in blocks of 64 KiB. Not on the parallel interface; returns a string; in user set-up mode too.
---@param start integer # 0 to 255
---@param blocks integer # 1 to 255
---@return string|nil result, string? message, string? code
function cmd:status_checksum(start, blocks) end

---Changes the serial line's settings at once. The port follows. Leaving user set-up, as storing a flash macro does, undoes it in the module alone: call `d:resync()` then.
---@param baud number # `4800`, `9600`, `19200`, `38400`, `57600` or `115200`
---@param options? { parity?: "none"|"even"|"odd" }
---@return true|nil result, string? message, string? code
function cmd:serial_settings(baud, options) end

---Writes display memory from an address on. With `dma = true`.
---@param address integer # 0 to the last byte of display memory
---@param image vfd.Canvas|vfd.Image|string|(integer|string)[] # a canvas, a still image or its bytes, of length 1 to the size of display memory
---@return true|nil result, string? message, string? code
function cmd:linear_write(address, image) end

---Writes a box of display memory, whose top left is at the address. With `dma = true`.
---@param address integer # 0 to the last byte of display memory
---@param width integer # 1 to the width
---@param rows integer # 1 to the number of rows
---@param image vfd.Canvas|vfd.Image|string|(integer|string)[] # a canvas, a still image or its bytes
---@return true|nil result, string? message, string? code
function cmd:box_write(address, width, rows, image) end

---Shows display memory from an address on. With `dma = true`.
---@param address integer # 0 to the last byte of display memory
---@return true|nil result, string? message, string? code
function cmd:view_start_address(address) end

---Holds the next command until the next refresh. With `dma = true`.
---@return true|nil result, string? message, string? code
function cmd:sync() end

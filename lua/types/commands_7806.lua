---@meta
-- Made by `make docs-commands` from the command tables.

---@class vfd.Commands7806
local cmd = {}

---Writes UTF-8 text in the selected font: to DD RAM in LCD mode, and at the graphic cursor in graphic mode.
---@param text string|(integer|string)[] # UTF-8 text
---@return true|nil result, string? message, string? code
function cmd:text(text) end

---Data Write: writes raw codes, of which 0 to 7 are the user's glyphs. After `set_cg_address` the codes are rows of a glyph.
---@param codes integer|string|(integer|string)[] # a code, a list of codes or a string of them
---@return true|nil result, string? message, string? code
function cmd:characters(codes) end

---Reads the byte of DD or CG RAM at the address counter, which then moves. On the parallel bus this is a read cycle. Not on a 4-bit bus; returns a number.
---@return integer|nil result, string? message, string? code
function cmd:read_data() end

---Reads the address counter. On the parallel bus this is a read cycle. Returns a number.
---@return integer|nil result, string? message, string? code
function cmd:read_cursor_position() end

---Reads the busy flag and the address counter. On the parallel bus this is a read cycle. Returns a table of `busy`, `address`.
---@return { busy: boolean, address: integer }|nil result, string? message, string? code
function cmd:read_status() end

---Fills DD RAM with spaces, and puts the cursor and the shift back to 0.
---@return true|nil result, string? message, string? code
function cmd:display_clear() end

---Puts the cursor and the shift back to 0.
---@return true|nil result, string? message, string? code
function cmd:cursor_home() end

---Sets which way the address counter moves, and whether the text shifts with it.
---@param options? { direction?: "increment"|"decrement", shift?: boolean }
---@return true|nil result, string? message, string? code
function cmd:entry_mode(options) end

---Switches the glass's power and the flashing block cursor.
---@param options? { display?: boolean, cursor?: boolean }
---@return true|nil result, string? message, string? code
function cmd:display_control(options) end

---Moves the cursor one place left.
---@return true|nil result, string? message, string? code
function cmd:cursor_shift_left() end

---Moves the cursor one place right.
---@return true|nil result, string? message, string? code
function cmd:cursor_shift_right() end

---Shifts the text one place left.
---@return true|nil result, string? message, string? code
function cmd:display_shift_left() end

---Shifts the text one place right.
---@return true|nil result, string? message, string? code
function cmd:display_shift_right() end

---Sets the brightness, and selects the width that the bus has already. For a dark glass use `display_control`.
---@param percent number # 1 to 100, which becomes the nearest of `25`, `50`, `75` and `100`
---@return true|nil result, string? message, string? code
function cmd:brightness(percent) end

---The datasheet's name for `brightness`.
---@param percent number # 1 to 100, which becomes the nearest of `25`, `50`, `75` and `100`
---@return true|nil result, string? message, string? code
function cmd:display_luminance(percent) end

---Selects the 4-bit or 8-bit interface, which also sets the brightness. On the parallel bus the width must be the one that is wired.
---@param bits number # `4` or `8`
---@param options? { brightness?: number }
---@return true|nil result, string? message, string? code
function cmd:select_interface(bits, options) end

---Sends later data to CG RAM, which holds 8 rows for each of 8 glyphs.
---@param address integer # 0 to 63
---@return true|nil result, string? message, string? code
function cmd:set_cg_address(address) end

---Moves the cursor. The lines start at 0x00, 0x40, 0x14 and 0x54. Addresses above 103 are for the 128x32 parts only.
---@param address integer # 0 to 111
---@return true|nil result, string? message, string? code
function cmd:set_dd_address(address) end

---Writes a user's glyph to CG RAM, then goes to DD RAM address 0. It is 8 dots high and 5 wide, or 7 wide on the 128x32 parts.
---@param code integer # 0 to 7
---@param image vfd.Canvas|vfd.Image|string|(integer|string)[] # a canvas, a still image or its bytes
---@return true|nil result, string? message, string? code
function cmd:define_glyph(code, image) end

---Moves the graphic cursor. Text stands on the row above y.
---@param x integer # 0 to the width - 1
---@param y integer # 0 to the height
---@return true|nil result, string? message, string? code
function cmd:set_graphic_cursor(x, y) end

---Lights the area.
---@param x1 integer # 0 to the width - 1
---@param y1 integer # 0 to the height - 1
---@param x2 integer # 0 to the width - 1
---@param y2 integer # 0 to the height - 1
---@return true|nil result, string? message, string? code
function cmd:fill_area(x1, y1, x2, y2) end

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

---Draws an image in the area. `orientation` is the way that a byte's 8 dots run, and `movement` the way from one byte to the next: the letters H, h, V and v.
---@param x1 integer # 0 to the width - 1
---@param y1 integer # 0 to the height - 1
---@param x2 integer # 0 to the width - 1
---@param y2 integer # 0 to the height - 1
---@param image vfd.Canvas|vfd.Image|string|(integer|string)[] # a canvas, a still image or its bytes
---@param options? { orientation?: "vertical"|"horizontal", movement?: "horizontal"|"vertical" }
---@return true|nil result, string? message, string? code
function cmd:write_graphic_image(x1, y1, x2, y2, image, options) end

---Selects the font and its character table.
---@param font "mini"|"5x7"|"10x14"|"7x7"|"7x15"|"20x28"
---@param options? { table?: "katakana"|"cyrillic"|"international" }
---@return true|nil result, string? message, string? code
function cmd:set_font(font, options) end

---Sets the gap between characters in dots, or how their width is found.
---@param spacing number|"proportional"|"monospaced" # `1`, `2`, `"proportional"` (128x32 parts only) or `"monospaced"` (128x32 parts only)
---@return true|nil result, string? message, string? code
function cmd:set_spacing(spacing) end

---Sets how many lines LCD mode shows. 128x32 parts only.
---@param lines number # `2`, `3` or `4`
---@return true|nil result, string? message, string? code
function cmd:set_lines(lines) end

---Keeps the module busy during each scan, until it is reset. The sheet does not say for how long, so wire the busy line. 128x32 parts only.
---@return true|nil result, string? message, string? code
function cmd:set_flickerless_mode() end

---Makes the serial connector an I/O port. The pins not given are outputs. Parallel interface only.
---@param inputs integer|(integer|string)[] # a list of the pins `"sck"`, `"rxd"`, `"mosi"`, `"miso"`, `"txd"`, `"mb"` and `"hb"`, or a number with a bit for each
---@return true|nil result, string? message, string? code
function cmd:port_configure(inputs) end

---Makes the connector a clocked port. `speed` is in hertz, `txd` is that pin's level, and with `handshake` it sends only while HB is low. Parallel interface only.
---@param options? { txd?: boolean, handshake?: boolean, idle?: "low"|"high", edge?: "falling"|"rising", speed?: number }
---@return true|nil result, string? message, string? code
function cmd:port_configure_synchronous(options) end

---Makes the connector a UART. `miso` is that pin's level, and with `handshake` it sends only while HB is low. Parallel interface only.
---@param options? { miso?: boolean, handshake?: boolean, parity?: "none"|"even"|"odd", baud?: number }
---@return true|nil result, string? message, string? code
function cmd:port_configure_asynchronous(options) end

---Reads the serial port's flags: HB IN, TX PEND, TXC, RXC and RX ERR. Parallel interface only; not on a 4-bit bus; returns a table of `hb`, `pending`, `sent`, `received`, `error`.
---@return { hb: boolean, pending: boolean, sent: boolean, received: boolean, error: boolean }|nil result, string? message, string? code
function cmd:read_port_status() end

---Sets the given pins high, or their pull-ups on, and the others low. Parallel interface only.
---@param value integer|(integer|string)[] # a list of the pins `"sck"`, `"rxd"`, `"mosi"`, `"miso"`, `"txd"`, `"mb"` and `"hb"`, or a number with a bit for each
---@return true|nil result, string? message, string? code
function cmd:port_out(value) end

---Sends one byte from the serial port. Parallel interface only.
---@param byte integer # 0 to 255
---@return true|nil result, string? message, string? code
function cmd:serial_send(byte) end

---Reads the pins' levels. Parallel interface only; not on a 4-bit bus; returns a number.
---@return integer|nil result, string? message, string? code
function cmd:port_in() end

---Reads the byte that the serial port has received. Parallel interface only; not on a 4-bit bus; returns a number.
---@return integer|nil result, string? message, string? code
function cmd:serial_read() end

---Sends bytes from the serial port. Parallel interface only.
---@param bytes string|(integer|string)[] # a string or a list of bytes, of length 1 to 128
---@return true|nil result, string? message, string? code
function cmd:port_buffer_send(bytes) end

local commands = require "spec.support.commands"
local rig = require "spec.support.rig"
local vfd = require "vfd"

local AXES = { "horizontal", "vertical" }

local function noise(width, height)
  local picture = vfd.canvas(width, height)
  rig.noise(picture, rig.dice(width))
  return picture
end

local function assert_shown(picture, x, y, emulator)
  local expected = vfd.canvas(emulator.width, emulator.height)
  expected:image(x, y, picture)
  assert.equal(expected:to_text(), emulator:picture():to_text())
end

describe("a canvas as a command's image", function()
  rig.use_virtual_time(setup, teardown)

  for _, orientation in ipairs(AXES) do
    for _, movement in ipairs(AXES) do
      local mode = { orientation = orientation, movement = movement }
      local title = ("%s bytes and %s movement"):format(orientation, movement)

      it("shows on a 7806 with " .. title, function()
        local d <close>, emulator = rig.open { model = commands.LCD, interface = "parallel" }
        assert(d.cmd:write_graphic_image(3, 5, 21, 17, noise(19, 13), mode))
        assert_shown(noise(19, 13), 3, 5, emulator)
      end)

      it("shows in a K610's area with " .. title, function()
        local d <close>, emulator = rig.open(commands.K610)
        assert(d.cmd:write_mode(mode))
        assert(d.cmd:graphic_area_write(3, 5, 21, 17, noise(19, 13)))
        assert_shown(noise(19, 13), 3, 5, emulator)
      end)

      it("shows as a K610's strip with " .. title, function()
        local d <close>, emulator = rig.open(commands.K610)
        local thickness = orientation == movement and 1 or 8
        local strip = movement == "vertical" and noise(thickness, 24) or noise(24, thickness)
        assert(d.cmd:write_mode(mode))
        assert(d.cmd:cursor_position(3, 5))
        assert(d.cmd:graphic_write(strip))
        assert_shown(strip, 3, 5, emulator)
      end)
    end
  end

  it("shows on a 3900B, at the cursor, at a dot and from image RAM", function()
    local d <close>, emulator = rig.open(commands.GU3900B)
    local picture = noise(19, 13)
    assert(d.cmd:cursor_set(3, 1))
    assert(d.cmd:image_at_cursor(19, 2, picture))
    assert_shown(picture, 3, 8, emulator)
    assert(d.cmd:display_clear())
    assert(d.cmd:image_at_dot(3, 5, 19, 13, picture))
    assert_shown(picture, 3, 5, emulator)
    assert(d.cmd:display_clear())
    assert(d.cmd:store_in_ram(100, picture))
    assert(d.cmd:stored_image_at_dot(7, 9, "ram", 100, 2, 19, 13))
    assert_shown(picture, 7, 9, emulator)
  end)

  it("shows as a 7806's glyph, as wide as the model's LCD font", function()
    for model, cell in pairs { [commands.LCD] = { 7, 4 }, ["GU112x16G-7806A"] = { 5, 0 } } do
      local d <close>, emulator = rig.open { model = model, interface = "spi" }
      assert(d.cmd:define_glyph(1, noise(cell[1], 7)))
      assert(d.cmd:characters(1))
      assert_shown(noise(cell[1], 7), 0, cell[2], emulator)
    end
  end)

  it("shows as a 3900B's glyph", function()
    local d <close>, emulator = rig.open(commands.GU3900B)
    assert(d.cmd:font_size "12x24")
    assert(d.cmd:define_glyphs("12x24", 0x41, { noise(12, 24), noise(7, 20) }))
    assert(d.cmd:use_user_glyphs(true))
    assert(d.cmd:text "B")
    assert_shown(noise(7, 20), 0, 0, emulator)
  end)

  it("shows in Graphic DMA mode", function()
    local d <close>, emulator =
      rig.open { model = commands.GU3900B, interface = "parallel", dma = true }
    assert(d.cmd:linear_write(3 * 8, noise(19, 13)))
    assert_shown(noise(19, 13), 3, 0, emulator)
    assert(d.cmd:box_write(3 * 8, 19, 8, vfd.canvas(1, 1)))
    assert(d.cmd:box_write(5 * 8 + 1, 19, 2, noise(19, 13)))
    assert_shown(noise(19, 13), 5, 8, emulator)
  end)

  it("shows as a K610's pattern", function()
    local d <close>, emulator = rig.open(commands.K610)
    assert(d.cmd:window_define(0, 0, 15, 15))
    assert(d.cmd:window_mode "pattern")
    assert(d.cmd:window_pattern_data(noise(16, 16)))
    assert(d.cmd:window_show())
    assert_shown(noise(16, 16), 0, 0, emulator)
  end)
end)

-- Plays GIFs and shows other pictures, fitted to the display.
--
--   vfdlua gif.lua [--dither] [--invert] FILE...
--
-- --dither shows shades as patterns, which suits photographs. The arrow keys go from one file to
-- the next, and enter pauses. With no file, it shows a demonstration and how to use it.
local ui = require "vfd.ui"
local vfd = require "vfd"

local options, images = {}, {}
for _, word in ipairs(arg) do
  if word == "--dither" then
    -- An ordered pattern stays still from frame to frame, and so costs far fewer bytes.
    options.dither = "ordered"
  elseif word == "--invert" then
    options.invert = true
  elseif word:find "^%-%-" then
    io.stderr:write "usage: gif.lua [--dither] [--invert] FILE...\n"
    os.exit(2, true)
  else
    images[#images + 1] = word
  end
end

local d <close> = assert(vfd.open())
options.fit = d
for i, path in ipairs(images) do
  local image, message = vfd.image.load(path, options)
  if not image then
    io.stderr:write("gif.lua: ", message, "\n")
    os.exit(1, true)
  end
  images[i] = image
end

-- A turning globe, drawn as a sheet of frames one below the other.
local function globe(size, frames)
  local sheet, radius = vfd.canvas(size, size * frames), (size - 1) // 2
  local meridians = size // 16 + 2
  for frame = 0, frames - 1 do
    local middle = frame * size + radius
    sheet:circle(radius, middle, radius)
    sheet:line(0, middle, 2 * radius, middle)
    for meridian = 1, meridians do
      local across = math.cos((meridian + frame / frames) * math.pi / meridians)
      for y = -radius, radius, 0.25 do
        sheet:pixel(radius + 0.5 - across * math.sqrt(radius ^ 2 - y ^ 2), middle + 0.5 + y)
      end
    end
  end
  return vfd.image.parse(sheet:to_text(), { frame_height = size })
end

local player = ui.image(images[1] or globe(math.min(d.height, d.width // 3), 8))
local steps, shown = { up = -1, left = -1, down = 1, right = 1 }, 1

function player.on_key(event)
  if event.key == "enter" then
    player.playing = not player.playing
  elseif steps[event.key] and #images > 0 then
    shown = (shown - 1 + steps[event.key]) % #images + 1
    player.image = images[shown]
  end
end

local usage = ui.column { "Demonstration", ui.marquee "vfdlua gif.lua FILE.gif", valign = "middle" }
vfd.app(d):run(images[1] and player or ui.row { player, usage, gap = 6, padding = { 0, 2 } })

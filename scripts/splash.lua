-- Stores a picture that the module shows by itself at power-on, before the computer is up.
-- Usage: vfdlua splash.lua [TEXT... | --image FILE | --remove]
local vfd = require "vfd"

local d <close> = assert(vfd.open())
local text = #arg > 0 and table.concat(arg, " ") or "Starting up"
local image = arg[1] == "--image" and assert(vfd.image.load(assert(arg[2], "--image needs a file")))

---@param _ vfd.Commands?
---@param c vfd.Canvas
local function splash(_, c)
  if image then
    c:image((c.width - image.width) / 2, (c.height - image.height) / 2, image)
    return
  end
  -- A K610's macro holds 255 bytes, which is one line of small text.
  local font = d.family == "3900b" and c.height >= 32 and "large" or "small"
  c:box(0, 0, c.width, c.height)
  c:text(2, 0, text, {
    font = font,
    width = c.width - 4,
    height = c.height,
    align = "center",
    valign = "middle",
    ellipsis = true,
  })
end

if d.family == "7806" then
  print(d.model .. " has no macros, so it cannot keep a splash screen. Showing it for now.")
  splash(nil, d.canvas)
  assert(d:flush())
elseif arg[1] == "--remove" then
  assert(d:define_macro("power_on", false))
  print "Removed the splash screen."
else
  assert(d:define_macro("power_on", splash, { pause = 3 }))
  print "Stored the splash screen. It shows each time the module is switched on."
  if d.emulator then
    d.emulator:power_cycle()
    vfd.sleep(3)
  end
end

-- Further scenes of the workloads' seven kinds, each from a seed. Fonts, places, speeds, directions
-- and sizes vary, so that a gain on these is not a fit to the workloads.
local dice = require "spec.bench.dice"
local vfd = require "vfd"

local WORDS = {}
for word in
  ([[Album Artist Backlight Boiler Channel Contrast Delay Equaliser Garden Heating Humidity Kitchen
  Language Mode Night Pressure Queue Radio Schedule Source Station Timer Zone]]):gmatch "%a+"
do
  WORDS[#WORDS + 1] = word
end

local function sentence(roll, words, gap)
  local list = {}
  for i = 1, words do
    list[i] = roll(WORDS)
  end
  return table.concat(list, gap)
end

-- A font of which `lines` lines fit, or the smallest.
local function pick_font(roll, names, height, lines)
  local fitting = {}
  for _, name in ipairs(names) do
    if vfd.font.get(name).height * lines <= height then
      fitting[#fitting + 1] = name
    end
  end
  local font = vfd.font.get(#fitting > 0 and roll(fitting) or "mini")
  return { font = font }, font.height
end

local TEXT_FONTS = { "small", "normal", "normal", "medium", "bold" }

-- Each takes the dice and the size, and returns a function that draws frame n on a dark canvas.
local kinds = {}

function kinds.clock(roll, width, height)
  local big, line =
    pick_font(roll, { "medium", "large", "large", "digits16", "digits32" }, height, 1.4)
  local x = roll(0, math.max(width - vfd.measure("00:00:00", big), 0))
  local y, start = roll(0, math.max(height - line - 8, 0)), roll(0, 86399)
  return function(c, n)
    c:text(x, y, os.date("!%H:%M:%S", start + n), big)
    c:text(x, y + line, "Tue 14 Mar")
  end
end

function kinds.marquee(roll, width, height)
  local style, line = pick_font(roll, { "small", "normal", "medium", "bold", "large" }, height, 1.5)
  local text = sentence(roll, 24, " - ")
  local length = vfd.measure(text, style)
  local y, speed = roll(math.min(8, height - line), height - line), roll { 1, 1, 2, 3, -1, -2 }
  local left = roll { 0, 0, roll(1, 30) }
  return function(c, n)
    c:text(0, 0, ("Track %02d:%02d"):format(n // 600, n // 20 % 60))
    c:within(left, y, width - left, line, function()
      c:text(-((length // 2 + n * speed) % length), 0, text, style)
    end)
  end
end

function kinds.menu(roll, width, height)
  local style, line = pick_font(roll, TEXT_FONTS, height, 2)
  local right = { font = style.font, align = "right", width = width - 2 }
  local items, rows, selected, first = {}, height // line, 1, 1
  for i = 1, roll(rows + 1, rows + 12) do
    items[i] = { roll(WORDS), tostring(roll(0, 99)) }
  end
  local down = roll(50, 90)
  return function(c)
    selected = (selected - 1 + (roll(1, 100) <= down and 1 or -1)) % #items + 1
    first = math.max(math.min(first, selected), selected - rows + 1)
    for row = 0, rows - 1 do
      c:text(2, row * line, items[first + row][1], style)
      c:text(0, row * line, items[first + row][2], right)
    end
    c:invert(0, (selected - first) * line, width, line)
  end
end

function kinds.spectrum(roll, width, height)
  local bar, gap, step = roll(2, 10), roll(1, 3), roll(3, math.max(height // 4, 4))
  local levels = {}
  return function(c)
    for i = 0, width // (bar + gap) - 1 do
      local level = (levels[i] or roll(1, height)) + roll(-step, step)
      levels[i] = math.max(1, math.min(level, height))
      c:fill(i * (bar + gap), height - levels[i], bar, levels[i])
    end
  end
end

local function bounce(distance, room)
  return math.abs(distance % (2 * room) - room)
end

function kinds.sprites(roll, width, height)
  local radius, balls = roll(2, math.min(height // 4, 8)), {}
  for i = 1, roll(2, 5) do
    balls[i] = { x = roll(0, 999), y = roll(0, 999), dx = roll(1, 4), dy = roll(1, 3) }
  end
  return function(c, n)
    c:box(0, 0, width, height)
    c:text(3, 2, "Level 7")
    for _, ball in ipairs(balls) do
      local x = bounce(ball.x + n * ball.dx, width - 2 * radius - 1)
      local y = bounce(ball.y + n * ball.dy, height - 2 * radius - 1)
      c:disc(radius + x, radius + y, radius)
    end
  end
end

function kinds.dashboard(roll, width, height)
  local style, line = pick_font(roll, TEXT_FONTS, height, 3)
  local right = { font = style.font, align = "right", width = width }
  local graph, speed, room = width * roll(35, 65) // 100, roll { 1, 1, 2 }, height - line - 2
  local slow, quick, noise = roll(8, 25), roll(25, 60) / 10, roll(0, 2)
  local samples, load = {}, roll(10, 90)
  local function sample(i)
    local wave = 0.5 + 0.28 * math.sin(i / slow) + 0.17 * math.sin(i / quick)
    samples[i] = samples[i] or math.min(line + 1 + wave * room + roll(0, noise), height - 1)
    return samples[i]
  end
  return function(c, n)
    load = math.max(0, math.min(load + roll(-6, 6), 99))
    c:text(0, 0, ("Load %2d%%"):format(load), style)
    c:text(0, 0, ("%.1f V"):format(12 + n // 4 / 10), right)
    for x = 1, graph do
      c:line(x - 1, sample(n * speed + x - 1), x, sample(n * speed + x))
    end
    c:box(graph + 5, height - 7, width - graph - 5, 7)
    c:fill(graph + 5, height - 7, (width - graph - 5) * load // 100, 7)
  end
end

function kinds.pages(roll, width, height)
  local style, line = pick_font(roll, TEXT_FONTS, height, 2)
  local right = { font = style.font, align = "right", width = width }
  local pages, stay = {}, roll(3, 6)
  for page = 1, roll(2, 5) do
    pages[page] = {}
    for row = 1, height // line do
      local text = sentence(roll, 12, " ")
      pages[page][row] = vfd.wrap(text, width * 4 // 5, style)[1]
    end
  end
  return function(c, n)
    for row, text in ipairs(pages[n // stay % #pages + 1]) do
      c:text(0, (row - 1) * line, text, style)
    end
    c:text(0, 0, tostring(n % 60), right)
  end
end

local scenes =
  { kinds = { "clock", "marquee", "menu", "spectrum", "sprites", "dashboard", "pages" } }

--- A list of `count` canvases.
function scenes.generate(kind, width, height, seed, count)
  local draw, frames = kinds[kind](dice(seed), width, height), {}
  for n = 1, count do
    frames[n] = vfd.canvas(width, height)
    draw(frames[n], n - 1)
  end
  return frames
end

--- A canvas on which each dot is lit with a chance of `percent`.
function scenes.noise(width, height, seed, percent)
  local roll, c = dice(seed), vfd.canvas(width, height)
  for x = 0, width - 1 do
    for y = 0, height - 1 do
      c:pixel(x, y, roll(1, 100) <= percent)
    end
  end
  return c
end

return scenes

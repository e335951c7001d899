-- A system monitor: processor, memory, network and load, from /proc.
--
--   vfdlua monitor.lua [PROC | demo]
--
-- PROC is where to find /proc, as in a container that has the host's elsewhere. Where there is
-- none, the figures are a demonstration. A low display shows the meters by turns.
local ui = require "vfd.ui"
local vfd = require "vfd"

local proc = arg[1] or "/proc"
if proc:find "^%-" then
  io.stderr:write "usage: monitor.lua [PROC | demo]\n"
  os.exit(2, true)
end

local d <close> = assert(vfd.open())
local app = vfd.app(d)

local function read(name)
  local file <close> = io.open(proc .. "/" .. name)
  return file and file:read("a") or ""
end

local function add_up(text, pattern)
  local sum = 0
  for number in text:gmatch(pattern) do
    sum = sum + tonumber(number)
  end
  return sum
end

local last = { ticks = 0, idle = 0 }

local function measure()
  local stat = read("stat")
  -- The first eight fields are all of the time; the guests' that follow are counted in them.
  local cpu = stat:match("^cpu(" .. (" +%d+"):rep(8) .. ")") or ""
  local idle, waiting = cpu:match("^ +%d+ +%d+ +%d+ +(%d+) +(%d+)")
  local links, memory = read("net/dev"):gsub("\n *lo:[^\n]*", ""), read("meminfo")
  local now = { ticks = add_up(cpu, "%d+"), idle = (idle or 0) + (waiting or 0), time = app:now() }
  now.bytes = add_up(links, ": *(%d+)") + add_up(links, ":" .. (" *%d+ "):rep(8) .. " *(%d+)")
  local total, free = add_up(memory, "MemTotal: *(%d+)"), add_up(memory, "MemAvailable: *(%d+)")
  local ticks, before = now.ticks - last.ticks, last
  last = now
  return {
    cpu = ticks > 0 and 1 - (now.idle - before.idle) / ticks or 0,
    memory = total > 0 and 1 - free / total or 0,
    network = before.time and math.max(now.bytes - before.bytes, 0) / (now.time - before.time) or 0,
    load = tonumber(read("loadavg"):match("^%S*")) or 0,
    cores = math.max(select(2, stat:gsub("\ncpu%d", "")), 1),
    name = read("sys/kernel/hostname"):match("[^\n]*"),
    uptime = math.floor(tonumber(read("uptime"):match("%d+")) or 0),
  }
end

local beat = 0

local function invent()
  beat = beat + 1
  local wave = math.abs(math.sin(beat / 9) * math.cos(beat / 23) + math.sin(beat * 1.7) / 8)
  local network = 4e5 * math.sin(beat / 5) ^ 8 + 9e4 * wave
  return {
    cpu = wave * 0.8,
    memory = 0.42,
    network = network,
    load = 1.4,
    cores = 4,
    name = "Demonstration",
    uptime = 300000 + beat,
  }
end

local real = read("stat") ~= ""
local cpu = ui.sparkline { min = 0, max = 1, style = "area" }
local network = ui.sparkline { min = 0, style = "bars", step = 2 }
local memory, load = ui.progress(), ui.level()
local figures, host, uptime, rows = {}, ui.label { grow = 1 }, ui.label(), {}

local function percent(fraction)
  return ("%.0f%%"):format(fraction * 100)
end

local function update()
  local now = real and measure() or invent()
  cpu:add(now.cpu)
  network:add(now.network)
  memory.value, load.value = now.memory, now.load / now.cores
  figures.CPU.text, figures.MEM.text = percent(now.cpu), percent(now.memory)
  figures.NET.text = now.network < 999500 and ("%.0fk"):format(now.network / 1e3)
    or ("%.0fM"):format(now.network / 1e6)
  figures.LOAD.text = ("%.1f"):format(now.load)
  host.text = now.name
  uptime.text = ("up %dd %s"):format(now.uptime // 86400, os.date("!%H:%M", now.uptime))
end

local font = d.height >= 96 and d.width >= 200 and "medium" or "small"
local column = vfd.measure("LOAD", { font = font })
local meters = { { "CPU", cpu }, { "MEM", memory }, { "NET", network }, { "LOAD", load } }
for i, meter in ipairs(meters) do
  local name, graph = table.unpack(meter)
  figures[name] = ui.label { font = font, width = column + 2, align = "right" }
  graph.padding = { 0, 0, 1, 0 }
  rows[i] = ui.row { ui.label { name, font = font, width = column }, graph, figures[name], gap = 3 }
end
for _ = 1, real and 1 or d.width do
  update()
end
app:every(1, update)

local heading = ui.row { host, uptime, gap = 4, invert = true, padding = { 1, 2, 0, 2 } }
if d.height >= 64 then
  app:run(ui.column { heading, gap = 2, table.unpack(rows) })
elseif d.height >= 32 and d.width >= 256 then
  local left, right = ui.column { rows[1], rows[2] }, ui.column { rows[3], rows[4] }
  app:run(
    ui.column { heading, ui.row { left, ui.divider { dotted = true }, right, gap = 4 }, gap = 1 }
  )
else
  local pages = d.height >= 32 and { ui.column(rows) }
    or { ui.column { rows[1], rows[2] }, ui.column { rows[3], rows[4] } }
  host.align, uptime.align, uptime.grow = "center", "center", 1
  table.insert(pages, real and #pages + 1 or 1, ui.column { host, uptime })
  app:run(ui.carousel(pages))
end

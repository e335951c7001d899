-- What vfdlua costs the machine: start-up time, memory, and CPU time on a still screen.
local process = require "spec.support.process"
local pty = require "pty"
local vfd = require "vfd"

local STARTS, ROUNDS = 100, 5
local IDLE_SECONDS = 30 -- Long enough to take in rounds of repair.

local footprint = {}

local function vfdlua(model, ...)
  return { process.vfdlua, "--model", model, "--port", "file:/dev/null", ... }
end

-- A shell runs the program many times, as waiting for each one from here would cost more than it.
local function time_to_run(arguments)
  local loop = ('for i in $(seq %d); do "$@" || exit; done'):format(STARTS)
  local began = vfd.now()
  local result = process.run { "sh", "-c", loop, "sh", table.unpack(arguments) }
  assert(result.status == 0, result.stderr)
  return (vfd.now() - began) / STARTS
end

--- Seconds for `lua5.4 -e ""`, for a script that draws and flushes, and for the menu's first frame.
function footprint.start_up(model)
  local folder <close> = process.folder()
  local script = folder.path .. "/hello.lua"
  local file = assert(io.open(script, "w"))
  file:write 'local d = require("vfd").open() d.canvas:text(0, 0, "Hello") assert(d:flush())'
  file:close()
  local programs =
    { { arg[-1], "-e", "" }, vfdlua(model, script), vfdlua(model, "--for", "0", "menu.lua") }
  local least = {}
  for _ = 1, ROUNDS do
    for i, program in ipairs(programs) do
      least[i] = math.min(least[i] or math.huge, time_to_run(program))
    end
  end
  return table.unpack(least)
end

local function read_proc(child, name)
  local file <close> = assert(io.open(("/proc/%d/%s"):format(child:pid(), name)))
  return file:read "a"
end

local function cpu_seconds(child)
  return tonumber(read_proc(child, "schedstat"):match "%d+") / 1e9
end

--- For each model, with the menu on a still screen: peak `resident` bytes and the `cpu` share.
function footprint.idle(models)
  local children, results = {}, {}
  for i, model in ipairs(models) do
    children[i] = pty.spawn(vfdlua(model, "menu.lua"), { stdin = "/dev/null" })
  end
  vfd.sleep(1)
  for i, child in ipairs(children) do
    results[i] = { cpu = cpu_seconds(child) }
  end
  vfd.sleep(IDLE_SECONDS)
  for i, child in ipairs(children) do
    assert(not child:wait(0), "vfdlua has ended")
    results[i].cpu = (cpu_seconds(child) - results[i].cpu) / IDLE_SECONDS
    results[i].resident = tonumber(read_proc(child, "status"):match "VmHWM:%s*(%d+)") * 1024
    child:signal "TERM"
    child:wait(5)
  end
  return results
end

return footprint

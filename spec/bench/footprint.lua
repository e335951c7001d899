-- What vfdlua costs the machine: start-up time, memory, and CPU time on a still screen.
local process = require "spec.support.process"
local pty = require "pty"
local vfd = require "vfd"

local STARTS, ROUNDS = 100, 5
local IDLE_SECONDS = 30 -- Long enough to take in rounds of repair.

local footprint = {}

local function vfdlua(model, output, script)
  return { process.vfdlua, "--model", model, "--port", "file:" .. output, script }
end

-- A shell runs the program many times, as waiting for each one from here would cost more than it.
local function time_to_run(arguments)
  local loop = ('for i in $(seq %d); do "$@" || exit; done'):format(STARTS)
  local began = vfd.now()
  local result = process.run { "sh", "-c", loop, "sh", table.unpack(arguments) }
  assert(result.status == 0, result.stderr)
  return (vfd.now() - began) / STARTS
end

local SCRIPTS = {
  'local d = require("vfd").open() d.canvas:text(0, 0, "Hello") assert(d:flush())',
  -- The bundled menu, made to quit as soon as it runs.
  [[local vfd = require "vfd"
    local new_app = vfd.app
    vfd.app = function(...)
      local app = new_app(...)
      app:after(0, function() app:quit() end)
      return app
    end
    dofile "scripts/menu.lua"]],
}

local function assert_drawn(model, path)
  local file <close> = assert(io.open(path, "rb"))
  local emulator = vfd.emulator { model = model }
  emulator:feed(file:read "a")
  assert(emulator:picture():count() > 0, "no frame was drawn")
end

--- Seconds for `lua5.4 -e ""`, for a script that draws and flushes, and for the menu's first frame.
function footprint.start_up(model)
  local folder <close> = process.folder()
  local programs, least = { { arg[-1], "-e", "" } }, {}
  for i, source in ipairs(SCRIPTS) do
    local script = ("%s/%d.lua"):format(folder.path, i)
    assert(assert(io.open(script, "w")):write(source)):close()
    process.run(vfdlua(model, script .. ".bin", script))
    assert_drawn(model, script .. ".bin")
    programs[i + 1] = vfdlua(model, "/dev/null", script)
  end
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

--- With the menu on a still screen, for each model and last for the terminal view: its `name`, peak
--- `resident` bytes and the `cpu` share.
function footprint.idle(models)
  local children, results = {}, {}
  for i, model in ipairs(models) do
    children[i] = pty.spawn(vfdlua(model, "/dev/null", "menu.lua"), { stdin = "/dev/null" })
  end
  local terminal <close>, path = pty.open()
  children[#children + 1] = pty.spawn(
    { process.vfdlua, "menu.lua" },
    { stdin = path, stdout = path, env = { TERM = "xterm" } }
  )
  local function wait(seconds)
    local deadline = vfd.now() + seconds
    while vfd.now() < deadline do
      terminal:read(0.1)
    end
  end

  wait(2)
  for i, child in ipairs(children) do
    results[i] = { name = models[i] or "terminal view", cpu = cpu_seconds(child) }
  end
  wait(IDLE_SECONDS)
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

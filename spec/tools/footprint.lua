-- Measures vfdlua's start-up, and its memory and processor time on a still menu with the view.
local process = require "spec.support.process"
local pty = require "pty"
local vfd = require "vfd"

local ROUNDS, RUNS, STILL_SECONDS = 15, 20, 10

local function content_of(path)
  local file <close> = assert(io.open(path))
  return file:read "a"
end

-- A shell's loop costs both programs the same. The quickest round is the least disturbed.
local function start_time(...)
  local loop = ('for _ in $(seq %d); do "$@" || exit; done'):format(RUNS)
  local started = vfd.now()
  local child <close> = pty.spawn({ "sh", "-c", loop, "sh", ... }, { stdin = "/dev/null" })
  assert(child:wait(60) == "exit" and select(2, child:wait(0)) == 0, "the program failed")
  return (vfd.now() - started) / RUNS
end

local function to_file(script, ...)
  return process.vfdlua, "--model", "GU256x32D-K610A8", "--port", "file:/dev/null", script, ...
end

local folder <close> = process.folder()
local scripts = {
  { "one line of text", "d.canvas:text(0, 0, 'Hello') assert(d:flush())" },
  {
    "a menu in an app",
    "local ui, app = require 'vfd.ui', vfd.app(d) app:after(0, function() app:quit() end) "
      .. "app:run(ui.menu { ui.toggle { 'One' }, ui.toggle { 'Two' } })",
  },
}
for i, script in ipairs(scripts) do
  script.path, script.time = ("%s/%d.lua"):format(folder.path, i), math.huge
  local file <close> = assert(io.open(script.path, "w"))
  file:write("local vfd = require 'vfd' local d = assert(vfd.open()) ", script[2])
end
local bare = math.huge
for _ = 1, ROUNDS do
  bare = math.min(bare, start_time("lua5.4", "-e", ""))
  for _, script in ipairs(scripts) do
    script.time = math.min(script.time, start_time(to_file(script.path)))
  end
end
for _, script in ipairs(scripts) do
  local row = 'first frame, %s: %.1f ms, %.1f times lua5.4 -e ""'
  print(row:format(script[1], script.time * 1000, script.time / bare))
end

local terminal <close>, path = pty.open()
local menu <close> = pty.spawn(
  { process.vfdlua, "menu.lua" },
  { stdin = path, stdout = path, env = { TERM = "xterm" } }
)
local function run_for(seconds)
  local deadline = vfd.now() + seconds
  while vfd.now() < deadline do
    terminal:read(0.1)
  end
  return tonumber(content_of(("/proc/%d/schedstat"):format(menu:pid())):match "%d+") / 1e9
end
local before = run_for(2)
local used = run_for(STILL_SECONDS) - before
local peak = content_of(("/proc/%d/status"):format(menu:pid())):match "VmHWM:%s*(%d+)"
print(("still menu: %.1f MB resident at most"):format(peak / 1024))
print(("still menu: %.3f%% of a core"):format(100 * used / STILL_SECONDS))

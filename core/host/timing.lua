-- When things happen in a run: the keys of --keys, and the end.
local host, options = ...
local core = require "vfd.core"
local vfd = require "vfd"
local clock = host.import "clock"

local KEY_INTERVAL = 0.5
local VIRTUAL_RUN = 3 -- How long an app runs in virtual time, unless it is told.
local AFTER_LAST_KEY = 1 -- For a transition to finish.
local APP_GRACE = 2 -- For an app to send its last frame, and its script to end.
local MOST_VIRTUAL_SLEEPS = 10000
local WAIT_OVERRUN = 0.05 -- So that the stop comes first, and the script sees no failure.

local timing = { ran_app = false, timed_out = false }

local limit = options.seconds

local function set_limit(time)
  limit = time
  host.set_limit(time)
end

-- A stop at the limit waits for the call that is under way, so a wait must end there by itself.
local function shorten(seconds, overrun)
  if limit and math.type(seconds) and seconds >= 0 then
    return math.min(seconds, math.max(limit - core.now(), 0) + overrun)
  end
  return seconds
end

---@param wait any The option of vfd.open.
---@return any wait
function timing.shorten_wait(wait)
  return shorten(wait == true and math.huge or wait, WAIT_OVERRUN)
end

local sleeps = 0
local function shorten_sleep(seconds)
  if core.tasks and core.tasks[coroutine.running()] then
    return seconds -- This one only yields.
  elseif not limit and clock.is_virtual then
    sleeps = sleeps + 1
    if sleeps > MOST_VIRTUAL_SLEEPS then
      local note = "stopped after %d sleeps in virtual time; say how long to run with --for"
      host.say(note:format(MOST_VIRTUAL_SLEEPS))
      set_limit(core.now())
    end
  end
  return shorten(seconds, 1e-6)
end

local next_key = 1

-- Of apps that run together, the first takes each key.
local function press_keys(app)
  local wanted = next_key
  if options.keys[wanted] then
    app:after(KEY_INTERVAL, function()
      if next_key == wanted then
        next_key = wanted + 1
        app:press(options.keys[wanted])
      end
      press_keys(app)
    end)
  end
end

local app_end = options.seconds

---@param app table An app that starts to run. A script may run several.
function timing.start_app(app)
  timing.ran_app = true
  press_keys(app)
  if not app_end and clock.is_virtual then
    app_end = core.now() + math.max(VIRTUAL_RUN, #options.keys * KEY_INTERVAL + AFTER_LAST_KEY)
  end
  if timing.timed_out then
    set_limit(core.now())
  elseif app_end and app_end < math.huge then
    set_limit(app_end + APP_GRACE)
    app:after(math.max(app_end - core.now(), 0), function()
      if app_end then
        timing.timed_out = true
        app:quit()
      end
    end)
  end
end

---From now on, only --for ends the run, whatever ran on the emulator before.
function timing.use_real_port()
  clock.use_real_port()
  if not options.seconds then
    app_end, timing.timed_out = nil, false
    set_limit(nil)
  end
end

---Calls the function as pcall does, within the time limit and open to a stop.
---@return boolean succeeded
---@return any ... Its results, or a message with a traceback.
function timing.run(fn, ...)
  host.set_limit(limit)
  return host.stoppable(fn, ...)
end

vfd.sleep = host.filtered(core.sleep, shorten_sleep)

return timing

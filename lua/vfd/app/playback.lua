-- app:play: an animation on the app's clock.
local Timers = require "vfd.app.timers"
local animation = require "vfd.anim.animation"
local check = require "vfd.check"
local core = require "vfd.core"
local guard = require "vfd.app.guard"

---@class vfd.PlayOptions
---@field on_update? fun(value: any, app: vfd.App) At the frame rate, and last with the last value.
---@field on_done? fun(app: vfd.App) Unless it is cancelled.

---@class vfd.Playback : vfd.Handle
---@field value fun(): any The value now. Reading it asks for the frame in which it next changes.
---@field done fun(): boolean It has ended, or was cancelled.
---@field wait fun() In a task: waits until it is done.

local OPTIONS = { on_update = check.func, on_done = check.func }

local playback = {}

---@param state vfd.app.State
---@param played vfd.Animation
---@param options vfd.PlayOptions?
---@return vfd.Playback
function playback.start(state, played, options)
  local sample = animation.samplers[animation.kind(played, "animation")]
  options = check.options(options, OPTIONS)
  local app, started, duration = state.app, core.now(), played.duration
  local self, waiters = {}, {}
  local stopped_at, end_timer, update_timer

  local function elapsed()
    local passed = core.now() - started
    return stopped_at or passed > 0 and passed + Timers.SLACK or 0
  end

  function self.value()
    local value, stays = sample(elapsed(), false)
    if not stopped_at then
      app:redraw(stays + Timers.SLACK)
    end
    return value
  end

  function self.done()
    return stopped_at ~= nil or elapsed() >= duration
  end

  local function update()
    local value, stays = sample(elapsed(), false)
    if not stopped_at then
      update_timer = state.timers:after(math.max(stays, 1 / state.options.fps), function()
        guard.call(state, update)
      end)
    end
    guard.handle(state, options.on_update, value, app)
  end

  local function stop(time)
    stopped_at = time
    for _, timer in pairs({ end_timer, update_timer }) do
      timer:cancel()
    end
    for _, waiter in ipairs(waiters) do
      waiter.timer = waiter.resume and state.timers:after(0, waiter.resume)
    end
  end

  function self.cancel()
    if not stopped_at then
      stop(elapsed())
    end
  end

  function self.wait()
    require("vfd.app.tasks").suspend("wait", function(resume)
      if stopped_at then
        return state.timers:after(0, resume)
      end
      local waiter = { resume = resume }
      waiters[#waiters + 1] = waiter
      function waiter.cancel()
        waiter.resume = nil
        if waiter.timer then
          waiter.timer:cancel()
        end
      end
      return waiter
    end)
  end

  end_timer = duration < math.huge
      and state.timers:after(duration, function()
        stop(duration)
        if options.on_update then
          guard.call(state, update)
        end
        guard.handle(state, options.on_done, app)
      end)
    or nil
  update_timer = options.on_update
    and state.timers:after(0, function()
      guard.call(state, update)
    end)
  return self
end

return playback

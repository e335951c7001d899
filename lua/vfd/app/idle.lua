-- Against burn-in: shifts, dims and powers off while no key comes.
local check = require "vfd.check"
local core = require "vfd.core"
local screens = require "vfd.app.screens"

-- Once round the picture's own place, a dot at a time.
local ORBIT =
  { { 1, 0 }, { 1, 1 }, { 0, 1 }, { -1, 1 }, { -1, 0 }, { -1, -1 }, { 0, -1 }, { 1, -1 }, { 0, 0 } }

---Times count from the last key. What is left out does not happen.
---@class vfd.IdleOptions
---@field shift? number The picture moves by a dot this often.
---@field dim? number
---@field brightness? number Percent while dimmed; 25 if left out.
---@field off? number

---@class vfd.app.Idle
---@field x integer
---@field y integer
---@field dark boolean?
---@field private state vfd.app.State
---@field private timers vfd.Handle[]
---@field private waking_key string?
---@field private bright number? The brightness to go back to,
---@field private dimmed number? if it is still this.
---@field private switched_off boolean?
local Idle = {}
Idle.__index = Idle

---@param options table
---@return vfd.IdleOptions
function Idle.check(options)
  return check.options(options, {
    shift = check.period,
    dim = check.period,
    off = check.period,
    brightness = check.number(0, 100),
  }, { brightness = 25 })
end

---@param state vfd.app.State
---@return vfd.app.Idle
function Idle.new(state)
  return setmetatable({ state = state, timers = {}, x = 0, y = 0 }, Idle)
end

local function shift(self)
  self.turn = self.turn % #ORBIT + 1
  self.x, self.y = table.unpack(ORBIT[self.turn])
  self.state.changed = true
end

local function dim(self, d)
  local bright, wanted = d:brightness(), self.state.options.idle.brightness
  if wanted < bright then
    d:brightness(wanted)
    self.bright, self.dimmed = bright, d:brightness()
  end
end

local function switch_off(self, d)
  if self.state.alerts[1] then -- It waits to be seen.
    return
  end
  self.dark, self.switched_off = true, d:power()
  d:power(false)
  screens.update(self.state)
end

---Gives the display its brightness and power back. A brightness that the script has set meanwhile
---stays, and so does its own power-off.
function Idle:restore()
  local d = self.state.display
  if core.is_open(d) and self.bright and d:brightness() == self.dimmed then
    d:brightness(self.bright)
  end
  if core.is_open(d) and self.switched_off then
    d:power(true)
  end
  self.bright, self.switched_off, self.dark = nil, false, false
end

---Undoes it all, and counts afresh.
function Idle:wake()
  local state, options = self.state, self.state.options.idle
  local function start(seconds, action, period)
    self.timers[#self.timers + 1] = seconds
      and state.timers:after(seconds, function()
        if core.is_open(state.display) then
          action(self, state.display)
        end
      end, period)
  end

  self:restore()
  self.x, self.y, self.turn, state.changed = 0, 0, 0, true
  while self.timers[1] do
    table.remove(self.timers):cancel()
  end
  start(options.shift, shift, options.shift)
  start(options.dim, dim)
  start(options.off, switch_off)
  screens.update(state)
end

---Wakes for a key. The key that lights a dark display does nothing else until it is pressed again.
---@param event vfd.KeyEvent
---@return boolean
function Idle:swallows(event)
  if self.dark or self.bright and self.dimmed == 0 then
    self.waking_key = event.key
  elseif event.type == "press" and event.key == self.waking_key then
    self.waking_key = nil
  end
  self:wake()
  return event.key == self.waking_key
end

return Idle

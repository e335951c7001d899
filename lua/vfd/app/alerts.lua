-- Alerts: screens that come before the stack, the most urgent first.
local check = require "vfd.check"
local core = require "vfd.core"
local guard = require "vfd.app.guard"
local screens = require "vfd.app.screens"

local MOST_ALERTS = 64
local FONTS = { "large", "medium", "normal", "small" }
local MARGIN = 2

---@class vfd.AlertOptions : vfd.TransitionOptions
---@field seconds? number How long it is shown: 3 if left out, `math.huge` until it is dismissed.
---@field priority? number A higher one goes in front; 0 if left out.
---@field on_close? fun(reason: "timeout"|"key"|"cancel"|"dropped", app: vfd.App)

local OPTIONS = screens.with_transition({
  seconds = check.period,
  priority = check.finite,
  on_close = check.func,
})

local alerts = {}

-- The largest font in which the text fits without a word being broken.
local function fitting_font(text, width, height)
  local one_word_a_line = text:gsub(" +", "\n")
  for _, font in ipairs(FONTS) do
    local _, needed = core.measure(text, { font = font, width = width, wrap = true })
    if needed <= height and core.measure(one_word_a_line, { font = font }) <= width then
      return font
    end
  end
end

local function banner(text)
  local font, inset
  return function(c)
    if not font then
      font = fitting_font(text, c.width - 2 * MARGIN, c.height - 2 * MARGIN)
      font, inset = font or FONTS[#FONTS], font and MARGIN or 0
    end
    if inset > 0 then
      c:box(0, 0, c.width, c.height)
    end
    c:text(inset, inset, text, {
      font = font,
      width = c.width - 2 * inset,
      height = c.height - 2 * inset,
      align = "center",
      valign = "middle",
      wrap = true,
      ellipsis = true,
    })
  end
end

-- An alert's time runs only while it is in front.
local function count_down(state, alert)
  local left, since, timer = alert.seconds, nil, nil
  return function(in_front)
    if in_front then
      since = core.now()
      timer = state.timers:after(left, function()
        alert.close("timeout")
      end)
    else
      left = math.max(0, left - (core.now() - since))
      timer:cancel()
    end
  end
end

-- The oldest of the least urgent, but never the one in front.
local function least_needed(queue)
  local place = #queue
  while place > 2 and queue[place - 1].priority == queue[place].priority do
    place = place - 1
  end
  return queue[place]
end

---@param state vfd.app.State
---@param content string|vfd.Screen
---@param options vfd.AlertOptions?
---@return vfd.Handle
function alerts.add(state, content, options)
  check.either(check.string, check.widget)(content, "alert")
  local queue, alert = state.alerts, check.options(options, OPTIONS, { seconds = 3, priority = 0 })
  alert.screen = type(content) == "string" and banner(content) or content
  alert.on_front = count_down(state, alert)
  function alert.close(reason)
    if screens.remove(state, queue, alert) then
      state.app:wake()
      guard.handle(state, alert.on_close, reason, state.app)
    end
  end

  local place = #queue + 1
  while place > 1 and queue[place - 1].priority < alert.priority do
    place = place - 1
  end
  table.insert(queue, place, alert)
  if #queue > MOST_ALERTS then
    state.log:report("alerts", ("more than %d alerts wait; one is dropped"):format(MOST_ALERTS))
    least_needed(queue).close("dropped")
  end
  state.app:wake()
  screens.update(state)
  return {
    cancel = function()
      alert.close("cancel")
    end,
  }
end

return alerts

-- busted's helper: closes the displays that specs leave open. Closing takes time on the clock that
-- all specs share, so the collector must not do it in the midst of a later one.
local busted = require "busted"
require "vfd"
local core = require "vfd.core"

local of_spec = setmetatable({}, { __mode = "k" }) -- Weak, since some specs test collection.
local of_file = {} -- From `setup` and `before_each`.
local opened = of_file

function core.on_open(display)
  opened[display] = true
end

local function close_all(displays)
  while next(displays) do -- Not `pairs`: a port's own function may open another.
    local display = next(displays)
    displays[display] = nil
    if core.is_open(display) then
      local was_virtual = core.virtual_time(true)
      pcall(display.close, display, "keep") -- Its port may be one that raises.
      core.virtual_time(was_virtual)
    end
  end
end

local function on(event, handler)
  busted.subscribe(event, function()
    handler()
    return nil, true -- Goes on to busted's own subscribers.
  end)
end

on({ "test", "start" }, function()
  opened = of_spec
end)

on({ "test", "end" }, function()
  opened = of_file
  close_all(of_spec)
end)

on({ "file", "end" }, function()
  close_all(of_file)
end)

local vfd = require "vfd"
local core = require "vfd.core"
local dice = require "spec.bench.dice"
local edits = require "spec.planner.edits"
local rig = require "spec.planner.rig"
local scenes = require "spec.bench.scenes"

local SEEDS = tonumber(os.getenv "VFD_PLANNER_SEEDS") or 10
local STEPS = 150

local function random_options(roll)
  local model = roll(1, 2) == 1 and roll(vfd.models())
    or vfd.model(roll { "GU256x64C-3900B", "GU128x128D-3900B", "GU256x16M-3900B" })
  local options = { model = model.name, module_memory = roll(1, 8) > 1 }
  options.packet = model.family == "3900b" and roll(1, 5) == 1
  return options
end

-- Scenes with edits on top, so that copies meet dots that do not move with them.
local function pictures(roll, canvas)
  local edit, frames = edits.new(canvas, roll(1, 1 << 30)), {}
  return function()
    if #frames == 0 then
      frames = scenes.generate(roll(scenes.kinds), canvas.width, canvas.height, roll(1, 9), 24)
    end
    if roll(1, 5) > 1 then
      canvas:image(0, 0, table.remove(frames), { opaque = true })
    end
    if roll(1, 3) == 1 then
      edit()
    end
  end
end

describe("plans, faults and slices of repair in any order", function()
  setup(function()
    core.virtual_time(true)
  end)
  teardown(function()
    core.virtual_time(false)
  end)

  for seed = 1, SEEDS do
    it("leave the glass right whenever no fault is unrepaired, with seed " .. seed, function()
      local roll = dice(seed * 104729)
      local r = rig.new(random_options(roll))
      local draw = pictures(roll, r.canvas)
      local spoilt, repairing, mending = false, false, false
      r.planner:forget "picture"
      r:show() -- A 7806 starts with its text cursor lit.
      for _ = 1, STEPS do
        draw()
        if spoilt then
          r:flush()
        else
          r:send_steadily(r.planner:plan(r.canvas))
          r:check()
        end
        local event = roll(1, 40)
        if event == 1 then
          r.emulator:power_cycle()
          vfd.sleep(1)
          spoilt, mending = true, false
        elseif event == 2 then
          r:send(r.planner:yield())
          r.planner:forget "modes"
        elseif event <= 8 and not repairing then
          r.planner:doubt()
          repairing, mending = true, true
        elseif repairing then
          local commands
          commands, repairing = r.planner:repair(roll { 30, 100, 400 })
          r:send(commands)
          spoilt = spoilt and (repairing or not mending)
        end
      end
    end)
  end
end)
